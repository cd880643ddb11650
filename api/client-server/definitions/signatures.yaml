type: object
description: Signatures in unpadded Base64, keyed by who signed and then by key ID.
additionalProperties:
  type: object
  additionalProperties:
    type: string
    format: mx-unpadded-base64
