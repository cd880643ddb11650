done:
  description: The request succeeded.
  content:
    application/json:
      schema:
        type: object
      example: {}
rateLimited:
  description: The client has sent too many requests.
  headers:
    Retry-After:
      description: How many seconds to wait.
      schema:
        type: integer
        example: 2
  content:
    application/json:
      schema:
        $ref: errors/rate_limited.yaml
noSuchRule:
  description: The user has no such rule.
  content:
    application/json:
      schema:
        $ref: errors/error.yaml
      example:
        errcode: M_NOT_FOUND
        error: No such push rule
