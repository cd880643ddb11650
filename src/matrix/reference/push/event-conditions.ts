import { type Json, type JsonObject, property, quote } from "../json.ts";
import { containsWords, globMatches, globMatchesWords } from "./glob.ts";
import { propertyAtPath } from "./property-path.ts";
import { type ConditionResult, type ConditionTest, noMatch } from "./types.ts";

/* The conditions that look at the event itself.
 * https://spec.matrix.org/v1.19/client-server-api/#conditions-1 */

export function eventMatch({ key, pattern }: JsonObject, event: JsonObject): ConditionResult {
  if (typeof key !== "string" || typeof pattern !== "string") {
    return noMatch('"key" and "pattern" must both be strings.');
  }
  const value = propertyAtPath(event, key);
  if (value === undefined) return noMatch(`The event has no ${key}.`);
  const found = `The event's ${key} is ${quote(value)}`;
  if (typeof value !== "string") return noMatch(`${found}, and only a string can match.`);

  if (key === "content.body") {
    const matched = globMatchesWords(pattern, value);
    const verb = matched ? "holds" : "does not hold";
    return { matched, reason: `${found}, which ${verb} ${quote(pattern)} as whole words.` };
  }
  const matched = globMatches(pattern, value);
  const verb = matched ? "matches" : "does not match";
  return { matched, reason: `${found}, which ${verb} ${quote(pattern)}.` };
}

const NEEDS_KEY_AND_VALUE =
  '"key" must be a string, and "value" a string, an integer, a boolean or null.';

export function isComparable(value: Json | undefined): value is null | boolean | number | string {
  return (
    value === null ||
    typeof value === "string" ||
    typeof value === "boolean" ||
    Number.isSafeInteger(value)
  );
}

export const eventPropertyIs: ConditionTest = ({ key, value }, event) => {
  if (typeof key !== "string" || !isComparable(value)) return noMatch(NEEDS_KEY_AND_VALUE);
  const actual = propertyAtPath(event, key);
  if (actual === undefined) return noMatch(`The event has no ${key}.`);
  const found = `The event's ${key} is ${quote(actual)}`;
  if (actual === value) return { matched: true, reason: `${found}.` };
  return noMatch(`${found}, not ${quote(value)}.`);
};

export const eventPropertyContains: ConditionTest = ({ key, value }, event) => {
  if (typeof key !== "string" || !isComparable(value)) return noMatch(NEEDS_KEY_AND_VALUE);
  const list = propertyAtPath(event, key);
  if (list === undefined) return noMatch(`The event has no ${key}.`);
  if (!Array.isArray(list)) return noMatch(`The event's ${key} is ${quote(list)}, not a list.`);
  const matched = list.includes(value);
  const verb = matched ? "lists" : "does not list";
  return { matched, reason: `The event's ${key} ${verb} ${quote(value)}.` };
};

export const containsDisplayName: ConditionTest = (_condition, event, { displayName }) => {
  if (!displayName) return noMatch("The user has no display name in this room.");
  const body = property(event, "content", "body");
  if (typeof body !== "string") return noMatch("The event has no text in content.body.");
  const matched = containsWords(displayName, body);
  const verb = matched ? "holds" : "does not hold";
  return { matched, reason: `The body ${verb} the display name ${quote(displayName)}.` };
};
