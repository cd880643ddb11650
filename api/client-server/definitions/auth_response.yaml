title: Authentication response
description: Tells a client what it must still do before its request is carried out.
type: object
properties:
  flows:
    type: array
    description: The ways to authenticate. Finishing any one of them is enough.
    items:
      title: Flow
      type: object
      properties:
        stages:
          type: array
          description: The authentication types to complete, in order.
          items:
            type: string
      required: [stages]
  params:
    type: object
    description: What the client needs for each authentication type, keyed by that type.
    additionalProperties:
      type: object
  session:
    type: string
    description: Identifies this attempt. The client repeats it in each later request.
  completed:
    type: array
    description: The stages that the client has already passed.
    items:
      type: string
  errcode:
    type: string
    description: Present when the last attempt at a stage failed.
  error:
    type: string
    description: Why that attempt failed, for people.
required: [flows]
example:
  flows:
    - stages: [m.login.password]
  params: {}
  session: kT4rWq9z
