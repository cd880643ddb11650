openapi: 3.1.0
info:
  title: Password change
  version: 1.0.0
paths:
  /account/password:
    post:
      operationId: changePassword
      summary: Change the password
      description: |-
        Sets a new password. An access token is not enough: the server asks for
        [user-interactive authentication](/api-basics/#user-interactive-authentication).
      security:
        - accessTokenBearer: []
      requestBody:
        required: true
        content:
          application/json:
            schema:
              type: object
              properties:
                new_password:
                  type: string
                  description: The password to use from now on.
                logout_devices:
                  type: boolean
                  default: true
                  description: Whether to log the user's other devices out. True if left out.
                auth:
                  $ref: definitions/auth_data.yaml
              required: [new_password]
            example:
              new_password: nine blue teapots
      responses:
        "200":
          $ref: definitions/responses.yaml#/done
        "401":
          description: The user must authenticate further.
          content:
            application/json:
              schema:
                $ref: definitions/auth_response.yaml
        "429":
          $ref: definitions/responses.yaml#/rateLimited
servers:
  - url: https://{hostname}{basePath}
    variables:
      hostname:
        default: matrix.example.org
      basePath:
        default: /_matrix/client/v3
components:
  securitySchemes:
    accessTokenBearer:
      $ref: definitions/security.yaml#/accessTokenBearer
