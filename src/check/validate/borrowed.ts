/** Examples that nobody wrote for their schema, so that nobody is to blame if they do not fit it. */

import { isAboutDirection, type Mismatch } from "../../schema/mismatch.ts";
import { listInWords } from "../../schema/mismatch-message.ts";
import type { Resolver } from "../../schema/resolver.ts";
import { isComposed } from "../../schema/schema-examples.ts";
import { isObject, type Json, type JsonObject, listAt } from "../../source/json-value.ts";
import { headOf, spanAt } from "../../source/origin.ts";
import type { Problem } from "../../source/problem.ts";
import type { Span } from "../../source/source-file.ts";
import type { Example } from "../../spec/example.ts";
import type { Spec } from "../../spec/model.ts";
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

/**
 * One that does not fit is not validated. An author who has put it on a page hears of the required
 * properties that have no example to give, at the schema that has them.
 */
export function judgeBorrowed(
  instance: Instance,
  mismatches: Mismatch[],
  { files }: Spec,
): Problem[] {
  const { example } = instance.parsed;
  if (mismatches.every(isAboutDirection) || example.kind !== "data") return [];
  instance.parsed.schema = undefined;
  if (files.kind === "repository") return [];
  const lacking = new Map<Json, { span: Span; keys: Set<string> }>();
  for (const { missingKey, value, path } of mismatches) {
    const isInherited = example.role !== "composed";
    if (missingKey === undefined || !(isInherited || isComposed(value))) continue;
    const span = isInherited
      ? headOf(example.schema ?? {})
      : spanAt(instance.value, path, instance.span);
    const keys = lacking.get(value)?.keys ?? new Set();
    lacking.set(value, { span, keys: keys.add(`"${missingKey}"`) });
  }
  const origin =
    example.role === "composed" ? "composed from these properties" : "that this schema inherits";
  return [...lacking.values()].map(({ span, keys }) => ({
    code: "incomplete-example",
    span,
    message: `The example ${origin} lacks the required ${keys.size > 1 ? "keys" : "key"} ${listInWords([...keys], "and")}.`,
  }));
}
