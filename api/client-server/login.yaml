openapi: 3.1.0
info:
  title: Login
  version: 1.0.0
paths:
  /login:
    post:
      operationId: login
      summary: Log in
      description: Exchanges a password for an access token. Matrix has other login types, which are left out here.
      requestBody:
        required: true
        content:
          application/json:
            schema:
              type: object
              allOf:
                - $ref: definitions/password_auth.yaml
              properties:
                device_id:
                  type: string
                  description: The device to log in again. The server makes a new one if this is left out.
      responses:
        "200":
          description: The user is logged in.
          content:
            application/json:
              schema:
                type: object
                properties:
                  user_id:
                    type: string
                    format: mx-user-id
                    description: The account's full ID.
                    example: "@alice:example.org"
                  access_token:
                    type: string
                    description: Authorises later requests.
                    example: alice-token
                  device_id:
                    type: string
                    description: The device that the token belongs to.
                    example: LAPTOP
                required: [user_id, access_token, device_id]
        "403":
          description: The user or password is wrong.
          content:
            application/json:
              schema:
                $ref: definitions/errors/error.yaml
              example:
                errcode: M_FORBIDDEN
                error: Wrong user or password
        "429":
          $ref: definitions/responses.yaml#/rateLimited
servers:
  - url: https://{hostname}{basePath}
    variables:
      hostname:
        default: matrix.example.org
      basePath:
        default: /_matrix/client/v3
