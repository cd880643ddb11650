/** Events made to satisfy a rule, and to give the rules before it as little as possible to match. */

import { mergeValues } from "../../check/run/names.ts";
import {
  asText,
  isObject,
  type Json,
  type JsonObject,
  listAt,
  objectAt,
  stringAt,
} from "../../source/json-value.ts";
import {
  CONDITION_KINDS,
  evaluateCondition,
  type RuleKind,
  splitPropertyPath,
} from "../reference/index.ts";
import { EXAMPLE_USER } from "./default-rules.ts";

const SENDER = "@bob:example.org";
const DISPLAY_NAME = "Margatroid";
/** A Sunday, at midnight UTC. */
const START_OF_WEEK = Date.UTC(2024, 0, 7);
const MAX_CANDIDATES = 400;

/** Part of the input of the push runner. */
type Patch = JsonObject;

/** An object that has a value at a dotted property path, and nothing else. */
export function objectWith(path: string, value: Json): JsonObject {
  const nested = splitPropertyPath(path).reduceRight<Json>(
    (inner, key) => Object.fromEntries([[key, inner]]),
    value,
  );
  return objectAt(nested) ?? {};
}

function textsMatching(glob: Json | undefined): string[] {
  const fill = (run: string, one: string): string =>
    asText(glob).replaceAll("*", run).replaceAll("?", one);
  return [...new Set([fill("x", "x"), fill("", "y"), fill("q.7z", "7")])];
}

function eventsWith(path: Json | undefined, values: Json[]): Patch[] {
  return values.map((value) => ({ event: objectWith(asText(path), value) }));
}

function relatedEvents(condition: JsonObject): Patch[] {
  const relation = asText(condition.rel_type);
  const reference = { event_id: "$related" };
  const relatesTo: JsonObject =
    relation === "m.in_reply_to" ? { [relation]: reference } : { rel_type: relation, ...reference };
  const related = textsMatching(condition.pattern).map((text) => ({
    ...reference,
    ...objectWith(stringAt(condition, "key") ?? "type", text),
  }));
  return related.map((event) => ({
    event: { content: { "m.relates_to": relatesTo } },
    context: { relatedEvents: { [relation]: event } },
  }));
}

/** Moments in the first interval, found by trying its start at every offset that a zone could have. */
function momentsFor(condition: JsonObject): Patch[] {
  const intervals = listAt(condition, "intervals");
  const [hours = 0, minutes = 0] = (stringAt(intervals[0], "time_of_day", "0") ?? "00:00")
    .split(":")
    .map(Number);
  const day = Number(asText(listAt(intervals[0], "day_of_week")[0]));
  const offsets = Array.from({ length: 105 }, (_, quarter) => (quarter - 48) * 15);
  const moments = offsets.map(
    (offset) => START_OF_WEEK + ((day * 24 + hours) * 60 + minutes - offset) * 60_000,
  );
  const isInside = (now: number): boolean =>
    evaluateCondition(condition, {}, { userId: EXAMPLE_USER, now }).matched;
  return moments.filter(isInside).map((now) => ({ context: { now } }));
}

/** The ways to make one condition hold. */
function waysToMeet(condition: JsonObject): Patch[] {
  const { key, value = null } = condition;
  switch (CONDITION_KINDS.get(asText(condition.kind))?.stableName) {
    case "event_match":
      return eventsWith(key, textsMatching(condition.pattern));
    case "event_property_is":
      return eventsWith(key, [value]);
    case "event_property_contains":
      return eventsWith(key, [[value]]);
    case "contains_display_name":
      return [{ event: { content: { body: DISPLAY_NAME } } }];
    case "sender_notification_permission":
      return [
        {
          context: {
            powerLevels: { users: { [SENDER]: 100 }, notifications: { [asText(key)]: 50 } },
          },
        },
      ];
    case "related_event_match":
      return relatedEvents(condition);
    case "time_and_day":
      return momentsFor(condition);
    default:
      return [{}];
  }
}

function choicesFor(rule: JsonObject, kind: RuleKind): Patch[][] {
  if (kind === "content") return [eventsWith("content.body", textsMatching(rule.pattern))];
  if (kind === "room" || kind === "sender") {
    return [eventsWith(kind === "room" ? "room_id" : "sender", [rule.rule_id ?? null])];
  }
  return listAt(rule, "conditions").filter(isObject).map(waysToMeet);
}

/** Every count at which some rule's verdict could change. */
function memberCounts(rules: JsonObject[]): Patch[] {
  const conditions = rules.flatMap((rule) => listAt(rule, "conditions"));
  const bounds = conditions
    .flatMap((condition) => /\d{1,9}/.exec(stringAt(condition, "is") ?? "")?.[0] ?? [])
    .map(Number);
  const counts = new Set(
    [10, ...bounds.flatMap((bound) => [bound, bound + 1, bound - 1])].filter((count) => count > 0),
  );
  return [...counts].map((memberCount) => ({ context: { memberCount } }));
}

/** Inputs for the push runner, without their rules. `all` is every rule that the event will meet. */
export function candidatesFor(rule: JsonObject, kind: RuleKind, all: JsonObject[]): JsonObject[] {
  const plain = {
    event: { type: "org.example.event", sender: SENDER, room_id: "!room:example.org", content: {} },
    context: { userId: EXAMPLE_USER, displayName: DISPLAY_NAME },
  };
  let candidates: Json[] = [plain];
  for (const ways of [memberCounts(all), ...choicesFor(rule, kind)]) {
    candidates = ways
      .flatMap((way) => candidates.map((candidate) => mergeValues(candidate, way, "join")))
      .slice(0, MAX_CANDIDATES);
  }
  return candidates.filter(isObject);
}
