type: m.push_rules
content:
  global:
    room:
      - rule_id: "!garden:example.org"
        default: false
        enabled: true
        actions: []
