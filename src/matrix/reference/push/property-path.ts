import { isObject, type Json, type JsonObject, property } from "../json.ts";

/**
 * Splits at each dot. `\.` and `\\` are a literal dot and backslash; any other backslash stays.
 * @see https://spec.matrix.org/v1.19/appendices/#dot-separated-property-paths
 */
export function splitPropertyPath(path: string): string[] {
  const names: string[] = [];
  let name = "";
  for (const [token] of path.matchAll(/\\[.\\]|./gs)) {
    if (token === ".") {
      names.push(name);
      name = "";
    } else {
      name += token.at(-1);
    }
  }
  return [...names, name];
}

export function propertyAtPath(event: JsonObject, path: string): Json | undefined {
  let current: Json | undefined = event;
  for (const name of splitPropertyPath(path)) {
    if (!isObject(current)) return undefined;
    current = property(current, name);
  }
  return current;
}
