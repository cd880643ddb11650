title: Note
description: A short piece of text that a user wants to keep.
type: object
properties:
  text:
    type: string
    maxLength: 500
    description: What the note says.
  pinned:
    type: boolean
    description: Whether clients list it before the others.
required: [text]
example:
  text: Buy string
