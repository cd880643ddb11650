import {
  isContainer,
  isObject,
  type Json,
  type JsonContainer,
  type JsonObject,
  setMember,
  valueAt,
} from "../source/json-value.ts";
import { headOf, inheritOrigin, originOf, setOrigin } from "../source/origin.ts";
import { sideTable } from "../source/side-table.ts";
import { inheritRecursion } from "./recursion.ts";

const flattened = sideTable<JsonContainer, JsonContainer>();

/** Each name keeps the place of the last list that has it. */
function unionOf(earlier: Json[], later: Json[]): Json[] {
  const names = [...new Set([...earlier, ...later])];
  setOrigin(names, {
    head: headOf(later),
    member(index) {
      const name = names[Number(index)] ?? null;
      const list = later.includes(name) ? later : earlier;
      return originOf(list)?.member(String(list.indexOf(name)));
    },
  });
  return names;
}

/** Maps merge deeply and lists are replaced, except `required`, which is the union. */
export function mergeObjects(base: JsonObject, over: JsonObject): JsonObject {
  const merged = { ...base };
  for (const [key, value] of Object.entries(over)) {
    const earlier = valueAt(base, key);
    if (isObject(earlier) && isObject(value)) {
      setMember(merged, key, earlier === value ? value : mergeObjects(earlier, value));
    } else if (key === "required" && Array.isArray(earlier) && Array.isArray(value)) {
      merged.required = unionOf(earlier, value);
    } else {
      setMember(merged, key, value);
    }
  }
  inheritRecursion(merged, base);
  inheritRecursion(merged, over);
  return inheritOrigin(merged, base, over);
}

function flattenMembers(container: JsonContainer): JsonContainer {
  const entries = Object.entries(container).map(([key, member]): [string, Json] => [
    key,
    flatten(member),
  ]);
  if (entries.every(([key, member]) => member === valueAt(container, key))) return container;
  if (Array.isArray(container)) {
    return inheritOrigin(
      entries.map(([, member]) => member),
      container,
    );
  }
  const copy = Object.fromEntries(entries);
  inheritRecursion(copy, container);
  return inheritOrigin(copy, container);
}

function mergeAllOf(object: JsonObject): JsonObject {
  const { allOf, ...own } = object;
  if (!Array.isArray(allOf)) return object;
  inheritRecursion(own, object);
  const parts = [...allOf.filter(isObject), inheritOrigin(own, object)];
  return parts.reduce((merged, part) => mergeObjects(merged, part));
}

/**
 * Merges every `allOf` in a resolved value: members left to right, then the object's own keys.
 * This is the view for readers. Validation keeps the members apart, so that each one holds.
 */
export function flatten(value: JsonObject): JsonObject;
export function flatten(value: Json): Json;
export function flatten(value: Json): Json {
  if (!isContainer(value)) return value;
  let result = flattened.get(value);
  if (!result) {
    const inner = flattenMembers(value);
    result = Array.isArray(inner) ? inner : mergeAllOf(inner);
    flattened.set(value, result);
    flattened.set(result, result);
  }
  return result;
}
