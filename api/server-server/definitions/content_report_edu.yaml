title: Content report EDU
description: Carries a report to another server that has a moderator in the room.
type: object
properties:
  edu_type:
    $ref: ../../client-server/definitions/content_report.yaml#/properties/msgtype
  content:
    $ref: ../../client-server/definitions/content_report.yaml
required: [edu_type, content]
example:
  edu_type: m.server_notice.content_report
  content:
    $ref: ../../client-server/definitions/content_report.yaml#/example
