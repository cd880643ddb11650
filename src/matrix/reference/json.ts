export type Json = null | boolean | number | string | Json[] | JsonObject;

export interface JsonObject {
  [key: string]: Json;
}

/** Input that the specification does not allow. The message says why. */
export class RejectedInput extends Error {
  override name = "RejectedInput";
}

/** Far beyond any real event, and far short of what overflows a stack. */
export const MAX_DEPTH = 1000;

export function checkDepth(depth: number): void {
  if (depth > MAX_DEPTH) {
    throw new RejectedInput(`The value is nested more than ${MAX_DEPTH} levels deep.`);
  }
}

export function isObject(value: unknown): value is JsonObject {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}

/** Follows own properties of objects only: `constructor`, `length` and indexes lead nowhere. */
export function property(value: Json | undefined, ...path: string[]): Json | undefined {
  let current = value;
  for (const name of path) {
    if (!isObject(current) || !Object.hasOwn(current, name)) return undefined;
    current = current[name];
  }
  return current;
}

/** The object under a key, or an empty one when the key is absent. */
export function optionalObject(parent: JsonObject, key: string): JsonObject {
  const value = property(parent, key);
  if (value === undefined) return {};
  if (isObject(value)) return value;
  throw new RejectedInput(`${quote(key)} must be an object, but is ${quote(value)}.`);
}

export function only(object: JsonObject, keys: readonly string[]): JsonObject {
  return Object.fromEntries(Object.entries(object).filter(([key]) => keys.includes(key)));
}

export function without(object: JsonObject, keys: readonly string[]): JsonObject {
  return Object.fromEntries(Object.entries(object).filter(([key]) => !keys.includes(key)));
}

const QUOTE_LENGTH = 80;

/** A value in a few words, for a message. */
export function quote(value: Json | undefined): string {
  if (value === undefined) return "absent";
  if (Array.isArray(value)) return "a list";
  if (isObject(value)) return "an object";
  if (typeof value !== "string") return String(value);
  if (value.length <= QUOTE_LENGTH) return JSON.stringify(value);
  return JSON.stringify(`${value.slice(0, QUOTE_LENGTH).replace(/[\ud800-\udbff]$/, "")}…`);
}
