/** Examples that nobody wrote for their schema, so that nobody is to blame if they do not fit it. */

import { isAboutDirection, type Mismatch } from "../../schema/mismatch.ts";
import { listInWords } from "../../schema/mismatch-message.ts";
import type { Resolver } from "../../schema/resolver.ts";
import { isObject, type JsonObject, listAt } from "../../source/json-value.ts";
import { headOf } from "../../source/origin.ts";
import type { Problem } from "../../source/problem.ts";
import type { Example } from "../../spec/example.ts";
import type { Instance } from "../parsed-example.ts";

/** An inline member of `allOf` is part of its schema, and its example is meant for the whole. */
function givesExample(schema: JsonObject, resolver: Resolver): boolean {
  if (Object.hasOwn(schema, "example") || Object.hasOwn(schema, "examples")) return true;
  return listAt(schema, "allOf")
    .filter(isObject)
    .some(
      (member) =>
        resolver.homeOf(member)?.path.at(-2) === "allOf" && givesExample(member, resolver),
    );
}

/** Composed from properties, or inherited through `allOf`. Each piece is checked where it is written. */
export function isBorrowed(example: Example, resolver: Resolver): boolean {
  if (example.kind !== "data" || !example.schema) return false;
  const { role, schema } = example;
  return role === "composed" || (role === "schema" && !givesExample(schema, resolver));
}

/** One that does not fit is not validated. Its author hears only of keys that have no example to give. */
export function judgeBorrowed({ parsed }: Instance, mismatches: Mismatch[]): Problem[] {
  const { example } = parsed;
  if (mismatches.every(isAboutDirection) || example.kind !== "data" || !example.schema) return [];
  parsed.schema = undefined;
  const keys = new Set(mismatches.flatMap(({ missingKey }) => missingKey ?? []));
  if (keys.size === 0) return [];
  const names = listInWords(
    [...keys].map((key) => `"${key}"`),
    "and",
  );
  const origin =
    example.role === "composed" ? "composed from these properties" : "that this schema inherits";
  const message = `The example ${origin} lacks the required ${keys.size > 1 ? "keys" : "key"} ${names}.`;
  return [{ code: "incomplete-example", span: headOf(example.schema), message }];
}
