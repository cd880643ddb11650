/** What the playground offers, and what it fills in where the site has no example to start from. */
import type { JsonObject } from "../../source/json-value.ts";

export const GROUPS: Record<string, Record<string, string>> = {
  "Push rules": { push: "Evaluate push rules", "set-push-rule": "Set a push rule" },
  Signing: {
    "canonical-json": "Canonicalise JSON",
    "sign-json": "Sign JSON",
    "verify-json": "Verify signed JSON",
    "public-key": "Derive a public key",
    "content-hash": "Hash an event",
    redact: "Redact an event",
    "sign-event": "Sign an event",
    "verify-event": "Verify an event",
    "event-id": "Get an event ID",
    "sign-request": "Sign a request",
    "verify-request": "Verify a request",
    "encode-base64": "Encode Base64",
    "decode-base64": "Decode Base64",
  },
  Reports: { "route-report": "Route a report", "receive-report": "Receive a report" },
};

export const INPUT_LABELS: Record<string, string> = {
  base64: "Base64",
  edu: "EDU",
  eventId: "Event ID",
  keyId: "Key ID",
  keys: "Known public keys",
  publicKey: "Public key",
  reporterId: "Reporter",
  roomVersion: "Room version",
  ruleId: "Rule ID",
  seed: "Private key (seed)",
  serverName: "Server name",
  uri: "URI",
  urlSafe: "URL-safe",
  value: "JSON",
};

/** The inputs that hold a private key. */
export const SECRET_INPUTS = ["seed"];

const event = {
  type: "m.room.message",
  room_id: "!lobby:example.org",
  sender: "@bob:example.org",
  origin_server_ts: 1_700_000_000_000,
  content: { msgtype: "m.text", body: "Lunch at noon?" },
};

/** Thirty-two zero bytes: plainly not a key to keep anything with. */
const key = { entity: "example.org", keyId: "ed25519:demo", seed: "A".repeat(43) };
const lunchRule = { rule_id: "lunch", enabled: true, pattern: "lunch", actions: ["notify"] };
const request = {
  method: "GET",
  uri: "/_matrix/federation/v1/version",
  origin: "example.org",
  destination: "example.com",
};

export const STARTERS: Record<string, JsonObject> = {
  push: { event, rules: { content: [lunchRule] }, context: { userId: "@alice:example.org" } },
  "canonical-json": { text: '{ "b": 2, "a": "é" }' },
  "sign-json": { value: { one: 1 }, ...key },
  "public-key": key,
  "content-hash": { event },
  redact: { event, roomVersion: "11" },
  "sign-event": { event, roomVersion: "11", ...key },
  "event-id": { event, roomVersion: "11" },
  "sign-request": { ...request, ...key },
  "encode-base64": { text: "Hello" },
  "decode-base64": { base64: "SGVsbG8" },
};

/** The runner that makes what each of these checks. */
export const SIGNERS: Record<string, string> = {
  "verify-json": "sign-json",
  "verify-event": "sign-event",
  "verify-request": "sign-request",
};
