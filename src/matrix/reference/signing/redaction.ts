import {
  isObject,
  type JsonObject,
  only,
  optionalObject,
  property,
  quote,
  RejectedInput,
} from "../json.ts";

/** @see https://spec.matrix.org/v1.19/rooms/#complete-list-of-room-versions */
export const ROOM_VERSIONS: readonly string[] = Array.from({ length: 12 }, (_, n) => `${n + 1}`);

/** Versions are opaque strings in general, but each of these builds on the one before. */
export function versionNumber(roomVersion: string): number {
  if (ROOM_VERSIONS.includes(roomVersion)) return Number(roomVersion);
  const known = `"1" to "${ROOM_VERSIONS.length}"`;
  throw new RejectedInput(`The room version must be one of ${known}, not ${quote(roomVersion)}.`);
}

const KEPT_KEYS = [
  "auth_events",
  "content",
  "depth",
  "event_id",
  "hashes",
  "origin_server_ts",
  "prev_events",
  "room_id",
  "sender",
  "signatures",
  "state_key",
  "type",
];
const KEPT_UNTIL_V10 = ["membership", "origin", "prev_state"];

interface KeptContent {
  type: string;
  keys: string[];
  from?: number;
  until?: number;
}

const KEPT_CONTENT: KeptContent[] = [
  { type: "m.room.aliases", keys: ["aliases"], until: 5 },
  { type: "m.room.create", keys: ["creator"] },
  { type: "m.room.history_visibility", keys: ["history_visibility"] },
  { type: "m.room.join_rules", keys: ["join_rule"] },
  { type: "m.room.join_rules", keys: ["allow"], from: 8 },
  { type: "m.room.member", keys: ["membership"] },
  { type: "m.room.member", keys: ["join_authorised_via_users_server"], from: 9 },
  { type: "m.room.power_levels", keys: ["ban", "kick", "redact", "users", "users_default"] },
  { type: "m.room.power_levels", keys: ["events", "events_default", "state_default"] },
  { type: "m.room.power_levels", keys: ["invite"], from: 11 },
  { type: "m.room.redaction", keys: ["redacts"], from: 11 },
];

/**
 * Strips an event down to what the room version needs in order to authorise it.
 * @see https://spec.matrix.org/v1.19/rooms/v1/#redactions
 * @see https://spec.matrix.org/v1.19/rooms/v11/#redactions
 */
export function redactEvent(event: JsonObject, roomVersion: string): JsonObject {
  const version = versionNumber(roomVersion);
  const type = property(event, "type");
  if (typeof type !== "string") {
    throw new RejectedInput(`An event's "type" must be a string, but is ${quote(type)}.`);
  }
  const redacted = only(event, version <= 10 ? [...KEPT_KEYS, ...KEPT_UNTIL_V10] : KEPT_KEYS);
  if (!Object.hasOwn(event, "content")) return redacted;
  return { ...redacted, content: redactContent(type, optionalObject(event, "content"), version) };
}

function redactContent(type: string, content: JsonObject, version: number): JsonObject {
  if (type === "m.room.create" && version >= 11) return content;

  const keys = KEPT_CONTENT.filter((kept) => kept.type === type)
    .filter(({ from = version, until = version }) => from <= version && version <= until)
    .flatMap((kept) => kept.keys);
  const redacted = only(content, keys);

  const invite = property(content, "third_party_invite");
  if (type === "m.room.member" && version >= 11 && isObject(invite)) {
    redacted.third_party_invite = only(invite, ["signed"]);
  }
  return redacted;
}
