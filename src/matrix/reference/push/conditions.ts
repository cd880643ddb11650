import { isObject, type Json, type JsonObject, quote } from "../json.ts";
import {
  containsDisplayName,
  eventMatch,
  eventPropertyContains,
  eventPropertyIs,
} from "./event-conditions.ts";
import { relatedEventMatch } from "./related-event.ts";
import { roomMemberCount, senderNotificationPermission } from "./room-conditions.ts";
import { timeAndDay } from "./time-and-day.ts";
import { type ConditionTest, type ConditionTrace, noMatch, type PushContext } from "./types.ts";

export interface ConditionKind {
  /** The name without any unstable prefix. */
  stableName: string;
  /** Parameters without which the condition never matches. */
  required: readonly string[];
  optional: readonly string[];
  test: ConditionTest;
}

function define(
  stableName: string,
  test: ConditionTest,
  { required = [], optional = [], prefixes = [] }: Record<string, string[] | undefined>,
): [string, ConditionKind][] {
  const names = [stableName, ...prefixes.map((prefix) => `${prefix}.${stableName}`)];
  return names.map((name) => [name, { stableName, required, optional, test }]);
}

/** Every known kind of condition, under its stable name and its unstable ones. */
export const CONDITION_KINDS: ReadonlyMap<string, ConditionKind> = new Map([
  ...define("event_match", eventMatch, { required: ["key", "pattern"] }),
  ...define("event_property_is", eventPropertyIs, { required: ["key", "value"] }),
  ...define("event_property_contains", eventPropertyContains, { required: ["key", "value"] }),
  ...define("contains_display_name", containsDisplayName, {}),
  ...define("room_member_count", roomMemberCount, { required: ["is"] }),
  ...define("sender_notification_permission", senderNotificationPermission, { required: ["key"] }),
  ...define("related_event_match", relatedEventMatch, {
    required: ["rel_type"],
    optional: ["include_fallbacks", "key", "pattern"],
    prefixes: ["im.nheko.msc3664"],
  }),
  ...define("time_and_day", timeAndDay, {
    required: ["intervals"],
    optional: ["timezone"],
    prefixes: ["org.matrix.msc3767", "org.matrix.msc4141"],
  }),
]);

/** @see https://spec.matrix.org/v1.19/client-server-api/#conditions-1 */
export function evaluateCondition(
  condition: Json,
  event: JsonObject,
  context: PushContext,
): ConditionTrace {
  if (!isObject(condition) || typeof condition.kind !== "string") {
    return { kind: "unknown", ...noMatch('A condition without a "kind" never matches.') };
  }
  const { kind } = condition;
  const verdict = CONDITION_KINDS.get(kind)?.test(condition, event, context);
  return { kind, ...(verdict ?? noMatch(`The kind ${quote(kind)} is unknown, so never matches.`)) };
}
