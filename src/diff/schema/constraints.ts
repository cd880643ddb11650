/** Differences in the keywords that bound or describe one value. */
import { isObject, type Json, type JsonObject, jsonEqual } from "../../source/json-value.ts";
import {
  type Effect,
  effectOf,
  type Finding,
  HARMLESS,
  NARROWS,
  NOTABLE,
  sourceOfKey,
  WIDENS,
} from "../finding.ts";
import { type Phrase, say } from "../phrase.ts";
import { spelling } from "./values.ts";

type Value = Json | undefined;

const LOWER_BOUNDS = ["minimum", "exclusiveMinimum", "minLength", "minItems", "minProperties"];
const UPPER_BOUNDS = ["maximum", "exclusiveMaximum", "maxLength", "maxItems", "maxProperties"];

/** What a change to one of these allows is beyond a comparison of keywords, so a person must look. */
const LOGIC = [
  "not",
  "if",
  "then",
  "else",
  "contains",
  "minContains",
  "maxContains",
  "propertyNames",
  "dependentRequired",
  "dependentSchemas",
  "unevaluatedProperties",
  "unevaluatedItems",
];

const PROSE = /^(title|description|examples?|\$comment|\$ref|x-.*)$/;

function withoutProse(value: Json, areKeysNames = false): Json {
  if (Array.isArray(value)) return value.map((item) => withoutProse(item));
  if (!isObject(value)) return value;
  const kept = Object.entries(value).filter(([key]) => areKeysNames || !PROSE.test(key));
  return Object.fromEntries(
    kept.map(([key, member]) => [key, withoutProse(member, !areKeysNames && key === "properties")]),
  );
}

export function describeKeyword(keyword: string, old: Value, current: Value): Phrase {
  const show = (value: Json): string => (typeof value === "string" ? value : spelling(value));
  if (old === undefined) return say`now has ${`${keyword}: ${show(current ?? null)}`}`;
  if (current === undefined) return say`no longer has ${`${keyword}: ${show(old)}`}`;
  return say`changed ${keyword} from ${show(old)} to ${show(current)}`;
}

const numberOr = (value: Value, fallback: number): number =>
  typeof value === "number" ? value : fallback;

/** Nothing if the two spellings mean the same. */
function boundEffect(keyword: string, old: Value, current: Value): Effect | undefined {
  const isLower = LOWER_BOUNDS.includes(keyword);
  const lowest = /^min[A-Z]/.test(keyword) ? 0 : Number.NEGATIVE_INFINITY;
  const unbounded = isLower ? lowest : Number.POSITIVE_INFINITY;
  const [from, to] = [numberOr(old, unbounded), numberOr(current, unbounded)];
  if (from === to) return undefined;
  return to > from === isLower ? NARROWS : WIDENS;
}

function multipleEffect(old: Value, current: Value): Effect {
  const divides = (part: Value, whole: Value): boolean =>
    typeof part !== "number" || numberOr(whole, Number.NaN) % part === 0;
  return effectOf(!divides(current, old), !divides(old, current));
}

export function compareConstraints(before: JsonObject, after: JsonObject): Finding[] {
  const findings: Finding[] = [];
  const compare = (
    keyword: string,
    code: string,
    judge: (old: Value, current: Value) => Effect | undefined,
  ): void => {
    const [old, current] = [before[keyword], after[keyword]];
    const effect = jsonEqual(old, current) ? undefined : judge(old, current);
    if (!effect) return;
    const message = describeKeyword(keyword, old, current);
    findings.push({ code, effect, message, source: sourceOfKey(before, after, keyword) });
  };

  for (const keyword of [...LOWER_BOUNDS, ...UPPER_BOUNDS]) {
    compare(keyword, "constraint-changed", (old, current) => boundEffect(keyword, old, current));
  }
  compare("multipleOf", "constraint-changed", multipleEffect);
  compare("uniqueItems", "constraint-changed", (old, current) => {
    if (current === true) return NARROWS;
    return old === true ? WIDENS : undefined;
  });
  compare("default", "default-changed", (old) => (old === undefined ? HARMLESS : NOTABLE));
  compare("format", "format-changed", (old, current) => (old && current ? NOTABLE : HARMLESS));

  // A pattern that arrives with a format spells out a grammar that the prose already demanded.
  const spellsOutFormat = !before.format && !before.pattern && after.format;
  if (!spellsOutFormat) {
    compare("pattern", "constraint-changed", (old, current) =>
      old && current ? NOTABLE : effectOf(current !== undefined, old !== undefined),
    );
  }

  for (const keyword of LOGIC) {
    const [old, current] = [before, after].map((schema) =>
      withoutProse(schema[keyword] ?? null, keyword.startsWith("dependent")),
    );
    if (jsonEqual(old, current)) continue;
    const message = say`has a different ${keyword} rule`;
    const source = sourceOfKey(before, after, keyword);
    findings.push({ code: "logic-changed", effect: NOTABLE, message, source });
  }
  return [...findings, ...compareDeprecation(before, after)];
}

/** For a schema, a parameter or an operation. */
export function compareDeprecation(before: JsonObject, after: JsonObject): Finding[] {
  const isDeprecated = after.deprecated === true;
  if (isDeprecated === (before.deprecated === true)) return [];
  const source = sourceOfKey(before, after, "deprecated");
  return isDeprecated
    ? [{ code: "deprecated", effect: NOTABLE, message: say`is now deprecated`, source }]
    : [{ code: "undeprecated", effect: HARMLESS, message: say`is no longer deprecated`, source }];
}
