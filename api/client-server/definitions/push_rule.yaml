title: Push rule
description: Says which events to look for, and what to do about them.
type: object
properties:
  rule_id:
    type: string
    description: Unique among the user's rules of one kind. Only a default rule's ID starts with a dot.
  default:
    type: boolean
    description: True if the server supplied the rule, and false if the user made it.
  enabled:
    type: boolean
    description: A rule that is not enabled never matches.
  conditions:
    type: array
    description: For `override` and `underride` rules, the tests that must all pass.
    items:
      $ref: push_condition.yaml
  pattern:
    type: string
    description: For `content` rules, the glob to look for in the event's body.
  actions:
    $ref: push_actions.yaml
required: [rule_id, default, enabled, actions]
example:
  rule_id: lunch
  default: false
  enabled: true
  pattern: lunch
  actions: [notify]
