import { isObject, type Json, type JsonObject, listAt } from "../source/json-value.ts";
import { recursionTarget } from "./recursion.ts";

/** The schema and all that must hold with it, through `allOf` and remaining references. */
export function conjunctsOf(schema: Json | undefined): JsonObject[] {
  if (!isObject(schema)) return [];
  if (schema.allOf === undefined && schema.$ref === undefined) return [schema];
  // A set is iterated in insertion order, so it serves as the queue too.
  const found = new Set([schema]);
  for (const part of found) {
    for (const member of [...listAt(part.allOf), recursionTarget(part)]) {
      if (isObject(member)) found.add(member);
    }
  }
  return [...found];
}
