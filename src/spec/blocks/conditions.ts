/** Puts the `if` of a schema into words. */
import { flatten } from "../../schema/flatten.ts";
import { keywords, typesOf } from "../../schema/keywords.ts";
import type { conditionsOf } from "../../schema/merged.ts";
import { extentOf } from "../../source/extent.ts";
import { jsonText } from "../../source/json-text.ts";
import {
  isObject,
  type JsonObject,
  listAt,
  objectAt,
  objectEntries,
  stringAt,
} from "../../source/json-value.ts";
import { stringsAt } from "../openapi/operations.ts";
import { literal, series } from "./phrase.ts";
import type { Phrase } from "./types.ts";

type When = ReturnType<typeof conditionsOf>[number]["when"];

/** A test that has no plain wording is quoted as JSON, up to this many values. */
const MAX_QUOTED_VALUES = 30;

const COMPARISONS = new Map([
  ["minimum", "at least "],
  ["maximum", "at most "],
  ["exclusiveMinimum", "greater than "],
  ["exclusiveMaximum", "less than "],
  ["const", ""],
]);

function assertionsOf(schema: JsonObject): string[] {
  return Object.keys(schema).filter(
    (key) => key === "$ref" || (keywords.has(key) && !keywords.get(key)?.isAnnotation),
  );
}

function quoted(schema: JsonObject): Phrase {
  const title = stringAt(schema, "title");
  if (title !== undefined) return [title];
  const isShort = extentOf(schema).values <= MAX_QUOTED_VALUES;
  return isShort ? [{ code: jsonText(schema) }] : ["a further schema"];
}

/** What follows "is", if the schema makes one simple test. */
function predicateOf(schema: JsonObject): Phrase | undefined {
  const tests = assertionsOf(schema).filter((key) => key !== "type");
  const [test] = tests;
  if (test === undefined) {
    const types = typesOf(schema).map((type) => [type]);
    return types.length > 0 ? ["of type ", ...series(types, "or")] : undefined;
  }
  if (tests.length > 1) return undefined;
  const comparison = COMPARISONS.get(test);
  if (comparison !== undefined) return [comparison, ...literal(schema, test)];
  if (test !== "enum") return undefined;
  const values = listAt(schema, "enum");
  return series(
    values.map((_, index) => literal(values, index)),
    "or",
  );
}

/** The clauses that must all hold. `path` leads to the value that `schema` tests. */
function clausesOf(schema: JsonObject, path: string[], isNegated: boolean): Phrase[] {
  const nameOf = (keys: string[]) => (keys.length > 0 ? { code: keys.join(".") } : "the value");
  const tests = assertionsOf(schema).filter((key) => key !== "type");
  const negated = objectAt(schema, "not");
  if (negated && tests.length === 1) {
    const clauses = clausesOf(negated, path, !isNegated);
    if (clauses.length === 1) return clauses;
  }
  if (tests.length > 0 && tests.every((key) => key === "properties" || key === "required")) {
    const tested = objectEntries(schema, "properties").filter(
      ([, member]) => assertionsOf(member).length > 0,
    );
    const present = stringsAt(schema, "required").filter(
      (key) => !tested.some(([name]) => name === key),
    );
    return [
      ...tested.flatMap(([key, member]) => clausesOf(member, [...path, key], isNegated)),
      ...present.map((key) => [nameOf([...path, key]), isNegated ? " is absent" : " is present"]),
    ];
  }
  const predicate = predicateOf(schema);
  if (predicate) return [[nameOf(path), isNegated ? " is not " : " is ", ...predicate]];
  const matches = isNegated ? " does not match " : " matches ";
  const isPattern = tests.length === 1 && typeof schema.pattern === "string";
  return [[nameOf(path), matches, ...(isPattern ? literal(schema, "pattern") : quoted(schema))]];
}

/** A sentence that is true of the values that fit `schema`, or of those that do not. */
export function testPhrase(schema: JsonObject, isNegated: boolean): Phrase {
  const clauses = clausesOf(flatten(schema), [], isNegated);
  return series(clauses, isNegated ? "or" : "and");
}

export function conditionPhrase(when: When): Phrase {
  if (when.kind === "present") return [{ code: when.key }, " is present"];
  return testPhrase(isObject(when.schema) ? when.schema : {}, when.kind === "unless");
}
