title: EncryptedFile
description: Where an encrypted file is, and how to open it. A message has it as `file`, in place of `url`.
type: object
properties:
  url:
    type: string
    format: mx-mxc-uri
    description: Where the ciphertext was uploaded.
  v:
    type: string
    enum: [v2]
    description: The version of this scheme.
  key:
    title: JsonWebKey
    type: object
    description: The AES key.
    properties:
      kty:
        type: string
        enum: [oct]
        description: Marks a symmetric key.
      alg:
        type: string
        enum: [A256CTR]
        description: AES-256 in CTR mode.
      ext:
        type: boolean
        enum: [true]
        description: Lets the key be exported.
      key_ops:
        type: array
        items:
          type: string
        description: Lists `encrypt` and `decrypt`, and perhaps more.
      k:
        type: string
        format: mx-urlsafe-unpadded-base64
        description: The 32 bytes of the key.
    required: [kty, alg, ext, key_ops, k]
  iv:
    type: string
    format: mx-unpadded-base64
    description: The first counter block, of 16 bytes.
  hashes:
    title: FileHashes
    type: object
    description: Hashes of the ciphertext, by algorithm.
    properties:
      sha256:
        type: string
        format: mx-unpadded-base64
        description: The one that every client must check.
    required: [sha256]
required: [url, v, key, iv, hashes]
