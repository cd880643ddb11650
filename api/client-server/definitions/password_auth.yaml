title: Password authentication
description: Proves who a user is with their password.
type: object
properties:
  type:
    type: string
    enum: [m.login.password]
    description: The authentication type.
  identifier:
    $ref: user_identifier.yaml
  password:
    type: string
    description: The password, as the user typed it.
  session:
    type: string
    description: In user-interactive authentication, the session that the server named.
required: [type, identifier, password]
example:
  type: m.login.password
  identifier:
    type: m.id.user
    user: alice
  password: seven green kettles
