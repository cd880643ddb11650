import { sha256 } from "@noble/hashes/sha2.js";
import { quote } from "../json.ts";
import { encodeUrlSafeBase64 } from "../signing/base64.ts";
import { utf8 } from "../signing/canonical-json.ts";

/**
 * The `code_challenge` for a `code_verifier`, by the method `S256`.
 * @see https://datatracker.ietf.org/doc/html/rfc7636#section-4.2
 */
export function pkceChallenge(verifier: string): string {
  return encodeUrlSafeBase64(sha256(utf8(verifier)));
}

/**
 * Why a text may not be a `code_verifier`, if it may not.
 * @see https://spec.matrix.org/v1.19/client-server-api/#authorisation-code-flow
 */
export function faultInVerifier(verifier: string): string | undefined {
  const stray = /[^\w.~-]/u.exec(verifier)?.[0];
  if (stray !== undefined) return `A code verifier may not hold ${quote(stray)}.`;
  if (verifier.length >= 43 && verifier.length <= 128) return undefined;
  return `A code verifier has 43 to 128 characters, but this one has ${verifier.length}.`;
}
