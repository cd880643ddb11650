import { sha256 } from "@noble/hashes/sha2.js";
import { type JsonObject, property, RejectedInput, without } from "../json.ts";
import { encodeBase64, encodeUrlSafeBase64 } from "./base64.ts";
import { canonicalJson, type JsonEncoder, lenientCanonicalJson, utf8 } from "./canonical-json.ts";
import { redactEvent, versionNumber } from "./redaction.ts";
import { signedText } from "./sign-json.ts";

export interface Hashed {
  /** SHA-256, in unpadded Base64. */
  hash: string;
  /** The text that was hashed. */
  canonical: string;
}

/**
 * Canonical JSON is enforced from room version 6.
 * @see https://spec.matrix.org/v1.19/rooms/v6/#canonical-json
 */
export function eventEncoder(roomVersion: string): JsonEncoder {
  return versionNumber(roomVersion) >= 6 ? canonicalJson : lenientCanonicalJson;
}

/** The content hash as every room version from 6 has it. */
export function contentHash(event: JsonObject): Hashed {
  return contentHashInVersion(event, "6");
}

/** @see https://spec.matrix.org/v1.19/server-server-api/#calculating-the-content-hash-for-an-event */
export function contentHashInVersion(event: JsonObject, roomVersion: string): Hashed {
  const encode = eventEncoder(roomVersion);
  const canonical = encode(without(event, ["hashes", "signatures", "unsigned"]));
  return { hash: encodeBase64(sha256(utf8(canonical))), canonical };
}

/** @see https://spec.matrix.org/v1.19/server-server-api/#calculating-the-reference-hash-for-an-event */
export function referenceHash(event: JsonObject, roomVersion: string): Hashed {
  const canonical = signedText(redactEvent(event, roomVersion), eventEncoder(roomVersion));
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
