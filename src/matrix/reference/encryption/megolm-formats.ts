/* https://spec.matrix.org/v1.19/olm-megolm/megolm/#data-exchange-formats */

import { RejectedInput } from "../json.ts";
import { SIGNATURE_BYTES, verifyBytes } from "../signing/ed25519.ts";

export interface MegolmSession {
  /** The first message that it can decrypt. */
  index: number;
  /** Four parts of 32 bytes. */
  ratchet: Uint8Array;
  publicKey: Uint8Array;
}

export interface MegolmMessage {
  index: number;
  ciphertext: Uint8Array;
  /** What the MAC covers. */
  body: Uint8Array;
  mac: Uint8Array;
}

const EXPORT_VERSION = 1;
const SHARING_VERSION = 2;
const MESSAGE_VERSION = 3;
const SESSION_BYTES = 165;
const MAC_BYTES = 8;
const INDEX_TAG = 0x08;
const CIPHERTEXT_TAG = 0x12;

/** Reads the sharing format, whose signature it checks, or the export format, which has none. */
export function readSession(bytes: Uint8Array): MegolmSession {
  const [version] = bytes;
  if (version !== EXPORT_VERSION && version !== SHARING_VERSION) {
    throw new RejectedInput(`A session key has version 1 or 2, but this has ${version ?? "none"}.`);
  }
  const length = SESSION_BYTES + (version === SHARING_VERSION ? SIGNATURE_BYTES : 0);
  if (bytes.length !== length) {
    throw new RejectedInput(
      `A session key of version ${version} is ${length} bytes, but this is ${bytes.length}.`,
    );
  }
  const publicKey = bytes.slice(133, SESSION_BYTES);
  if (version === SHARING_VERSION && !endsInSignature(bytes, publicKey)) {
    throw new RejectedInput("The session key's signature does not match it.");
  }
  const index = new DataView(bytes.buffer, bytes.byteOffset).getUint32(1);
  return { index, ratchet: bytes.slice(5, 133), publicKey };
}

/** Reads a message, once its signature is found to be by `publicKey`. */
export function readMessage(bytes: Uint8Array, publicKey: Uint8Array): MegolmMessage {
  const bodyLength = bytes.length - MAC_BYTES - SIGNATURE_BYTES;
  if (bodyLength < 1)
    throw new RejectedInput("The message is too short for a MAC and a signature.");
  if (bytes[0] !== MESSAGE_VERSION) {
    throw new RejectedInput(`A Megolm message has version 3, but this has ${bytes[0]}.`);
  }
  if (!endsInSignature(bytes, publicKey)) {
    throw new RejectedInput(
      "The message's signature does not match: it was altered, or is of another session.",
    );
  }
  const body = bytes.slice(0, bodyLength);
  const fields = readPayload(body.slice(1));
  const index = fields.get(INDEX_TAG);
  const ciphertext = fields.get(CIPHERTEXT_TAG);
  if (typeof index !== "number") throw new RejectedInput("The message has no index.");
  if (index >= 2 ** 32) throw new RejectedInput("The message's index does not fit in 32 bits.");
  if (typeof ciphertext !== "object") throw new RejectedInput("The message has no ciphertext.");
  return { index, ciphertext, body, mac: bytes.slice(bodyLength, bodyLength + MAC_BYTES) };
}

function endsInSignature(bytes: Uint8Array, publicKey: Uint8Array): boolean {
  return verifyBytes(bytes.slice(0, -SIGNATURE_BYTES), bytes.slice(-SIGNATURE_BYTES), publicKey);
}

/** Values by tag, as in Protocol Buffers. A tag's low three bits are 0 for an integer, 2 for bytes. */
function readPayload(payload: Uint8Array): Map<number, number | Uint8Array> {
  let position = 0;
  const malformed = (): RejectedInput => new RejectedInput("The message's payload is malformed.");
  const readInteger = (): number => {
    let value = 0;
    for (let shift = 0; shift < 64 && position < payload.length; shift += 7) {
      const byte = payload[position++] ?? 0;
      value += (byte & 0x7f) * 2 ** shift;
      if (byte < 0x80) return value;
    }
    throw malformed();
  };
  const readBytes = (): Uint8Array => {
    const length = readInteger();
    position += length;
    if (position > payload.length) throw malformed();
    return payload.slice(position - length, position);
  };

  const fields = new Map<number, number | Uint8Array>();
  while (position < payload.length) {
    const tag = readInteger();
    if (tag % 8 !== 0 && tag % 8 !== 2) throw malformed();
    fields.set(tag, tag % 8 === 0 ? readInteger() : readBytes());
  }
  return fields;
}
