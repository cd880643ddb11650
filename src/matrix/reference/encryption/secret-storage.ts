/* The algorithm `m.secret_storage.v1.aes-hmac-sha2`.
 * https://spec.matrix.org/v1.19/client-server-api/#secret-storage */

import { ctr } from "@noble/ciphers/aes.js";
import { equalBytes } from "@noble/ciphers/utils.js";
import { hkdf } from "@noble/hashes/hkdf.js";
import { hmac } from "@noble/hashes/hmac.js";
import { pbkdf2 } from "@noble/hashes/pbkdf2.js";
import { sha256, sha512 } from "@noble/hashes/sha2.js";
import { quote, RejectedInput } from "../json.ts";
import { decodeNamed } from "../signing/base64.ts";
import { utf8 } from "../signing/canonical-json.ts";
import { decodeUtf8 } from "../text.ts";

/** Each member is Base64, with or without padding. */
export interface EncryptedSecret {
  iv: string;
  ciphertext: string;
  mac: string;
}

/** The `passphrase` object of a key's description. */
export interface KeyDerivation {
  algorithm: string;
  salt: string;
  iterations: number;
  bits?: number;
}

/** The most iterations, counted once for each 512 bits of key. Input must not buy endless work. */
export const MAX_PBKDF2_ITERATIONS = 1_000_000;
export const MAX_DERIVED_BITS = 4096;

const IV_BYTES = 16;
const MAC_BYTES = 32;

/** @see https://spec.matrix.org/v1.19/client-server-api/#deriving-keys-from-passphrases */
export function deriveKey(passphrase: string, derivation: KeyDerivation): Uint8Array {
  const { algorithm, salt, iterations, bits = 256 } = derivation;
  if (algorithm !== "m.pbkdf2") {
    throw new RejectedInput(`The only way to derive a key is "m.pbkdf2", not ${quote(algorithm)}.`);
  }
  if (bits % 8 !== 0 || bits < 8 || bits > MAX_DERIVED_BITS) {
    const allowed = `a multiple of 8, from 8 to ${MAX_DERIVED_BITS}`;
    throw new RejectedInput(`"bits" must be ${allowed}, but is ${bits}.`);
  }
  if (!Number.isInteger(iterations) || iterations < 1) {
    throw new RejectedInput(`"iterations" must be a positive integer, but is ${iterations}.`);
  }
  const work = iterations * Math.ceil(bits / 512);
  if (work > MAX_PBKDF2_ITERATIONS) {
    throw new RejectedInput(
      `Deriving this key takes ${work} iterations, and the limit is ${MAX_PBKDF2_ITERATIONS}.`,
    );
  }
  // The salt is text, even where it looks like Base64.
  return pbkdf2(sha512, utf8(passphrase), utf8(salt), { c: iterations, dkLen: bits / 8 });
}

/** `name` is the type of the account data that holds the secret. */
export function decryptSecret(name: string, encrypted: EncryptedSecret, key: Uint8Array): string {
  const iv = decodeNamed(encrypted.iv, "iv", IV_BYTES);
  const ciphertext = decodeNamed(encrypted.ciphertext, "ciphertext");
  const mac = decodeNamed(encrypted.mac, "mac", MAC_BYTES);
  const { aesKey, macKey } = keysFor(name, key);
  if (!equalBytes(hmac(sha256, macKey, ciphertext), mac)) {
    throw new RejectedInput(
      "The MAC does not match: the key, the name or the ciphertext is wrong.",
    );
  }
  return decodeUtf8(ctr(aesKey, iv).decrypt(ciphertext), "The secret's bytes");
}

/**
 * Whether a key is the one that a description is of. One without `iv` and `mac` fits any key.
 * @see https://spec.matrix.org/v1.19/client-server-api/#msecret_storagev1aes-hmac-sha2
 */
export function isDescribedKey(key: Uint8Array, { iv, mac }: Partial<EncryptedSecret>): boolean {
  if (iv === undefined || mac === undefined) return true;
  const { aesKey, macKey } = keysFor("", key);
  const zeros = ctr(aesKey, decodeNamed(iv, "iv", IV_BYTES)).encrypt(new Uint8Array(32));
  return equalBytes(hmac(sha256, macKey, zeros), decodeNamed(mac, "mac", MAC_BYTES));
}

function keysFor(name: string, key: Uint8Array): { aesKey: Uint8Array; macKey: Uint8Array } {
  const keys = hkdf(sha256, key, new Uint8Array(32), utf8(name), 64);
  return { aesKey: keys.slice(0, 32), macKey: keys.slice(32) };
}
