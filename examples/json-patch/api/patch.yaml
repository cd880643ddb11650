$schema: https://json-schema.org/draft/2020-12/schema
title: Patch
description: Operations, applied in order.
type: array
items:
  title: Operation
  type: object
  required: [op, path]
  properties:
    op:
      enum: [add, remove, replace, move, copy, test]
      description: What to do.
    path:
      type: string
      format: json-pointer
      description: Where to do it.
    value:
      description: The value to put there or, for `test`, to compare with.
    from:
      type: string
      format: json-pointer
      description: Where `move` and `copy` take their value from.
  if:
    properties:
      op: { enum: [add, replace, test] }
  then:
    required: [value]
