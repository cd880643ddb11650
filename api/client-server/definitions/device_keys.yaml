title: Device keys
description: The public keys of one device, signed by that device.
type: object
properties:
  user_id:
    type: string
    format: mx-user-id
    description: The device's owner.
  device_id:
    type: string
    description: The device, among those of its owner.
  algorithms:
    type: array
    description: The encryption algorithms that the device can use.
    items:
      type: string
  keys:
    type: object
    description: Public keys in unpadded Base64, each under `<algorithm>:<device_id>`.
    additionalProperties:
      type: string
      format: mx-unpadded-base64
  signatures:
    $ref: signatures.yaml
required: [user_id, device_id, algorithms, keys, signatures]
