/** Decides which old variant became which new one. Their order and titles may have changed. */

import { keywords } from "../../schema/keywords.ts";
import {
  type JsonObject,
  jsonEqual,
  listAt,
  objectAt,
  objectEntries,
  stringAt,
} from "../../source/json-value.ts";
import type { Pairing } from "../pair-up.ts";
import { allowedTypes, valuesOf } from "./alternatives.ts";

const namesIn = (schema: JsonObject): string[] => {
  const declared = Object.keys(objectAt(schema, "properties") ?? {});
  return declared.length > 0 ? declared : listAt(schema, "required").map(String);
};

/** From 0, for nothing in common, to 1. */
function overlap<Item>(left: Item[], right: Item[]): number {
  const all = new Set([...left, ...right]);
  return all.size === 0 ? 1 : (left.length + right.length - all.size) / all.size;
}

/** For each property that lists its values in both schemas, whether they share one. */
export function tagsAgree(before: JsonObject, after: JsonObject): boolean[] {
  return objectEntries(before, "properties").flatMap(([name, property]) => {
    const old = valuesOf(property);
    const current = valuesOf(objectAt(after, "properties", name) ?? {});
    if (!old || !current) return [];
    return [old.some((value) => current.some((other) => jsonEqual(value, other)))];
  });
}

/** Zero if one cannot be a version of the other. */
function likeness(before: JsonObject, after: JsonObject): number {
  if (jsonEqual(before, after)) return Number.MAX_SAFE_INTEGER;
  const [oldType, newType] = [before, after].map((schema) => allowedTypes(schema)[0]);
  const areNumbers = [oldType, newType].every((type) => type === "integer" || type === "number");
  if (oldType && newType && oldType !== newType && !areNumbers) return 0;
  const tags = tagsAgree(before, after);
  const hasSameTitle = before.title !== undefined && before.title === after.title;
  const sharedNames = overlap(namesIn(before), namesIn(after));
  const bothHaveFields = namesIn(before).length > 0 && namesIn(after).length > 0;
  if (!hasSameTitle && (tags.includes(false) || (bothHaveFields && sharedNames === 0))) return 0;
  const [oldItems, newItems] = [objectAt(before, "items"), objectAt(after, "items")];
  const clues = [
    oldType === newType,
    hasSameTitle,
    before.format === after.format,
    before.pattern === after.pattern,
    oldItems && newItems && likeness(oldItems, newItems) > 0,
  ];
  const sharedRequired = overlap(listAt(before, "required"), listAt(after, "required"));
  const agreeingTags = tags.filter(Boolean).length;
  return 1 + clues.filter(Boolean).length + 4 * agreeingTags + 3 * sharedNames + sharedRequired;
}

export function pairVariants(before: JsonObject[], after: JsonObject[]): Pairing<JsonObject> {
  return pairByLikeness(before, after, likeness);
}

/** The likest first. Two with a score of zero are never paired. */
export function pairByLikeness(
  before: JsonObject[],
  after: JsonObject[],
  scoreOf: (before: JsonObject, after: JsonObject) => number,
): Pairing<JsonObject> {
  const candidates = before
    .flatMap((old) => after.map((current) => ({ old, current, score: scoreOf(old, current) })))
    .filter(({ score }) => score > 0)
    .sort((left, right) => right.score - left.score);
  const [removed, added] = [new Set(before), new Set(after)];
  const pairs: [JsonObject, JsonObject][] = [];
  for (const { old, current } of candidates) {
    if (!removed.has(old) || !added.has(current)) continue;
    pairs.push([old, current]);
    removed.delete(old);
    added.delete(current);
  }
  return { pairs, removed: [...removed], added: [...added] };
}

/** Whether another variant takes every value of this one's simple type, as a bare `string` does. */
export function isCovered(variant: JsonObject, others: JsonObject[]): boolean {
  const [type] = allowedTypes(variant);
  if (type === undefined || type === "object" || type === "array") return false;
  const isBare = (other: JsonObject): boolean =>
    Object.keys(other).every((key) => key === "type" || (keywords.get(key)?.isAnnotation ?? true));
  return others.some((other) => allowedTypes(other)[0] === type && isBare(other));
}

export function variantName(schema: JsonObject): string {
  const [type = "any"] = allowedTypes(schema);
  if (type !== "object") return type;
  const fields = namesIn(schema);
  return stringAt(schema, "title") ?? (fields.length > 0 ? `{${fields.join(", ")}}` : type);
}
