import { RejectedInput } from "../json.ts";
import { encodeBase64 } from "../signing/base64.ts";
import { decodeUtf8 } from "../text.ts";

/** The keys and the secret are unpadded Base64. */
export type QrCode = {
  /** 0 verifies another user. 1 and 2 verify oneself, with and without trust in the master key. */
  mode: number;
  /** The event ID or transaction ID of the verification request. */
  requestId: string;
  firstKey: string;
  secondKey: string;
  secret: string;
};

const PREFIX = "MATRIX";
const HEADER_BYTES = 10;
const KEY_BYTES = 32;

/** @see https://spec.matrix.org/v1.19/client-server-api/#qr-code-format */
export function parseQrCode(payload: Uint8Array): QrCode {
  if (String.fromCharCode(...payload.slice(0, PREFIX.length)) !== PREFIX) {
    throw new RejectedInput(`The payload does not start with "${PREFIX}".`);
  }
  const [version, mode = 0, high = 0, low = 0] = payload.slice(PREFIX.length, HEADER_BYTES);
  if (version !== 2)
    throw new RejectedInput(`The version must be 2, but is ${version ?? "absent"}.`);
  if (mode > 2) throw new RejectedInput(`The mode must be 0, 1 or 2, but is ${mode}.`);

  const firstKeyAt = HEADER_BYTES + high * 256 + low;
  const secondKeyAt = firstKeyAt + KEY_BYTES;
  const secretAt = secondKeyAt + KEY_BYTES;
  if (payload.length <= secretAt) {
    throw new RejectedInput("The payload is too short for its ID, two keys and a secret.");
  }
  return {
    mode,
    requestId: decodeUtf8(payload.slice(HEADER_BYTES, firstKeyAt), "The bytes of the ID"),
    firstKey: encodeBase64(payload.slice(firstKeyAt, secondKeyAt)),
    secondKey: encodeBase64(payload.slice(secondKeyAt, secretAt)),
    secret: encodeBase64(payload.slice(secretAt)),
  };
}
