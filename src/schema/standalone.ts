import type { Json, JsonObject } from "../source/json-value.ts";
import { asSchema } from "./keywords.ts";
import type { Documents } from "./read/locator.ts";
import { Resolver } from "./resolver.ts";

/** Resolves a schema that comes with specproof, and that refers only to itself and to meta-schemas. */
export function standaloneSchema(written: Json): JsonObject {
  const files: Documents = {
    find: () => undefined,
    escapes: () => false,
    suggest: () => "",
    raw: () => written,
    text: () => undefined,
    identified: () => new Map(),
    loadedPaths: () => [],
  };
  const resolver = new Resolver(files, ({ code, message }) => {
    if (code !== "ignored-keyword" && code !== "foreign-keyword") throw new Error(message);
  });
  return asSchema(resolver.resolve(written, "schema.json", "schema")) ?? {};
}
