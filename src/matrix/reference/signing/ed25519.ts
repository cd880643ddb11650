import * as ed25519 from "@noble/ed25519";
import { sha512 } from "@noble/hashes/sha2.js";
import { RejectedInput } from "../json.ts";
import { encodeBase64, tryDecodeBase64 } from "./base64.ts";
import { utf8 } from "./canonical-json.ts";

// The library's synchronous functions have no hash until they are given one.
ed25519.hashes.sha512 = sha512;

const KEY_BYTES = 32;
export const SIGNATURE_BYTES = 64;

/** The message never repeats the text, which may be a secret. */
export function decodeKey(text: string, what: "seed" | "public key"): Uint8Array {
  const bytes = tryDecodeBase64(text);
  if (bytes?.length === KEY_BYTES) return bytes;
  const found = bytes ? `has ${bytes.length}` : "is not Base64";
  throw new RejectedInput(`An Ed25519 ${what} is ${KEY_BYTES} bytes in Base64. This one ${found}.`);
}

/** The public half of a signing key. Both are unpadded Base64. */
export function publicKeyFromSeed(seed: string): string {
  return encodeBase64(ed25519.getPublicKey(decodeKey(seed, "seed")));
}

export function isEd25519KeyId(keyId: string): boolean {
  return /^ed25519:./.test(keyId);
}

export function signText(text: string, seed: string): string {
  return encodeBase64(ed25519.sign(utf8(text), decodeKey(seed, "seed")));
}

export function verifyText(text: string, signature: Uint8Array, publicKey: Uint8Array): boolean {
  return verifyBytes(utf8(text), signature, publicKey);
}

export function verifyBytes(
  bytes: Uint8Array,
  signature: Uint8Array,
  publicKey: Uint8Array,
): boolean {
  // RFC 8032's strict checks: under the laxer default, an all-zero key signs everything.
  return ed25519.verify(signature, bytes, publicKey, { zip215: false });
}
