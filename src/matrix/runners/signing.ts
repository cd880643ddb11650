import {
  contentHash,
  contentHashInVersion,
  eventId,
  publicKeyFromSeed,
  redactEvent,
  referenceHash,
  signEvent,
  signJson,
  signRequest,
  verifyEvent,
  verifyJson,
  verifyRequest,
} from "../reference/index.ts";
import {
  anything,
  defineRunner,
  jsonField,
  mapOf,
  object,
  optionalField,
  string,
  textField,
} from "./fields.ts";

const signingKey = { entity: textField, keyId: textField, seed: textField };
const knownKeys = jsonField(mapOf(mapOf(string)));
const versionedEvent = { event: jsonField(object), roomVersion: textField };
const request = {
  method: textField,
  uri: textField,
  destination: textField,
  content: optionalField(jsonField(anything)),
};

export const signingRunners = {
  "public-key": defineRunner({
    inputs: { seed: textField },
    mainInput: "seed",
    outputs: ["publicKey"],
    mainOutput: "publicKey",
    run: ({ seed }) => ({ publicKey: publicKeyFromSeed(seed) }),
  }),

  "sign-json": defineRunner({
    inputs: { value: jsonField(object), ...signingKey },
    mainInput: "value",
    outputs: ["value"],
    mainOutput: "value",
    run: ({ value, ...key }) => ({ ...signJson(value, key) }),
  }),

  "verify-json": defineRunner({
    inputs: { value: jsonField(object), entity: textField, keyId: textField, publicKey: textField },
    mainInput: "value",
    outputs: ["valid"],
    run: ({ value, ...key }) => ({ ...verifyJson(value, key) }),
  }),

  "content-hash": defineRunner({
    inputs: { event: jsonField(object), roomVersion: optionalField(textField) },
    mainInput: "event",
    outputs: ["hash"],
    run({ event, roomVersion }) {
      if (roomVersion === undefined) return { ...contentHash(event) };
      return { ...contentHashInVersion(event, roomVersion) };
    },
  }),

  redact: defineRunner({
    inputs: versionedEvent,
    mainInput: "event",
    outputs: ["event"],
    mainOutput: "event",
    run({ event, roomVersion }) {
      const redacted = redactEvent(event, roomVersion);
      return { event: redacted, content: redacted.content ?? null };
    },
  }),

  "sign-event": defineRunner({
    inputs: { ...versionedEvent, ...signingKey },
    mainInput: "event",
    outputs: ["event"],
    mainOutput: "event",
    run: ({ event, roomVersion, ...key }) => ({ ...signEvent(event, roomVersion, key) }),
  }),

  "verify-event": defineRunner({
    inputs: { ...versionedEvent, keys: knownKeys },
    mainInput: "event",
    outputs: ["outcome", "event"],
    run: ({ event, roomVersion, keys }) => ({ ...verifyEvent(event, roomVersion, keys) }),
  }),

  "event-id": defineRunner({
    inputs: versionedEvent,
    mainInput: "event",
    outputs: ["eventId"],
    run({ event, roomVersion }) {
      const id = eventId(event, roomVersion);
      const isHash = Number(roomVersion) >= 3;
      return { eventId: id, ...(isHash && referenceHash(event, roomVersion)) };
    },
  }),

  "sign-request": defineRunner({
    inputs: { ...request, origin: textField, keyId: textField, seed: textField },
    mainInput: "content",
    outputs: ["signature"],
    run: ({ keyId, seed, ...sent }) => ({ ...signRequest(sent, { keyId, seed }) }),
  }),

  "verify-request": defineRunner({
    inputs: { ...request, authorization: textField, keys: knownKeys },
    mainInput: "content",
    outputs: ["valid"],
    run: ({ authorization, keys, ...received }) => ({
      ...verifyRequest(received, authorization, keys),
    }),
  }),
};
