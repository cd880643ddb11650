title: Push rules
description: Account data that holds the user's rules. Each client gets it again after any change.
type: object
properties:
  type:
    type: string
    enum: [m.push_rules]
  content:
    type: object
    properties:
      global:
        $ref: ../../client-server/definitions/push_ruleset.yaml
required: [type, content]
