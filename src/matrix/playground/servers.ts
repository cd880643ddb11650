import type { InputEntry, RunnerEntry } from "../../site/playground/catalogue.ts";

/** These runners mean the same thing by the same name. */
const inputs: Record<string, InputEntry> = {
  base64: { label: "Base64" },
  edu: { label: "EDU" },
  keys: { label: "Known public keys" },
  reporterId: { label: "Reporter" },
  // A ruleset is long, and changed least often.
  rules: { isLast: true },
  seed: { label: "Private key (seed)", isSecret: true },
  text: { isLong: true },
  urlSafe: { label: "URL-safe" },
  value: { label: "JSON" },
};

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

const groups: Record<string, Record<string, RunnerEntry>> = {
  "Push rules": {
    push: {
      title: "Evaluate push rules",
      starter: {
        event,
        rules: { content: [lunchRule] },
        context: { userId: "@alice:example.org" },
      },
      // The most rules show the most, and a notification more than none.
      rank: ({ rules = "" }, { notify }) => JSON.stringify(rules).length + Number(notify === true),
    },
    "set-push-rule": {
      title: "Set a push rule",
      rank: ({ rules = "" }) => JSON.stringify(rules).length,
    },
  },
  Signing: {
    "canonical-json": { title: "Canonicalise JSON", starter: { text: '{ "b": 2, "a": "é" }' } },
    "sign-json": { title: "Sign JSON", starter: { value: { one: 1 }, ...key } },
    "verify-json": { title: "Verify signed JSON" },
    "public-key": { title: "Derive a public key", starter: key },
    "content-hash": { title: "Hash an event", starter: { event } },
    redact: { title: "Redact an event", starter: { event, roomVersion: "11" } },
    "sign-event": { title: "Sign an event", starter: { event, roomVersion: "11", ...key } },
    "verify-event": { title: "Verify an event" },
    "event-id": { title: "Get an event ID", starter: { event, roomVersion: "11" } },
    "sign-request": { title: "Sign a request", starter: { ...request, ...key } },
    "verify-request": { title: "Verify a request" },
    "encode-base64": { title: "Encode Base64", starter: { text: "Hello" } },
    "decode-base64": { title: "Decode Base64", starter: { base64: "SGVsbG8" } },
  },
  Reports: {
    "route-report": { title: "Route a report" },
    "receive-report": { title: "Receive a report" },
  },
};

/** How the playground lists the runners for push rules, signing and reports. */
export const serverEntries: Record<string, RunnerEntry> = Object.fromEntries(
  Object.entries(groups).flatMap(([group, entries]) =>
    Object.entries(entries).map(([name, entry]) => [name, { group, inputs, ...entry }]),
  ),
);
