/**
 * A resolved value is finite, and of a modest size as a tree. Where a `$ref` would close a loop, or its
 * target is very large, it stays, and leads to its target.
 */
import { isObject, type Json, type JsonObject } from "../source/json-value.ts";

const targets = new WeakMap<JsonObject, () => Json | undefined>();

export function markRecursion(reference: JsonObject, target: () => Json | undefined): void {
  targets.set(reference, target);
}

/** The schema that a remaining `$ref` stands for. Nothing for any other object. */
export function recursionTarget(schema: JsonObject): JsonObject | undefined {
  const target = targets.get(schema)?.();
  return isObject(target) ? target : undefined;
}

const unread = new WeakSet<JsonObject>();

/** For what stands in for a `$ref` that failed. It takes any value, but proves nothing of it. */
export function markUnread(schema: JsonObject): void {
  unread.add(schema);
}

export function isUnread(schema: JsonObject): boolean {
  return unread.has(schema);
}

export function isLink(schema: JsonObject): boolean {
  return targets.has(schema);
}

export function inheritRecursion(copy: JsonObject, source: JsonObject): void {
  const target = targets.get(source);
  if (target) targets.set(copy, target);
}
