title: Signed object
description: Any JSON object that carries its own signatures.
type: object
properties:
  signatures:
    $ref: signatures.yaml
  unsigned:
    type: object
    description: Anything that others may add or change without breaking a signature.
additionalProperties:
  description: The members that the signatures cover.
required: [signatures]
