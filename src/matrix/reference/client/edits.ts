import {
  isObject,
  type JsonObject,
  only,
  property,
  quote,
  RejectedInput,
  without,
} from "../json.ts";
import { compareCodePoints } from "../signing/canonical-json.ts";

export type EditTrace = {
  eventId: string | null;
  outcome: "applied" | "superseded" | "ignored";
  reason: string;
};

export type EditResult = {
  /** What a client shows. */
  content: JsonObject;
  /** One entry for each replacement, in the order given. */
  trace: EditTrace[];
};

/**
 * The content of an event once its latest valid edit is applied. Events are given decrypted.
 * @see https://spec.matrix.org/v1.19/client-server-api/#event-replacements
 */
export function applyEdit(original: JsonObject, replacements: JsonObject[]): EditResult {
  const { event_id: originalId, content } = original;
  if (typeof originalId !== "string" || !isObject(content)) {
    throw new RejectedInput('The original event needs an "event_id" and a "content" object.');
  }
  const faults = replacements.map((replacement) => faultInReplacement(original, replacement));
  const valid = replacements.filter((_, index) => faults[index] === undefined);
  const latest = valid.sort(compareRecency).at(-1);

  const trace = replacements.map((replacement, index): EditTrace => {
    const eventId = idOf(replacement) || null;
    const fault = faults[index];
    if (fault !== undefined) return { eventId, outcome: "ignored", reason: fault };
    if (!latest || replacement === latest) {
      return { eventId, outcome: "applied", reason: "It is the most recent valid edit." };
    }
    const isTie = timestampOf(replacement) === timestampOf(latest);
    const why = isTie ? "has the same timestamp and a larger ID" : "has a later timestamp";
    return { eventId, outcome: "superseded", reason: `${quote(idOf(latest))} ${why}.` };
  });

  const newContent = property(latest, "content", "m.new_content");
  if (!isObject(newContent)) return { content, trace };
  // An edit replaces everything but the relation.
  const relation = only(content, ["m.relates_to"]);
  return { content: { ...without(newContent, ["m.relates_to"]), ...relation }, trace };
}

/**
 * Why an event is not a valid edit of the original, if it is not.
 * @see https://spec.matrix.org/v1.19/client-server-api/#validity-of-replacement-events
 */
export function faultInReplacement(
  original: JsonObject,
  replacement: JsonObject,
): string | undefined {
  if (!isReplacement(replacement)) return 'It has no relation of the type "m.replace".';
  const target = property(replacement, "content", "m.relates_to", "event_id");
  if (target !== original.event_id) {
    return `It replaces ${quote(target)}, but the original is ${quote(original.event_id)}.`;
  }
  for (const key of ["room_id", "sender", "type"]) {
    if (replacement[key] === original[key]) continue;
    return `Its ${key} is ${quote(replacement[key])}, but the original's is ${quote(original[key])}.`;
  }
  if (original.state_key !== undefined) return "The original is a state event.";
  if (replacement.state_key !== undefined) return "It is a state event.";
  if (isReplacement(original)) return "The original is itself an edit.";
  if (property(original, "unsigned", "redacted_because") !== undefined) {
    return "The original has been redacted.";
  }
  if (replacement.type === "m.room.encrypted") {
    return 'It is still encrypted, and an "m.new_content" in the clear does not count.';
  }
  const hasNewContent = isObject(property(replacement, "content", "m.new_content"));
  return hasNewContent ? undefined : 'It has no "m.new_content" object.';
}

function isReplacement(event: JsonObject): boolean {
  return property(event, "content", "m.relates_to", "rel_type") === "m.replace";
}

function idOf({ event_id: id }: JsonObject): string {
  return typeof id === "string" ? id : "";
}

function timestampOf({ origin_server_ts: timestamp }: JsonObject): number {
  return typeof timestamp === "number" ? timestamp : 0;
}

function compareRecency(left: JsonObject, right: JsonObject): number {
  return timestampOf(left) - timestampOf(right) || compareCodePoints(idOf(left), idOf(right));
}
