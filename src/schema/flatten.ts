import {
  isContainer,
  isObject,
  type Json,
  type JsonContainer,
  type JsonObject,
  valueAt,
} from "../source/json-value.ts";
import { inheritOrigin } from "../source/origin.ts";
import { sideTable } from "../source/side-table.ts";
import { discriminatorOf, selects } from "./discriminator.ts";
import { mergeData, mergeSchemas } from "./merge.ts";
import { meaningOf } from "./read/inclusion.ts";
import { inheritRecursion } from "./recursion.ts";

const flattened = sideTable<JsonContainer, JsonContainer>();

function flattenMembers(container: JsonContainer): JsonContainer {
  const entries = Object.entries(container).map(([key, member]): [string, Json] => [
    key,
    // A discriminator is known by its identity.
    key === "discriminator" && isObject(member) && member.propertyName ? member : flatten(member),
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

/** An heir is one of its parent's choices already, so it does not offer them again. */
function asInherited(parent: JsonObject, heir: JsonObject): JsonObject {
  const selection = discriminatorOf(parent);
  if (!selection || !selects(selection, heir)) return parent;
  const { discriminator, oneOf, anyOf, ...inherited } = parent;
  inheritRecursion(inherited, parent);
  return inheritOrigin(inherited, parent);
}

function mergeAllOf(object: JsonObject, written: JsonObject): JsonObject {
  const { allOf, ...own } = object;
  if (!Array.isArray(allOf) || !Array.isArray(written.allOf)) return object;
  const meaning = meaningOf(written.allOf);
  if (meaning === "data" || !allOf.every((part) => isObject(part) || typeof part === "boolean")) {
    return object;
  }
  inheritRecursion(own, object);
  const refusal = allOf.includes(false) ? [{ not: {} }] : [];
  const members = allOf.filter(isObject).map((member) => asInherited(member, written));
  const parts = [...members, ...refusal, inheritOrigin(own, object)];
  return parts.reduce((merged, part) =>
    meaning === "parts" ? mergeData(merged, part) : mergeSchemas(merged, part),
  );
}

/**
 * Merges every `allOf` in a resolved value, for readers and for `diff`. A schema means the same
 * afterwards: what cannot be merged stays in an `allOf`. Of annotations, the last one is kept.
 */
export function flatten(value: JsonObject): JsonObject;
export function flatten(value: Json): Json;
export function flatten(value: Json): Json {
  if (!isContainer(value)) return value;
  let result = flattened.get(value);
  if (!result) {
    const inner = flattenMembers(value);
    result = isObject(inner) && isObject(value) ? mergeAllOf(inner, value) : inner;
    flattened.set(value, result);
    flattened.set(result, result);
  }
  return result;
}
