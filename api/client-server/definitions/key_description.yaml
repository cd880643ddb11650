title: KeyDescription
description: What a client needs in order to make or check a storage key. It holds nothing secret.
type: object
properties:
  name:
    type: string
    description: What to call the key in front of the user.
  algorithm:
    type: string
    enum: [m.secret_storage.v1.aes-hmac-sha2]
    description: How secrets are encrypted under the key.
  iv:
    type: string
    description: The counter block of the check, in Base64.
  mac:
    type: string
    description: The MAC of the check, in Base64.
  passphrase:
    title: KeyDerivation
    type: object
    description: Present if the key is made from a passphrase.
    properties:
      algorithm:
        type: string
        enum: [m.pbkdf2]
        description: The only way that is defined.
      salt:
        type: string
        description: Used as text, even if it looks like Base64.
      iterations:
        type: integer
        minimum: 1
        description: The number of rounds.
      bits:
        type: integer
        default: 256
        description: The length of the key.
    required: [algorithm, salt, iterations]
required: [algorithm]
