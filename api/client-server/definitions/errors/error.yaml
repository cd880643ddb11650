title: Error
description: The body of a response that reports a failure.
type: object
properties:
  errcode:
    type: string
    description: What went wrong, for programs. Codes that Matrix defines start with `M_`.
    example: M_FORBIDDEN
  error:
    type: string
    description: What went wrong, for people.
    example: You may not do that
required: [errcode]
