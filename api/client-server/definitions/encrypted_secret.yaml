title: EncryptedSecret
description: A secret as one storage key encrypts it. Each property is Base64, with or without padding.
type: object
properties:
  iv:
    type: string
    description: The first counter block, of 16 bytes. Bit 63 is clear, so that the counter never carries.
  ciphertext:
    type: string
    description: The encrypted UTF-8 of the secret.
  mac:
    type: string
    description: The HMAC-SHA-256 of the ciphertext.
required: [iv, ciphertext, mac]
