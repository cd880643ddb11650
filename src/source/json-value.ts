export type Json = null | boolean | number | string | Json[] | JsonObject;

export interface JsonObject {
  [key: string]: Json;
}

export type JsonContainer = JsonObject | Json[];

/** The way from a value down to one of its parts: object keys and array indexes, as strings. */
export type JsonPath = readonly string[];

export function isObject(value: unknown): value is JsonObject {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}

export function isContainer(value: unknown): value is JsonContainer {
  return typeof value === "object" && value !== null;
}

/** Follows own properties only, so that keys such as `constructor` mean nothing special. */
function follow(value: Json | undefined, path: JsonPath): Json | undefined {
  let current = value;
  for (let index = 0; index < path.length; index++) {
    const key = path[index] as string;
    if (!isContainer(current) || !Object.hasOwn(current, key)) return undefined;
    current = (current as JsonObject)[key];
  }
  return current;
}

export function valueAt(value: Json | undefined, ...path: JsonPath): Json | undefined {
  return follow(value, path);
}

export function objectAt(value: Json | undefined, ...path: JsonPath): JsonObject | undefined {
  const found = follow(value, path);
  return isObject(found) ? found : undefined;
}

export function stringAt(value: Json | undefined, ...path: JsonPath): string | undefined {
  const found = follow(value, path);
  return typeof found === "string" ? found : undefined;
}

/** Any value as text. `String` would throw on an object that has a `toString` key. */
export function asText(value: Json | undefined): string {
  return isContainer(value) ? JSON.stringify(value) : String(value ?? "");
}

/** The list at a path, or an empty one when there is none. */
export function listAt(value: Json | undefined, ...path: JsonPath): Json[] {
  const found = follow(value, path);
  return Array.isArray(found) ? found : [];
}

/** The members of the object at a path that are objects themselves. */
export function objectEntries(value: Json | undefined, ...path: JsonPath): [string, JsonObject][] {
  const found = follow(value, path);
  if (!isObject(found)) return [];
  return Object.entries(found).filter((entry): entry is [string, JsonObject] => isObject(entry[1]));
}

/** Assigns a member. Plain assignment would lose a `__proto__` key. */
export function setMember(target: JsonObject, key: string, value: Json): void {
  if (key === "__proto__") {
    Object.defineProperty(target, key, {
      value,
      enumerable: true,
      writable: true,
      configurable: true,
    });
  } else {
    target[key] = value;
  }
}

/** The JSON Schema name of a value's type. */
export function typeName(value: Json): string {
  if (value === null) return "null";
  if (Array.isArray(value)) return "array";
  if (typeof value === "number") return Number.isInteger(value) ? "integer" : "number";
  return typeof value;
}

export function jsonEqual(left: Json | undefined, right: Json | undefined): boolean {
  if (left === right) return true;
  if (!isContainer(left) || !isContainer(right)) return false;
  if (Array.isArray(left) !== Array.isArray(right)) return false;
  const keys = Object.keys(left);
  if (keys.length !== Object.keys(right).length) return false;
  return keys.every((key) => jsonEqual(valueAt(left, key), valueAt(right, key)));
}

/** Plain code-unit order, which does not depend on the machine's locale. */
export function compareText(left: string, right: string): number {
  if (left === right) return 0;
  return left < right ? -1 : 1;
}

export function sortedByKey<Value>(entries: [string, Value][]): [string, Value][] {
  return entries.toSorted(([left], [right]) => compareText(left, right));
}

/** A deep copy with the keys of each object sorted. */
export function withSortedKeys(value: Json): Json {
  if (Array.isArray(value)) return value.map(withSortedKeys);
  if (!isObject(value)) return value;
  const entries = sortedByKey(Object.entries(value));
  return Object.fromEntries(entries.map(([key, member]) => [key, withSortedKeys(member)]));
}
