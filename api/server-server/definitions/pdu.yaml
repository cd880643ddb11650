title: Signed event
description: An event as servers exchange it, from room version 3 on.
type: object
properties:
  type:
    type: string
    description: What sort of event this is.
  room_id:
    type: string
    format: mx-room-id
    description: The event's room. Only the create event of a version 12 room has none.
  sender:
    type: string
    format: mx-user-id
    description: The user who sent the event.
  state_key:
    type: string
    description: Present on state events alone.
  content:
    type: object
    description: The payload, whose shape depends on `type`.
  origin_server_ts:
    type: integer
    description: When the sender's server made the event, in milliseconds since the epoch.
  depth:
    type: integer
    description: One more than the greatest depth among `prev_events`.
  prev_events:
    type: array
    description: The latest events in the room that the sender's server knew of.
    items:
      type: string
      format: mx-event-id
  auth_events:
    type: array
    description: The events that allow the sender to send this one.
    items:
      type: string
      format: mx-event-id
  hashes:
    title: Hashes
    type: object
    description: The event's content hash.
    properties:
      sha256:
        type: string
        format: mx-unpadded-base64
        description: The SHA-256 hash, in unpadded Base64.
    required: [sha256]
  signatures:
    $ref: ../../client-server/definitions/signatures.yaml
  unsigned:
    type: object
    description: Notes added in transit, which no hash or signature covers.
required:
  - type
  - sender
  - content
  - origin_server_ts
  - depth
  - prev_events
  - auth_events
  - hashes
  - signatures
