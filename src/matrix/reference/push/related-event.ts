import { isObject, type JsonObject, property, quote } from "../json.ts";
import { eventMatch } from "./event-conditions.ts";
import { type ConditionTest, noMatch } from "./types.ts";

/** Replies are older than `rel_type`, and are matched as though they had this one. */
const REPLY = "m.in_reply_to";

function findRelation(event: JsonObject, relType: string): { isFallback: boolean } | undefined {
  const relatesTo = property(event, "content", "m.relates_to");
  if (relType === REPLY && typeof property(relatesTo, REPLY, "event_id") === "string") {
    return { isFallback: property(relatesTo, "is_falling_back") === true };
  }
  // In a thread, `is_falling_back` speaks of the reply alone. The thread relation is real.
  const hasTarget = typeof property(relatesTo, "event_id") === "string";
  if (hasTarget && property(relatesTo, "rel_type") === relType) return { isFallback: false };
  return undefined;
}

/** @see https://github.com/matrix-org/matrix-spec-proposals/pull/3664 */
export const relatedEventMatch: ConditionTest = (condition, event, context) => {
  const { rel_type: relType, include_fallbacks: includeFallbacks, key, pattern } = condition;
  if (typeof relType !== "string") return noMatch('"rel_type" must be a string.');

  const relation = findRelation(event, relType);
  if (!relation) return noMatch(`The event has no ${quote(relType)} relation.`);
  if (relation.isFallback && includeFallbacks !== true) {
    return noMatch("The reply is only a fallback for a thread, and fallbacks are not included.");
  }
  // Either of `key` and `pattern` is ignored without the other.
  if (key === undefined || pattern === undefined) {
    return { matched: true, reason: `The event has a relation of type ${quote(relType)}.` };
  }
  const related = property(context.relatedEvents, relType);
  if (!isObject(related)) return noMatch("The related event is not available.");

  const { matched, reason } = eventMatch({ key, pattern }, related);
  return { matched, reason: reason.replace(/^The event/, "The related event") };
};
