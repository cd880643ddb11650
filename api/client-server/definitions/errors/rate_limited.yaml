title: Rate limit error
description: The body of a response to a client that has sent too many requests.
type: object
allOf:
  - $ref: error.yaml
properties:
  errcode:
    type: string
    enum: [M_LIMIT_EXCEEDED]
    description: Marks the error as a rate limit.
    example: M_LIMIT_EXCEEDED
  error:
    example: Slow down
  retry_after_ms:
    type: integer
    minimum: 0
    description: How many milliseconds to wait. Deprecated in favour of the `Retry-After` header.
    example: 2000
