/** Differences in the keywords that bound or describe one value. */
import { compareNumbers, isMultiple, writtenAt } from "../../schema/decimal.ts";
import { allValuesOf } from "../../schema/merged.ts";
import { type Json, type JsonObject, jsonEqual } from "../../source/json-value.ts";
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
import { meaningOf, memberSpelling, spelling } from "./values.ts";

type Value = Json | undefined;

/** The keywords of each bound. Of two, the tighter one counts. */
const BOUNDS = [
  ["minimum", "exclusiveMinimum"],
  ["maximum", "exclusiveMaximum"],
  ...["Length", "Items", "Properties", "Contains"].flatMap((noun) => [
    [`min${noun}`],
    [`max${noun}`],
  ]),
];

/** What a change within one of these allows is beyond a comparison of keywords, so a person must look. */
const LOGIC = [
  "not",
  "contains",
  "propertyNames",
  "unevaluatedProperties",
  "unevaluatedItems",
  "contentSchema",
];

export function describeKeyword(keyword: string, old: Value, current: Value): Phrase {
  const show = (value: Json): string => (typeof value === "string" ? value : spelling(value));
  if (old === undefined) return say`now has ${`${keyword}: ${show(current ?? null)}`}`;
  if (current === undefined) return say`no longer has ${`${keyword}: ${show(old)}`}`;
  return say`changed ${keyword} from ${show(old)} to ${show(current)}`;
}

interface Bound {
  schema: JsonObject;
  keyword: string;
}

/** Positive if `first` allows less than `second`. */
function compareTightness(first: Bound, second: Bound): number {
  const order = compareNumbers(
    writtenAt(first.schema, first.keyword),
    writtenAt(second.schema, second.keyword),
  );
  const isOpen = ({ keyword }: Bound): number => Number(keyword.startsWith("exclusive"));
  return (
    (/^(min|exclusiveMin)/.test(first.keyword) ? order : -order) || isOpen(first) - isOpen(second)
  );
}

function boundOf(schema: JsonObject, names: string[]): Bound | undefined {
  const isDefault = (keyword: string): boolean =>
    /^min[A-Z]/.test(keyword) && schema[keyword] === (keyword === "minContains" ? 1 : 0);
  const written = names.filter((name) => typeof schema[name] === "number" && !isDefault(name));
  return written
    .map((keyword) => ({ schema, keyword }))
    .sort(compareTightness)
    .at(-1);
}

function describeBounds(old: Bound | undefined, current: Bound | undefined): Phrase {
  const [from, to] = [old, current].map(
    (bound) => bound && memberSpelling(bound.schema, bound.keyword),
  );
  if (!old || !current || old.keyword === current.keyword) {
    return describeKeyword((old ?? current)?.keyword ?? "", from, to);
  }
  return say`now has ${`${current.keyword}: ${to}`} in place of ${`${old.keyword}: ${from}`}`;
}

function compareBounds(before: JsonObject, after: JsonObject): Finding[] {
  return BOUNDS.flatMap((names): Finding[] => {
    const [old, current] = [boundOf(before, names), boundOf(after, names)];
    const order = old && current ? compareTightness(current, old) : Number(!old) - Number(!current);
    if (order === 0) return [];
    const source = sourceOfKey(before, after, (current ?? old)?.keyword ?? "");
    const message = describeBounds(old, current);
    return [{ code: "constraint-changed", effect: order > 0 ? NARROWS : WIDENS, message, source }];
  });
}

function multipleEffect(old: Json[], current: Json[]): Effect {
  const written = (value: Json) => ({ value, span: () => undefined });
  const implies = (known: Json[], wanted: Json[]): boolean =>
    wanted.every((part) => known.some((whole) => isMultiple(written(whole), written(part))));
  return effectOf(!implies(old, current), !implies(current, old));
}

/** For a keyword that each member of an `allOf` may have: the values that came and went. */
function compareLists(before: JsonObject, after: JsonObject, keyword: string) {
  const [old = [], current = []] = [before, after].map((schema) => allValuesOf(schema, keyword));
  const only = (values: Json[], others: Json[]): Json[] =>
    values.filter((value) => !others.some((other) => meaningOf(other) === meaningOf(value)));
  const source = sourceOfKey(before, after, keyword);
  return { old, current, removed: only(old, current), added: only(current, old), source };
}

function comparePatternsAndMultiples(before: JsonObject, after: JsonObject): Finding[] {
  // A pattern that arrives with a format spells out a grammar that the prose already demanded.
  const spellsOutFormat = !before.format && !before.pattern && after.format;
  return ["multipleOf", ...(spellsOutFormat ? [] : ["pattern"])].flatMap((keyword): Finding[] => {
    const { old, current, removed, added, source } = compareLists(before, after, keyword);
    const [[gone], [fresh]] = [removed, added];
    if (gone === undefined && fresh === undefined) return [];
    const patternEffect =
      gone && fresh ? NOTABLE : effectOf(fresh !== undefined, gone !== undefined);
    const effect = keyword === "pattern" ? patternEffect : multipleEffect(old, current);
    const message = describeKeyword(keyword, gone, fresh);
    return [{ code: "constraint-changed", effect, message, source }];
  });
}

function compareLogic(before: JsonObject, after: JsonObject): Finding[] {
  return LOGIC.flatMap((keyword): Finding[] => {
    const { removed, added, source } = compareLists(before, after, keyword);
    // Whether an object refuses other keys is compared with its members.
    const counts = (rule: Json): boolean =>
      keyword === "unevaluatedProperties"
        ? typeof rule !== "boolean"
        : keyword === "not" || rule !== true;
    const [hasGone, hasCome] = [removed.some(counts), added.some(counts)];
    if (!hasGone && !hasCome) return [];
    const code = "logic-changed";
    if (hasGone && hasCome) {
      return [{ code, effect: NOTABLE, message: say`has a different ${keyword} rule`, source }];
    }
    const message = hasCome ? say`has a new ${keyword} rule` : say`has lost its ${keyword} rule`;
    return [{ code, effect: effectOf(hasCome, hasGone), message, source }];
  });
}

export function compareConstraints(before: JsonObject, after: JsonObject): Finding[] {
  const findings = [...compareBounds(before, after), ...comparePatternsAndMultiples(before, after)];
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
  compare("uniqueItems", "constraint-changed", (old, current) => {
    if (current === true) return NARROWS;
    return old === true ? WIDENS : undefined;
  });
  compare("default", "default-changed", (old) => (old === undefined ? HARMLESS : NOTABLE));
  for (const keyword of ["format", "contentMediaType", "contentEncoding"]) {
    compare(keyword, "format-changed", (old, current) => (old && current ? NOTABLE : HARMLESS));
  }
  compare("xml", "encoding-changed", () => NOTABLE);
  return [...findings, ...compareLogic(before, after), ...compareDeprecation(before, after)];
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
