import { type JsonObject, RejectedInput } from "../reference/json.ts";
import { decodeNamed, encodeBase64 } from "../reference/signing/base64.ts";
import {
  defineLazyRunner,
  integer,
  jsonField,
  object,
  optional,
  optionalField,
  shape,
  shapeField,
  string,
  textField,
} from "./fields.ts";

const count = integer(1, Number.MAX_SAFE_INTEGER);
const derivation = shapeField({
  algorithm: string,
  salt: string,
  iterations: count,
  bits: optional(count),
});

export const encryptionRunners = {
  "recovery-key": defineLazyRunner({
    inputs: { recoveryKey: optionalField(textField), key: optionalField(textField) },
    mainInput: "recoveryKey",
    outputs: ["recoveryKey", "key"],
    load: () => import("../reference/encryption/recovery-key.ts"),
    run({ recoveryKey, key }, { decodeRecoveryKey, encodeRecoveryKey }): JsonObject {
      // An empty fence gives an empty `recoveryKey`, which is no obstacle to encoding.
      if (key !== undefined && !recoveryKey) {
        return { recoveryKey: encodeRecoveryKey(decodeNamed(key, "key")) };
      }
      if (recoveryKey !== undefined && !key) {
        return { key: encodeBase64(decodeRecoveryKey(recoveryKey)) };
      }
      throw new RejectedInput('Give either "key" or "recoveryKey".');
    },
  }),

  "secret-storage": defineLazyRunner({
    inputs: {
      encrypted: jsonField(shape({ iv: string, ciphertext: string, mac: string })),
      name: textField,
      key: optionalField(textField),
      passphrase: optionalField(textField),
      derivation: optionalField(derivation),
      description: optionalField(jsonField(shape({ iv: optional(string), mac: optional(string) }))),
    },
    mainInput: "encrypted",
    outputs: ["plaintext", "key"],
    isCostly: true,
    load: () => import("../reference/encryption/secret-storage.ts"),
    run({ encrypted, name, key, passphrase, derivation, description }, storage): JsonObject {
      const decrypt = (bytes: Uint8Array): string => {
        if (description && !storage.isDescribedKey(bytes, description)) {
          throw new RejectedInput("The key fails the check in its description, so it is wrong.");
        }
        return storage.decryptSecret(name, encrypted, bytes);
      };
      if (key !== undefined && passphrase === undefined) {
        return { plaintext: decrypt(decodeNamed(key, "key")) };
      }
      if (key !== undefined || passphrase === undefined || derivation === undefined) {
        throw new RejectedInput('Give either "key", or "passphrase" and "derivation".');
      }
      const derived = storage.deriveKey(passphrase, derivation);
      return { plaintext: decrypt(derived), key: encodeBase64(derived) };
    },
  }),

  "decrypt-attachment": defineLazyRunner({
    inputs: { file: jsonField(object), ciphertext: textField },
    mainInput: "file",
    outputs: ["plaintext"],
    load: () => import("../reference/encryption/attachments.ts"),
    run: ({ file, ciphertext }, { decryptAttachment }) => ({
      plaintext: encodeBase64(decryptAttachment(file, decodeNamed(ciphertext, "ciphertext"))),
    }),
  }),

  "megolm-decrypt": defineLazyRunner({
    inputs: { ciphertext: textField, sessionKey: textField },
    mainInput: "ciphertext",
    outputs: ["plaintext", "messageIndex"],
    isCostly: true,
    load: () => import("../reference/encryption/megolm.ts"),
    run: ({ sessionKey, ciphertext }, { megolmDecrypt }) => megolmDecrypt(sessionKey, ciphertext),
  }),

  sas: defineLazyRunner({
    inputs: { info: textField, sharedSecret: textField },
    mainInput: "info",
    outputs: ["emoji", "decimal"],
    load: () => import("../reference/encryption/sas.ts"),
    run: ({ sharedSecret, info }, { shortAuthenticationString }) =>
      shortAuthenticationString(decodeNamed(sharedSecret, "sharedSecret", 32), info),
  }),

  "parse-qr-code": defineLazyRunner({
    inputs: { payload: textField },
    mainInput: "payload",
    outputs: ["mode", "requestId", "firstKey", "secondKey", "secret"],
    load: () => import("../reference/encryption/qr-code.ts"),
    run: ({ payload }, { parseQrCode }) => parseQrCode(decodeNamed(payload, "payload")),
  }),
};
