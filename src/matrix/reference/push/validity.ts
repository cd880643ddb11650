/* What a server refuses to store. A kind or an action that it does not know is stored all the same,
 * so that a client can use what is newer than its server. */

import { isObject, type Json, type JsonObject, property, quote, RejectedInput } from "../json.ts";
import { CONDITION_KINDS, type ConditionKind } from "./conditions.ts";
import { isComparable } from "./event-conditions.ts";
import { isInterval, isTimeZone } from "./time-and-day.ts";

interface ValueType {
  noun: string;
  accepts(value: Json): boolean;
}

const STRING: ValueType = { noun: "a string", accepts: (value) => typeof value === "string" };
const BOOLEAN: ValueType = {
  noun: "true or false",
  accepts: (value) => typeof value === "boolean",
};
const INTERVAL: ValueType = {
  noun: 'an object with days from 0 to 6 in "day_of_week", and two hh:mm times or none',
  accepts: isInterval,
};

/** The parameters of conditions that are not just strings. */
const PARAMETER_TYPES = new Map<string, ValueType>([
  ["value", { noun: "a string, an integer, a boolean or null", accepts: isComparable }],
  ["include_fallbacks", BOOLEAN],
  ["timezone", { noun: "an IANA time zone", accepts: isTimeZone }],
  ["intervals", { noun: "a list", accepts: Array.isArray }],
]);

const TWEAK_TYPES = new Map([
  ["sound", STRING],
  ["highlight", BOOLEAN],
]);

function demand(type: ValueType, value: Json | undefined, where: string): void {
  if (value !== undefined && type.accepts(value)) return;
  const found = isObject(value) ? "" : `, but is ${quote(value)}`;
  throw new RejectedInput(`"${where}" must be ${type.noun}${found}.`);
}

export function checkCondition(condition: Json, index: number): void {
  const where = `conditions[${index}]`;
  if (!isObject(condition)) {
    throw new RejectedInput(`"${where}" must be an object, but is ${quote(condition)}.`);
  }
  demand(STRING, property(condition, "kind"), `${where}.kind`);
  const kind = CONDITION_KINDS.get(String(condition.kind));
  if (kind) checkParameters(condition, kind, where);
}

function checkParameters(condition: JsonObject, kind: ConditionKind, where: string): void {
  const has = (name: string): boolean => Object.hasOwn(condition, name);
  for (const name of [...kind.required, ...kind.optional.filter(has)]) {
    demand(PARAMETER_TYPES.get(name) ?? STRING, property(condition, name), `${where}.${name}`);
  }
  if (kind.stableName === "related_event_match" && has("key") !== has("pattern")) {
    throw new RejectedInput(`"${where}" must have both "key" and "pattern", or neither.`);
  }
  if (kind.stableName === "time_and_day" && Array.isArray(condition.intervals)) {
    for (const [index, interval] of condition.intervals.entries()) {
      demand(INTERVAL, interval, `${where}.intervals[${index}]`);
    }
  }
}

export function checkAction(action: Json, index: number): void {
  const where = `actions[${index}]`;
  if (typeof action === "string") return;
  if (!isObject(action)) {
    throw new RejectedInput(`"${where}" must be a string or an object, but is ${quote(action)}.`);
  }
  const { set_tweak: tweak, value } = action;
  if (tweak === undefined) return;
  demand(STRING, tweak, `${where}.set_tweak`);
  const type = TWEAK_TYPES.get(String(tweak));
  if (type && value !== undefined) demand(type, value, `${where}.value`);
}
