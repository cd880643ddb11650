openapi: 3.1.0
info:
  title: Content reports
  version: 1.0.0
paths:
  /rooms/{roomId}/report/{eventId}:
    post:
      operationId: reportEvent
      summary: Report an event
      description: Reports an event to the server's admins or, under this proposal, to the room's moderators.
      security:
        - accessTokenBearer: []
      parameters:
        - in: path
          name: roomId
          required: true
          description: The room that holds the event.
          example: "!garden:example.org"
          schema:
            type: string
            format: mx-room-id
        - in: path
          name: eventId
          required: true
          description: The event to report.
          example: $advert
          schema:
            type: string
            format: mx-event-id
      requestBody:
        required: true
        content:
          application/json:
            schema:
              type: object
              properties:
                target:
                  type: string
                  enum: [homeserver_admins, room_moderators]
                  default: homeserver_admins
                  description: Who should get the report. The admins if left out.
                org.matrix.msc2938.target:
                  type: string
                  enum: [homeserver_admins, room_moderators]
                  description: The unstable name of `target`.
                score:
                  $ref: definitions/content_report.yaml#/properties/score
                reason:
                  $ref: definitions/content_report.yaml#/properties/reason
                nature:
                  type: string
                  description: "`abuse.spam` or `abuse.moderation`. The server drops any other value."
            example:
              target: room_moderators
              reason: Sells sunglasses
              nature: abuse.spam
      responses:
        "200":
          $ref: definitions/responses.yaml#/done
        "400":
          description: A property has a value that is not allowed.
          content:
            application/json:
              schema:
                $ref: definitions/errors/error.yaml
              example:
                errcode: M_INVALID_PARAM
                error: Unknown target
        "404":
          description: The event is not in the room, the user is not a member, or the room has no moderator.
          content:
            application/json:
              schema:
                $ref: definitions/errors/error.yaml
              example:
                errcode: M_NOT_FOUND
                error: Nothing to report here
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
