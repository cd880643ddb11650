import { sha256 } from "@noble/hashes/sha2.js";
import { encodeUrlSafeBase64 } from "../signing/base64.ts";
import { utf8 } from "../signing/canonical-json.ts";

export type IdentityHash = {
  /** URL-safe unpadded Base64. */
  hash: string;
  /** The text that was hashed. */
  query: string;
};

/**
 * The one spelling of a third-party address: an email address is case-folded.
 * @see https://spec.matrix.org/v1.19/appendices/#3pid-types
 */
export function canonicalAddress(address: string, medium: string): string {
  return medium === "email" ? Array.from(address, foldCase).join("") : address;
}

/** JavaScript has no case folding. Down, up and down again gives it, with two exceptions. */
function foldCase(character: string): string {
  if (character === "ı") return character;
  if (/\p{Script=Cherokee}/u.test(character)) return character.toUpperCase();
  return character.toLowerCase().toUpperCase().toLowerCase();
}

/** @see https://spec.matrix.org/v1.19/identity-service-api/#sha256 */
export function identityHash(address: string, medium: string, pepper: string): IdentityHash {
  const query = `${canonicalAddress(address, medium)} ${medium} ${pepper}`;
  return { hash: encodeUrlSafeBase64(sha256(utf8(query))), query };
}
