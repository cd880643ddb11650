title: m.mentions
description: Says whom an event is meant to alert.
type: object
properties:
  user_ids:
    type: array
    description: The users who are mentioned.
    items:
      type: string
      format: mx-user-id
  room:
    type: boolean
    description: True if everyone in the room is mentioned.
example:
  user_ids: ["@alice:example.org"]
