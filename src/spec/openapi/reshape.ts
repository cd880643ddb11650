import type { Json, JsonObject } from "../../source/json-value.ts";
import { headOf, originOf, setOrigin } from "../../source/origin.ts";

/**
 * An object that stands where `source` does, without the members that are undefined.
 * `renamed` gives the key under which a member was written, if that was another.
 */
export function derived(
  source: JsonObject,
  members: Record<string, Json | undefined>,
  renamed: Record<string, string> = {},
): JsonObject {
  const object = Object.fromEntries(
    Object.entries(members).filter((entry): entry is [string, Json] => entry[1] !== undefined),
  );
  const member = (key: string) =>
    originOf(source)?.member((Object.hasOwn(renamed, key) && renamed[key]) || key);
  setOrigin(object, { head: headOf(source), member });
  return object;
}

export function membersWhere(source: JsonObject, isKept: (key: string) => boolean): JsonObject {
  return Object.fromEntries(Object.entries(source).filter(([key]) => isKept(key)));
}

export function without(source: JsonObject, ...keys: string[]): JsonObject {
  return membersWhere(source, (key) => !keys.includes(key));
}

/** A map with each member converted, in the same place. */
export function mapMembers(
  source: JsonObject,
  convert: (member: Json, key: string) => Json | undefined,
): JsonObject {
  const entries = Object.entries(source).map(([key, member]) => [key, convert(member, key)]);
  return derived(source, Object.fromEntries(entries));
}
