/** Joins a `$ref`'s target with the keys that are written beside the `$ref`. */
import { type JsonObject, jsonEqual, listAt } from "../../source/json-value.ts";
import { inheritOrigin, keySpan } from "../../source/origin.ts";
import type { Report } from "../../source/problem.ts";
import { constrains } from "../keywords.ts";
import { listInWords } from "../mismatch-message.ts";
import { inheritRecursion } from "../recursion.ts";
import type { Dialect } from "./dialects.ts";

/** Keywords that read each other, so that they mean something else once they share an object. */
const INTERACTING = [
  ["properties", "patternProperties", "additionalProperties"],
  ["prefixItems", "items"],
  ["if", "then", "else"],
  ["contains", "minContains", "maxContains"],
];

/** Earlier spellings of constraints, which the table of keywords does not have. */
const EARLIER = new Set(["nullable", "x-nullable", "dependencies", "additionalItems"]);

/** The keys beside a `$ref` replace the target's keys whole. */
export function overlay(target: JsonObject, siblings: JsonObject): JsonObject {
  const merged = inheritOrigin({ ...target, ...siblings }, target, siblings);
  inheritRecursion(merged, target);
  return merged;
}

function canOverlay(target: JsonObject, siblings: JsonObject): boolean {
  const added = Object.keys(siblings).filter(
    (key) => constrains(key) && !jsonEqual(siblings[key], target[key]),
  );
  if (added.length === 0) return true;
  const isIn = (schema: JsonObject) => (key: string) => Object.hasOwn(schema, key);
  return (
    !added.some(isIn(target)) &&
    !["unevaluatedProperties", "unevaluatedItems"].some(isIn(target)) &&
    !INTERACTING.some((group) => group.some(isIn(target)) && group.some(isIn(siblings)))
  );
}

/** A schema in which both the target and the keywords beside the `$ref` apply. */
export function joinSiblings(target: JsonObject, siblings: JsonObject): JsonObject {
  if (canOverlay(target, siblings)) return overlay(target, siblings);
  const allOf = [target, ...listAt(siblings, "allOf")];
  return inheritOrigin({ ...siblings, allOf }, siblings);
}

function saysNothingNew(target: JsonObject, siblings: JsonObject, key: string): boolean {
  if (!key.endsWith("nullable")) return jsonEqual(siblings[key], target[key]);
  return siblings[key] === false || listAt(target, "type").includes("null");
}

/** Before 2019-09, constraints beside a `$ref` are ignored. Annotations are kept for readers. */
export function withoutConstraints(
  target: JsonObject,
  siblings: JsonObject,
  dialect: Dialect,
  report: Report,
): JsonObject {
  const ignored = Object.keys(siblings).filter((key) => constrains(key) || EARLIER.has(key));
  if (ignored.length === 0) return siblings;
  // A remaining reference does not show what its target says, and its type is the likeliest repeat.
  const isRepeat = (key: string): boolean =>
    saysNothingNew(target, siblings, key) || (key === "type" && target.type === undefined);
  const [first, ...others] = ignored.filter((key) => !isRepeat(key));
  if (first !== undefined) {
    const names = listInWords(
      [first, ...others].map((key) => `"${key}"`),
      "and",
    );
    report({
      code: "ignored-keyword",
      span: keySpan(siblings, first),
      message: `${dialect.name} ignores ${names} beside a $ref.`,
      hint: first.endsWith("nullable")
        ? "To allow null, mark the schema that the $ref leads to as nullable."
        : 'To have both apply, put the $ref in an "allOf".',
    });
  }
  const kept = Object.entries(siblings).filter(([key]) => !ignored.includes(key));
  return inheritOrigin(Object.fromEntries(kept), siblings);
}
