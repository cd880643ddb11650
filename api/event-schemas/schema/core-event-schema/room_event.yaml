title: Room event
description: An event in a room, as a client receives it.
type: object
properties:
  type:
    type: string
    description: What sort of event this is.
  content:
    type: object
    description: The payload, whose shape depends on `type`.
  event_id:
    type: string
    format: mx-event-id
    description: The event's ID.
  room_id:
    type: string
    format: mx-room-id
    description: The event's room.
  sender:
    type: string
    format: mx-user-id
    description: The user who sent the event.
  origin_server_ts:
    type: integer
    description: When the sender's server made the event, in milliseconds since the epoch.
  unsigned:
    type: object
    description: Notes that the user's server added.
required: [type, content, event_id, room_id, sender, origin_server_ts]
