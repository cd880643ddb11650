title: Push ruleset
description: All of a user's rules, by kind. Each list runs from the highest priority to the lowest.
type: object
properties:
  override:
    type: array
    description: Rules with conditions, tried before all others.
    items:
      $ref: push_rule.yaml
  content:
    type: array
    description: Rules that look for a pattern in the event's body.
    items:
      $ref: push_rule.yaml
  room:
    type: array
    description: Rules for one room each.
    items:
      $ref: push_rule.yaml
  sender:
    type: array
    description: Rules for one sender each.
    items:
      $ref: push_rule.yaml
  underride:
    type: array
    description: Rules with conditions, tried after all others.
    items:
      $ref: push_rule.yaml
example:
  content:
    - rule_id: lunch
      default: false
      enabled: true
      pattern: lunch
      actions: [notify]
