title: Push condition
description: One test that an event must pass. Its `kind` decides which other properties it has.
type: object
properties:
  kind:
    type: string
    description: Which test this is. See [Conditions](/push-rules/conditions/).
  key:
    type: string
    description: The path of an event property or, for `sender_notification_permission`, the name of a notification level.
  pattern:
    type: string
    description: For `event_match`, the glob to match.
  value:
    type: [string, integer, boolean, "null"]
    description: For `event_property_is` and `event_property_contains`, the value to look for.
  is:
    type: string
    pattern: "^(==|<|>|<=|>=)?[0-9]+$"
    description: For `room_member_count`, a number with an optional comparison before it.
required: [kind]
# The proposals' conditions bring their own properties.
if:
  properties:
    kind:
      $ref: related_event_match.yaml#/properties/kind
then:
  $ref: related_event_match.yaml
else:
  if:
    properties:
      kind:
        $ref: time_and_day.yaml#/properties/kind
  then:
    $ref: time_and_day.yaml
example:
  kind: event_match
  key: content.body
  pattern: lunch
