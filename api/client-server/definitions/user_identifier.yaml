title: User identifier
description: Says which account a password is for.
type: object
properties:
  type:
    type: string
    enum: [m.id.user]
    description: The kind of identifier. Matrix also has kinds for email addresses and phone numbers.
  user:
    type: string
    description: A full user ID, or only its local part.
required: [type, user]
