/** Examples that nobody wrote for their schema, so that nobody is to blame if they do not fit it. */
import { listInWords } from "../../schema/mismatch-message.ts";
import type { Mismatch } from "../../schema/validate.ts";
import { headOf } from "../../source/origin.ts";
import type { Problem } from "../../source/problem.ts";
import type { Example } from "../../spec/example.ts";
import type { Instance } from "../parsed-example.ts";

/** Composed from properties, or inherited through `allOf`. Each piece is checked where it is written. */
export function isBorrowed(example: Example): boolean {
  if (example.kind !== "data" || !example.schema) return false;
  const { role, schema } = example;
  const hasOwn = Object.hasOwn(schema, "example") || Object.hasOwn(schema, "examples");
  return role === "composed" || (role === "schema" && !hasOwn);
}

/** One that does not fit is not validated. Its author hears only of keys that have no example to give. */
export function judgeBorrowed({ parsed }: Instance, mismatches: Mismatch[]): Problem[] {
  const { example } = parsed;
  if (mismatches.length === 0 || example.kind !== "data" || !example.schema) return [];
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
