title: Label
description: What is printed on a parcel.
type: object
properties:
  tracking:
    type: string
    format: tracking-number
    description: The parcel's [tracking number](/#tracking-numbers).
  grams:
    type: integer
    minimum: 1
    description: Its weight.
required: [tracking, grams]
example:
  tracking: P00000017
  grams: 80
