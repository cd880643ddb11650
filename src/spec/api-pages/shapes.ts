/** Tells when two views are one schema, reached by different ways. */
import { keywords } from "../../schema/keywords.ts";
import { mergedView } from "../../schema/merged.ts";
import {
  isContainer,
  type JsonContainer,
  type JsonObject,
  jsonEqual,
  listAt,
} from "../../source/json-value.ts";
import { alternativesOf, elementsOf, hasProperties } from "../blocks/structure.ts";

/** A longer list of values is worth a place of its own. */
const SHORT_ENUM = 24;

const STRUCTURE = [
  "properties",
  "oneOf",
  "anyOf",
  "then",
  "allOf",
  "patternProperties",
  "prefixItems",
  "items",
  "additionalProperties",
];

function hasLongEnum(view: JsonObject): boolean {
  return listAt(view, "enum").length > SHORT_ENUM;
}

/** The part that a `$ref` with a description beside it shares with its target. A scalar has none. */
export function coreOf(view: JsonObject): JsonContainer | undefined {
  for (const keyword of STRUCTURE) {
    const value = view[keyword];
    if (isContainer(value)) return value;
  }
  return hasLongEnum(view) ? listAt(view, "enum") : undefined;
}

/** Annotations may differ, and so may `type`, since one use of a schema may allow `null`. */
export function isSameShape(left: JsonObject, right: JsonObject): boolean {
  if (left === right) return true;
  return [...Object.keys(left), ...Object.keys(right)].every((key) => {
    if (key === "type" || left[key] === right[key]) return true;
    const keyword = keywords.get(key);
    if (!keyword || keyword.isAnnotation) return true;
    return key === "required" && jsonEqual(left[key], right[key]);
  });
}

/** Whether it takes more to show than a type in words. A plain list or map does not. */
export function isSubstantial(view: JsonObject): boolean {
  if (hasProperties(view) || hasLongEnum(view) || elementsOf(view).length > 1) return true;
  return alternativesOf(view).some(({ schema }) => coreOf(mergedView(schema)));
}
