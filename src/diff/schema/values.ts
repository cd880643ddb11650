/** Differences in the type and the listed values of one schema. */

import { keywords, mapSubschemas, TYPE_NAMES } from "../../schema/keywords.ts";
import { memberText } from "../../source/json-text.ts";
import {
  isObject,
  type Json,
  type JsonContainer,
  type JsonObject,
  valueAt,
  withSortedKeys,
} from "../../source/json-value.ts";
import { inheritOrigin } from "../../source/origin.ts";
import { effectOf, type Finding, HARMLESS, NARROWS, sourceOfKey, WIDENS } from "../finding.ts";
import { joined, say } from "../phrase.ts";
import { allowedTypes, valuesOf } from "./alternatives.ts";

function covers(types: string[], type: string): boolean {
  return types.includes(type) || (type === "integer" && types.includes("number"));
}

function isWithin(inner: string[], outer: string[]): boolean {
  return outer.length === 0 || (inner.length > 0 && inner.every((type) => covers(outer, type)));
}

/** If they have none, their other keywords are not worth comparing. */
export function haveCommonType(before: JsonObject, after: JsonObject): boolean {
  const [old, current] = [allowedTypes(before), allowedTypes(after)];
  if (old.length === 0 || current.length === 0) return true;
  return old.some((type) => covers(current, type)) || current.some((type) => covers(old, type));
}

/** Leaves out the keywords for types that either version refuses, since they constrain nothing in common. */
export function withKeywordsFor(schema: JsonObject, other: JsonObject): JsonObject {
  const allows = (types: string[], type: string): boolean =>
    types.length === 0 || types.includes(type) || (type === "number" && types.includes("integer"));
  const applies = ([key]: [string, Json]): boolean => {
    const type = keywords.get(key)?.appliesTo;
    return !type || [schema, other].every((each) => allows(allowedTypes(each), type));
  };
  return inheritOrigin(Object.fromEntries(Object.entries(schema).filter(applies)), schema);
}

export function compareTypes(before: JsonObject, after: JsonObject): Finding[] {
  const [old, current] = [allowedTypes(before), allowedTypes(after)];
  const [narrows, widens] = [!isWithin(old, current), !isWithin(current, old)];
  if (!narrows && !widens) return [];
  const name = (types: string[]): string => types.join(" | ") || "any";
  // A type such as `string[]` never meant anything, so nothing can have relied on it.
  const wasInvalid = old.some((type) => !TYPE_NAMES.includes(type));
  return [
    {
      code: "type-changed",
      effect: wasInvalid ? HARMLESS : effectOf(narrows, widens),
      message: say`changed type from ${name(old)} to ${name(current)}`,
      source: sourceOfKey(before, after, "type"),
    },
  ];
}

export const spelling = (value: Json): string => JSON.stringify(withSortedKeys(value));

/** Two 64-bit integers may be one double, so those go by their digits. */
export function memberSpelling(container: JsonContainer, key: string): string {
  const value = valueAt(container, key) ?? null;
  const isLarge = typeof value === "number" && Math.abs(value) > Number.MAX_SAFE_INTEGER;
  return isLarge ? memberText(container, key) : spelling(value);
}

const PROSE = /^(title|description|examples?|\$comment|\$ref|x-.*)$/;

function withoutProse(schema: Json): Json {
  if (!isObject(schema)) return schema;
  const kept = Object.entries(schema).filter(([key]) => !PROSE.test(key));
  return mapSubschemas(Object.fromEntries(kept), withoutProse);
}

/** Equal for two schemas that differ only in their prose. */
export const meaningOf = (schema: Json): string => spelling(withoutProse(schema));

function spelledValues(schema: JsonObject): string[] | undefined {
  if (schema.const !== undefined) return [memberSpelling(schema, "const")];
  const values = valuesOf(schema);
  return values?.map((_, index) => memberSpelling(values, String(index)));
}

export function compareValues(before: JsonObject, after: JsonObject): Finding[] {
  const [old, current] = [before, after].map(spelledValues);
  const source = sourceOfKey(before, after, "enum", "const");
  if (!old) {
    if (!current) return [];
    const message = say`is now limited to ${joined(current)}`;
    return [{ code: "values-limited", effect: NARROWS, message, source }];
  }
  if (!current) {
    const message = say`is no longer limited to ${joined(old)}`;
    return [{ code: "values-unlimited", effect: WIDENS, message, source }];
  }
  const [oldSet, newSet] = [new Set(old), new Set(current)];
  const removed = old.filter((value) => !newSet.has(value));
  const added = current.filter((value) => !oldSet.has(value));
  const findings: Finding[] = [];
  if (removed.length > 0) {
    const message = say`can no longer be ${joined(removed)}`;
    findings.push({ code: "value-removed", effect: NARROWS, message, source });
  }
  if (added.length > 0) {
    const message = say`can now be ${joined(added)}`;
    findings.push({ code: "value-added", effect: WIDENS, message, source });
  }
  return findings;
}
