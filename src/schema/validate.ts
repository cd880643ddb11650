import { type OutputUnit, validate as runValidator, type Schema } from "@cfworker/json-schema";
import {
  isObject,
  type Json,
  type JsonObject,
  type JsonPath,
  listAt,
  objectAt,
  valueAt,
} from "../source/json-value.ts";
import { parsePointer } from "./pointer.ts";
import { originalOf, prepare } from "./prepare.ts";

/** One way in which a value fails a schema. */
export interface Mismatch {
  /** `false` when the schema there allows nothing. */
  keyword: string;
  path: JsonPath;
  /** The part of the value that failed. For `propertyNames`, the key. */
  value: Json;
  /** The schema that holds the keyword. */
  schema: JsonObject;
  /** For `required` and `dependentRequired`. */
  missingKey?: string;
  /** Set when the key is at fault, not its value. */
  isAboutKey: boolean;
  /** For `type`, `enum` and `const`: everything that would have done, across a choice. */
  expected?: Json[];
}

/** Says that an author's shorthand covers a mismatch. */
export type Excuse = (mismatch: Mismatch) => boolean;

/** These errors only say that an error follows. */
const WRAPPERS = new Set([
  "allOf",
  "if",
  "properties",
  "patternProperties",
  "additionalProperties",
  "unevaluatedProperties",
  "propertyNames",
  "dependentSchemas",
  "items",
  "prefixItems",
  "unevaluatedItems",
]);

function errorsOf(value: Json, prepared: Json, stopAtFirst: boolean): OutputUnit[] {
  try {
    return runValidator(value, prepared as Schema, "2020-12", {}, stopAtFirst).errors;
  } catch (error) {
    if (!(error instanceof URIError)) throw error;
    // The validator cannot write a path through a key that holds half of a surrogate pair.
    return [{ keyword: "unicode", keywordLocation: "#/unicode", instanceLocation: "#", error: "" }];
  }
}

export function matches(value: Json, schema: JsonObject): boolean {
  return errorsOf(value, prepare(schema), true).length === 0;
}

function expectedOf(keyword: string, schema: JsonObject): Json[] | undefined {
  if (keyword === "const") return [schema.const ?? null];
  if (keyword === "enum") return listAt(schema.enum);
  return keyword === "type" ? [schema.type ?? null].flat() : undefined;
}

/** Lower is nearer: a branch of another type or with another tag is not the one that was meant. */
function remoteness(mismatches: Mismatch[], depth: number): number {
  const weigh = ({ keyword, path, expected }: Mismatch): number => {
    if (path.length === depth && expected) return keyword === "type" ? 10_000 : 1000;
    const isTag = path.length === depth + 1 && keyword !== "type" && expected;
    if (isTag) return 100;
    return path.length === depth ? 2 : 1;
  };
  return mismatches.reduce((sum, mismatch) => sum + weigh(mismatch), 0);
}

/** When every branch wants another value at one place, the message should list them all. */
function widen(mismatch: Mismatch, branches: Mismatch[][]): Mismatch {
  if (!mismatch.expected) return mismatch;
  const isAlike = (other: Mismatch): boolean =>
    other.expected !== undefined &&
    (other.keyword === "type") === (mismatch.keyword === "type") &&
    other.path.join("\n") === mismatch.path.join("\n");
  const expected = branches.flatMap((branch) => branch.find(isAlike)?.expected ?? []);
  return { ...mismatch, expected: [...new Set(expected)] };
}

function nearestBranch(choice: Mismatch, branches: Json[], excuse: Excuse): Mismatch[] {
  const outcomes = branches.map((branch) => collect(choice.value, branch, choice.path, excuse));
  const passing = branches.filter((branch) => errorsOf(choice.value, branch, true).length === 0);
  if (passing.length > 1) return excuse(choice) ? [] : [choice];
  const depth = choice.path.length;
  const [best = []] = outcomes.toSorted(
    (left, right) => remoteness(left, depth) - remoteness(right, depth),
  );
  return best.map((mismatch) => widen(mismatch, outcomes));
}

function missingKeyOf(error: OutputUnit): string | undefined {
  return /does not have (?:required property )?"(.*)"\.$/s.exec(error.error)?.[1];
}

function collect(root: Json, prepared: Json, prefix: JsonPath, excuse: Excuse): Mismatch[] {
  const found: Mismatch[] = [];
  let settled: OutputUnit | undefined;
  for (const error of errorsOf(root, prepared, false)) {
    const isInsideSettled =
      settled && error.keywordLocation.startsWith(`${settled.keywordLocation}/`);
    if (isInsideSettled || WRAPPERS.has(error.keyword)) continue;
    const route = parsePointer(error.keywordLocation);
    const path = parsePointer(error.instanceLocation);
    const holder = objectAt(prepared, ...route.slice(0, -1)) ?? {};
    const original = originalOf(holder);
    const isAboutName = route.some(
      (key, index) => key === "propertyNames" && route[index - 1] !== "properties",
    );
    const mismatch: Mismatch = {
      keyword: original ? error.keyword : "false",
      path: [...prefix, ...path],
      value: (isAboutName ? path.at(-1) : valueAt(root, ...path)) ?? null,
      schema: original ?? nearestOriginal(prepared, route),
      missingKey: missingKeyOf(error),
      isAboutKey: isAboutName || !original,
      expected: expectedOf(error.keyword, holder),
    };
    const isChoice = error.keyword === "oneOf" || error.keyword === "anyOf";
    settled = isChoice || error.keyword === "contains" ? error : undefined;
    if (isChoice) found.push(...nearestBranch(mismatch, listAt(holder, error.keyword), excuse));
    else if (!excuse(mismatch)) found.push(mismatch);
  }
  return found;
}

function nearestOriginal(prepared: Json, route: JsonPath): JsonObject {
  const holder = valueAt(prepared, ...route);
  const original = isObject(holder) ? originalOf(holder) : undefined;
  return original ?? (route.length === 0 ? {} : nearestOriginal(prepared, route.slice(0, -1)));
}

/** Every mismatch that is not excused. Of a failed `oneOf` or `anyOf`, only the nearest branch counts. */
export function validate(
  value: Json,
  schema: JsonObject,
  excuse: Excuse = () => false,
): Mismatch[] {
  const mismatches = collect(value, prepare(schema), [], excuse);
  const placeOf = (mismatch: Mismatch): string =>
    JSON.stringify([mismatch.path, mismatch.missingKey]);
  // One message a place is enough, and the validator puts a wrong type first.
  const firstAtPlace = new Map(
    mismatches.toReversed().map((mismatch) => [placeOf(mismatch), mismatch]),
  );
  return mismatches.filter((mismatch) => firstAtPlace.get(placeOf(mismatch)) === mismatch);
}
