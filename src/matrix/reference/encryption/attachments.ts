import { ctr } from "@noble/ciphers/aes.js";
import { concatBytes, equalBytes } from "@noble/ciphers/utils.js";
import { sha256 } from "@noble/hashes/sha2.js";
import { type JsonObject, property, quote, RejectedInput } from "../json.ts";
import { decodeNamed } from "../signing/base64.ts";

const BLOCK_BYTES = 16;

const FIXED_MEMBERS: [path: string, value: string | boolean][] = [
  ["v", "v2"],
  ["key.kty", "oct"],
  ["key.alg", "A256CTR"],
  ["key.ext", true],
];

/**
 * `file` is an `EncryptedFile`. Its hash covers only the ciphertext, so a wrong key goes unnoticed.
 * @see https://spec.matrix.org/v1.19/client-server-api/#sending-encrypted-attachments
 */
export function decryptAttachment(file: JsonObject, ciphertext: Uint8Array): Uint8Array {
  checkAlgorithm(file);
  const key = decodeJsonWebKey(textAt(file, "key.k"));
  const iv = decodeNamed(textAt(file, "iv"), "iv", BLOCK_BYTES);
  const hash = decodeNamed(textAt(file, "hashes.sha256"), "hashes.sha256", 32);
  if (!equalBytes(sha256(ciphertext), hash)) {
    throw new RejectedInput(
      "The SHA-256 hash does not match, so this is not the file that was sent.",
    );
  }
  return decryptWithShortCounter(key, iv, ciphertext);
}

function checkAlgorithm(file: JsonObject): void {
  for (const [path, value] of FIXED_MEMBERS) {
    const found = property(file, ...path.split("."));
    if (found !== value) {
      throw new RejectedInput(`"${path}" must be ${quote(value)}, but is ${quote(found)}.`);
    }
  }
  const uses = property(file, "key", "key_ops");
  if (!Array.isArray(uses) || !uses.includes("encrypt") || !uses.includes("decrypt")) {
    throw new RejectedInput('"key.key_ops" must list "encrypt" and "decrypt".');
  }
}

function textAt(file: JsonObject, path: string): string {
  const value = property(file, ...path.split("."));
  if (typeof value === "string") return value;
  throw new RejectedInput(`"${path}" must be a string, but is ${quote(value)}.`);
}

function decodeJsonWebKey(text: string): Uint8Array {
  if (/[+/]/.test(text)) throw new RejectedInput('"key.k" must be in URL-safe Base64.');
  return decodeNamed(text.replaceAll("-", "+").replaceAll("_", "/"), "key.k", 32);
}

/** The counter is the last 64 bits of the block. The library would carry into the first 64. */
function decryptWithShortCounter(key: Uint8Array, iv: Uint8Array, data: Uint8Array): Uint8Array {
  const counter = new DataView(iv.buffer, iv.byteOffset).getBigUint64(8);
  const wrapsAt = Number(2n ** 64n - counter) * BLOCK_BYTES;
  const restarted = iv.slice().fill(0, 8);
  return concatBytes(
    ctr(key, iv).decrypt(data.slice(0, wrapsAt)),
    ctr(key, restarted).decrypt(data.slice(wrapsAt)),
  );
}
