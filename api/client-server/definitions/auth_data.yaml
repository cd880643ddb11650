title: Authentication data
description: A client's attempt at one stage of user-interactive authentication.
type: object
properties:
  type:
    type: string
    description: The stage's authentication type. Left out if the stage was completed elsewhere.
  session:
    type: string
    description: The session that the server named, if it named one.
additionalProperties:
  description: Whatever the authentication type asks for.
example:
  type: m.login.dummy
  session: kT4rWq9z
