import { sha256 } from "@noble/hashes/sha2.js";
import { type JsonObject, property, RejectedInput, without } from "../json.ts";
import { encodeBase64, encodeUrlSafeBase64 } from "./base64.ts";
import { canonicalJson, utf8 } from "./canonical-json.ts";
import { redactEvent, versionNumber } from "./redaction.ts";
import { signedText } from "./sign-json.ts";

export interface Hashed {
  /** SHA-256, in unpadded Base64. */
  hash: string;
  /** The text that was hashed. */
  canonical: string;
}

/** @see https://spec.matrix.org/v1.19/server-server-api/#calculating-the-content-hash-for-an-event */
export function contentHash(event: JsonObject): Hashed {
  const canonical = canonicalJson(without(event, ["hashes", "signatures", "unsigned"]));
  return { hash: encodeBase64(sha256(utf8(canonical))), canonical };
}

/** @see https://spec.matrix.org/v1.19/server-server-api/#calculating-the-reference-hash-for-an-event */
export function referenceHash(event: JsonObject, roomVersion: string): Hashed {
  const canonical = signedText(redactEvent(event, roomVersion));
  const encode = versionNumber(roomVersion) >= 4 ? encodeUrlSafeBase64 : encodeBase64;
  return { hash: encode(sha256(utf8(canonical))), canonical };
}

/**
 * In room versions 1 and 2 the sender picks the ID. From version 3 it is the reference hash.
 * @see https://spec.matrix.org/v1.19/rooms/v4/#event-ids
 */
export function eventId(event: JsonObject, roomVersion: string): string {
  if (versionNumber(roomVersion) >= 3) return `$${referenceHash(event, roomVersion).hash}`;
  const chosen = property(event, "event_id");
  if (typeof chosen === "string") return chosen;
  throw new RejectedInput(
    `In room version ${roomVersion} an event carries its own "event_id", and this one has none.`,
  );
}
