import { serverNameOf } from "../identifiers.ts";
import { type JsonObject, optionalObject, property, quote, RejectedInput } from "../json.ts";
import { encodeBase64, tryDecodeBase64 } from "./base64.ts";
import { contentHashInVersion, eventEncoder } from "./event-hashes.ts";
import { redactEvent, versionNumber } from "./redaction.ts";
import { type KnownKeys, type SigningKey, signJson, verifyEntity } from "./sign-json.ts";

export interface SignedEvent {
  event: JsonObject;
  /** The content hash. */
  hash: string;
  /** The text that the signature covers: the redacted event, with its hash. */
  canonical: string;
  signature: string;
}

/** @see https://spec.matrix.org/v1.19/server-server-api/#adding-hashes-and-signatures-to-outgoing-events */
export function signEvent(event: JsonObject, roomVersion: string, key: SigningKey): SignedEvent {
  const { hash } = contentHashInVersion(event, roomVersion);
  const hashed = { ...event, hashes: { ...optionalObject(event, "hashes"), sha256: hash } };
  const redacted = redactEvent(hashed, roomVersion);
  const { value, canonical, signature } = signJson(redacted, key, eventEncoder(roomVersion));
  const signatures = optionalObject(value, "signatures");
  return { event: { ...hashed, signatures }, hash, canonical, signature };
}

export interface EventVerification {
  outcome: "accepted" | "redacted" | "rejected";
  /** The form of the event that the receiver keeps. */
  event: JsonObject | null;
  reason: string;
}

/**
 * `keys` are those that were valid when the event was sent.
 * @see https://spec.matrix.org/v1.19/server-server-api/#validating-hashes-and-signatures-on-received-events
 */
export function verifyEvent(
  event: JsonObject,
  roomVersion: string,
  keys: KnownKeys,
): EventVerification {
  const redacted = redactEvent(event, roomVersion);
  const signers = requiredSigners(event, roomVersion);
  for (const server of signers) {
    const { valid, reason } = verifyEntity(redacted, server, keys, eventEncoder(roomVersion));
    if (!valid) return { outcome: "rejected", event: null, reason };
  }
  const signed = signers.length > 0 ? "The signatures are good" : "No signature is required";
  if (hasRightContentHash(event, roomVersion)) {
    return { outcome: "accepted", event, reason: `${signed}, and the content hash matches.` };
  }
  const reason = `${signed}, but the content hash does not match the event.`;
  return { outcome: "redacted", event: redacted, reason };
}

function requiredSigners(event: JsonObject, roomVersion: string): string[] {
  const identifiers = [];
  // Another server may send a third-party invite on its sender's behalf.
  if (!isThirdPartyInvite(event)) identifiers.push("sender");
  if (versionNumber(roomVersion) <= 2) identifiers.push("event_id");

  return identifiers.map((key) => {
    const identifier = property(event, key);
    const server = typeof identifier === "string" ? serverNameOf(identifier) : undefined;
    if (server !== undefined) return server;
    throw new RejectedInput(
      `The event's "${key}" must name a server, but is ${quote(identifier)}.`,
    );
  });
}

function isThirdPartyInvite(event: JsonObject): boolean {
  return (
    property(event, "type") === "m.room.member" &&
    property(event, "content", "membership") === "invite" &&
    property(event, "content", "third_party_invite") !== undefined
  );
}

function hasRightContentHash(event: JsonObject, roomVersion: string): boolean {
  const claimed = property(event, "hashes", "sha256");
  const bytes = typeof claimed === "string" ? tryDecodeBase64(claimed) : undefined;
  return (
    bytes !== undefined && encodeBase64(bytes) === contentHashInVersion(event, roomVersion).hash
  );
}
