/** Examples that nobody wrote for their schema, so that nobody is to blame if they do not fit it. */

import { isAboutDirection, type Mismatch } from "../../schema/mismatch.ts";
import { listInWords } from "../../schema/mismatch-message.ts";
import type { Resolver } from "../../schema/resolver.ts";
import { isComposed } from "../../schema/schema-examples.ts";
import { isStandIn } from "../../source/json/shorthand.ts";
import { isObject, type JsonObject, listAt } from "../../source/json-value.ts";
import { spanAt } from "../../source/origin.ts";
import type { Problem } from "../../source/problem.ts";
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

/**
 * Composed from properties, each of which is checked where it is written. An example that is inherited
 * through `allOf` counts too, if it is mere filler or the author has not chosen what pages show.
 */
export function isBorrowed(
  { parsed: { example }, parts }: Instance,
  { files, data }: Spec,
): boolean {
  if (example.kind !== "data" || !example.schema) return false;
  if (example.role === "composed") return true;
  if (example.role !== "schema" || givesExample(example.schema, data.resolver)) return false;
  return files.kind === "repository" || parts.some(({ value }) => isStandIn(value));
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
  if (mismatches.every(isAboutDirection)) return [];
  instance.parsed.schema = undefined;
  if (files.kind === "repository") return [];
  const missing = mismatches.filter(
    ({ missingKey, value }) => missingKey !== undefined && isComposed(value),
  );
  const firsts = new Map(missing.map((mismatch) => [mismatch.value, mismatch.path]));
  return [...firsts].map(([object, path]) => {
    const keys = missing
      .filter(({ value }) => value === object)
      .map(({ missingKey }) => `"${missingKey}"`);
    const wanted = `${keys.length > 1 ? "keys" : "key"} ${listInWords(keys, "and")}`;
    return {
      code: "incomplete-example",
      span: spanAt(instance.value, path, instance.span),
      message: `The example composed from these properties lacks the required ${wanted}.`,
    };
  });
}
