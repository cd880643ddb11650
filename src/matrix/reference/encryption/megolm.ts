import { cbc } from "@noble/ciphers/aes.js";
import { equalBytes } from "@noble/ciphers/utils.js";
import { hkdf } from "@noble/hashes/hkdf.js";
import { hmac } from "@noble/hashes/hmac.js";
import { sha256 } from "@noble/hashes/sha2.js";
import { RejectedInput } from "../json.ts";
import { decodeNamed, encodeBase64 } from "../signing/base64.ts";
import { utf8 } from "../signing/canonical-json.ts";
import { decodeUtf8 } from "../text.ts";
import { readMessage, readSession } from "./megolm-formats.ts";

export type MegolmDecryption = {
  plaintext: string;
  messageIndex: number;
  /** The session's public key. */
  sessionId: string;
  /** The index at which the session key was shared or exported. */
  firstKnownIndex: number;
};

const PARTS = 4;
const PART_BYTES = 32;

/**
 * Both arguments are Base64. The key is in the sharing format or the export format.
 * @see https://spec.matrix.org/v1.19/olm-megolm/megolm/#message-encryption
 */
export function megolmDecrypt(sessionKey: string, ciphertext: string): MegolmDecryption {
  const session = readSession(decodeNamed(sessionKey, "sessionKey"));
  const message = readMessage(decodeNamed(ciphertext, "ciphertext"), session.publicKey);
  if (message.index < session.index) {
    throw new RejectedInput(
      `The message has index ${message.index}, but the key starts at ${session.index} and cannot go back.`,
    );
  }
  const ratchet = advanceRatchet(session.ratchet, session.index, message.index);
  const keys = hkdf(sha256, ratchet, undefined, utf8("MEGOLM_KEYS"), 80);
  const [aesKey, macKey, iv] = [keys.slice(0, 32), keys.slice(32, 64), keys.slice(64)];
  const mac = hmac(sha256, macKey, message.body).slice(0, message.mac.length);
  if (!equalBytes(mac, message.mac)) throw new RejectedInput("The message's MAC does not match.");
  return {
    plaintext: decodeUtf8(decryptPadded(aesKey, iv, message.ciphertext), "The decrypted bytes"),
    messageIndex: message.index,
    sessionId: encodeBase64(session.publicKey),
    firstKnownIndex: session.index,
  };
}

/**
 * The ratchet at `to`, from the ratchet at `from`, which is not later. The index is a number of
 * four bytes, and each part follows one of them: when it steps, it reseeds the parts after it.
 * @see https://spec.matrix.org/v1.19/olm-megolm/megolm/#the-megolm-ratchet-algorithm
 */
export function advanceRatchet(ratchet: Uint8Array, from: number, to: number): Uint8Array {
  const advanced = Uint8Array.from(ratchet);
  let index = from;
  for (let part = 0; part < PARTS; part++) {
    const period = 256 ** (PARTS - 1 - part);
    const steps = Math.floor(to / period) - Math.floor(index / period);
    if (steps === 0) continue;
    let seed: Uint8Array = advanced.slice(part * PART_BYTES, (part + 1) * PART_BYTES);
    // Only the last step's reseeding survives, so the earlier ones skip it.
    for (let step = 1; step < steps; step++) seed = hashForPart(part, seed);
    for (let later = part; later < PARTS; later++) {
      advanced.set(hashForPart(later, seed), later * PART_BYTES);
    }
    index = to - (to % period);
  }
  return advanced;
}

function hashForPart(part: number, seed: Uint8Array): Uint8Array {
  return hmac(sha256, seed, Uint8Array.of(part));
}

function decryptPadded(key: Uint8Array, iv: Uint8Array, ciphertext: Uint8Array): Uint8Array {
  try {
    return cbc(key, iv).decrypt(ciphertext);
  } catch {
    throw new RejectedInput("The ciphertext is not whole blocks that end in PKCS#7 padding.");
  }
}
