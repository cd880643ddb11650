title: Content report
description: Tells a moderator that a user has reported an event.
type: object
properties:
  msgtype:
    type: string
    enum: [m.server_notice.content_report, org.matrix.msc2938.content_report]
    description: The stable name, or the unstable one.
  body:
    type: string
    description: A summary for people, in the server's own words.
  room_id:
    type: string
    format: mx-room-id
    description: The room that holds the reported event.
  event_id:
    type: string
    format: mx-event-id
    description: The reported event.
  reporter_id:
    type: string
    format: mx-user-id
    description: The user who made the report.
  score:
    type: integer
    minimum: -100
    maximum: 0
    description: The reporter's rating, from -100 for the most offensive to 0 for harmless.
  reason:
    type: string
    description: The reporter's explanation.
  nature:
    type: string
    enum: [abuse.spam, abuse.moderation]
    description: The kind of abuse, for moderation tools.
required: [msgtype, body, room_id, event_id, reporter_id]
example:
  msgtype: m.server_notice.content_report
  body: "@alice:example.org reported an event in !garden:example.org"
  room_id: "!garden:example.org"
  event_id: $advert
  reporter_id: "@alice:example.org"
  score: -60
  reason: Sells sunglasses
  nature: abuse.spam
