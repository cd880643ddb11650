title: Related event condition
description: Tests an event's relation and, optionally, the event at the other end of it.
type: object
properties:
  kind:
    type: string
    enum: [related_event_match, im.nheko.msc3664.related_event_match]
    description: The stable name, or the unstable one.
  rel_type:
    type: string
    description: The type of relation. A reply counts as `m.in_reply_to`.
  include_fallbacks:
    type: boolean
    default: false
    description: Whether a reply that is only a thread's fallback counts. False if left out.
  key:
    type: string
    description: The path of a property of the related event. Needs `pattern`.
  pattern:
    type: string
    description: The glob that the property must match. Needs `key`.
required: [kind, rel_type]
dependentRequired:
  key: [pattern]
  pattern: [key]
example:
  kind: related_event_match
  rel_type: m.in_reply_to
  key: sender
  pattern: "@alice:example.org"
