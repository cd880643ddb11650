title: Message
description: A message in a room. Only the properties that bear on notifications are listed.
type: object
allOf:
  - $ref: core-event-schema/room_event.yaml
properties:
  type:
    type: string
    enum: [m.room.message]
  content:
    type: object
    properties:
      msgtype:
        type: string
        description: The sort of message, such as `m.text`, or `m.notice` for one from a bot.
      body:
        type: string
        description: The message as plain text.
      format:
        type: string
        enum: [org.matrix.custom.html]
        description: The markup that `formatted_body` uses.
      formatted_body:
        type: string
        description: The message as HTML. Needs `format`.
      m.mentions:
        $ref: ../../client-server/definitions/m.mentions.yaml
      m.new_content:
        type: object
        description: In an edit, the content that replaces the original's.
      m.relates_to:
        title: Relation
        type: object
        description: Links the message to another event.
        properties:
          rel_type:
            type: string
            description: The sort of link, such as `m.thread` or `m.replace`.
          event_id:
            type: string
            format: mx-event-id
            description: The event that `rel_type` links to.
          m.in_reply_to:
            title: Reply
            type: object
            description: Makes the message a reply.
            properties:
              event_id:
                type: string
                format: mx-event-id
                description: The event that is answered.
            required: [event_id]
          is_falling_back:
            type: boolean
            description: True if the reply is there only for clients that cannot show threads.
    required: [msgtype, body]
