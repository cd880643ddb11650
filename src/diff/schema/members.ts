/** Pairs up what is inside two objects or two arrays. */
import {
  type Json,
  type JsonObject,
  listAt,
  objectAt,
  objectEntries,
  stringAt,
  valueAt,
} from "../../source/json-value.ts";
import { headOf } from "../../source/origin.ts";
import type { Span } from "../../source/source-file.ts";
import { type Direction, sourceOf } from "../change.ts";
import { type Effect, type Finding, HARMLESS, NARROWS, NOTABLE, sourceOfKey } from "../finding.ts";
import { pairUp } from "../pair-up.ts";
import { type Phrase, say } from "../phrase.ts";
import { allowedTypes, alternativesOf } from "./alternatives.ts";
import { compareFields, type Field, fieldsOf } from "./fields.ts";

/** Two schemas to compare next. `step` is absent when they describe the same value as their parents. */
export interface Inner {
  step?: string;
  /** Where the new version names the step. */
  span?: Span;
  before: JsonObject;
  after: JsonObject;
  /** When they apply, if not always. */
  condition?: Phrase;
}

export interface Differences {
  findings: Finding[];
  inner: Inner[];
}

const DESCRIBED: Effect = { request: "notable", response: "compatible" };
const ANY_KEY = "*";
const ANYTHING: JsonObject = {};
const NOTHING: JsonObject = { not: {} };

/** The schemas for keys that are not named, by the pattern of those keys. */
function mapEntriesOf(schema: JsonObject): (Field & { schema: JsonObject })[] {
  const entries = objectEntries(schema, "patternProperties");
  const others = objectAt(schema, "additionalProperties");
  if (others) entries.push([ANY_KEY, others]);
  return entries.map(([name, member]) => ({ name, schema: member, span: headOf(member) }));
}

function refusesOthers(schema: JsonObject): boolean {
  return (schema.additionalProperties ?? schema.unevaluatedProperties) === false;
}

function compareMaps(before: JsonObject, after: JsonObject): Differences {
  const { pairs, removed, added } = pairUp(
    mapEntriesOf(before),
    mapEntriesOf(after),
    ({ name }) => name,
    ({ schema }) => stringAt(schema, "x-pattern-format"),
    () => "in order",
  );
  const step = (name: string): string => (pairs.length > 1 && name !== ANY_KEY ? `/${name}/` : "*");
  const findings = pairs.flatMap(([old, current]): Finding[] => {
    if (old.name === current.name) return [];
    const source = sourceOf("new", current.span);
    const message = say`now has keys that match ${current.name}, in place of ${old.name}`;
    const isFormat = old.name === ANY_KEY && current.schema["x-pattern-format"] !== undefined;
    if (isFormat) return [{ code: "format-changed", effect: HARMLESS, message, source }];
    return [{ code: "keys-changed", effect: NOTABLE, message, source }];
  });
  const named = (entry: Field): Field => ({
    ...entry,
    name: entry.name === ANY_KEY ? ANY_KEY : `/${entry.name}/`,
  });
  const isTyped = ({ schema }: { schema: JsonObject }): boolean =>
    alternativesOf(schema).some((choice) => allowedTypes(choice).length > 0);
  const unpaired = {
    pairs: [],
    removed: removed.filter(isTyped).map(named),
    added: added.filter(isTyped).map(named),
  };
  // An open object took anything under those keys until now.
  const gain = refusesOthers(before) ? HARMLESS : DESCRIBED;
  const loners = compareFields(unpaired, () => refusesOthers(after)).map((finding) =>
    finding.code === "field-added"
      ? { ...finding, effect: gain, message: say`is now described` }
      : finding,
  );
  return {
    findings: [...findings, ...loners],
    inner: pairs.map(([old, current]) => ({
      step: step(current.name),
      before: old.schema,
      after: current.schema,
    })),
  };
}

function compareOpenness(before: JsonObject, after: JsonObject): Finding[] {
  const isClosed = refusesOthers(after);
  if (isClosed === refusesOthers(before)) return [];
  const source = sourceOfKey(before, after, "additionalProperties", "unevaluatedProperties");
  return isClosed
    ? [{ code: "object-closed", effect: NARROWS, message: say`now refuses other keys`, source }]
    : [{ code: "object-opened", effect: HARMLESS, message: say`now allows other keys`, source }];
}

export function compareObjects(
  before: JsonObject,
  after: JsonObject,
  direction: Direction,
): Differences {
  const fields = pairUp(
    fieldsOf(before, direction),
    fieldsOf(after, direction),
    ({ name }) => name,
  );
  const isRefused = (name: string): boolean =>
    refusesOthers(after) || valueAt(after, "properties", name) === false;
  const maps = compareMaps(before, after);
  const inner = fields.pairs.flatMap(([old, current]) =>
    old.schema && current.schema
      ? { step: old.name, span: current.span, before: old.schema, after: current.schema }
      : [],
  );
  return {
    findings: [
      ...compareFields(fields, isRefused),
      ...maps.findings,
      ...compareOpenness(before, after),
    ],
    inner: [...inner, ...maps.inner],
  };
}

export function compareItems(before: JsonObject, after: JsonObject): Inner[] {
  const tuple = (schema: JsonObject): Json[] => [
    ...listAt(schema, "prefixItems"),
    ...listAt(schema, "items"),
  ];
  const itemAt = (schema: JsonObject, index: number): JsonObject => {
    const item = tuple(schema)[index] ?? schema.items;
    return objectAt(item) ?? (item === false ? NOTHING : ANYTHING);
  };
  const positions = Math.max(tuple(before).length, tuple(after).length);
  const inner = Array.from({ length: positions + 1 }, (_, index) => ({
    step: index === positions ? "[]" : `[${index}]`,
    before: itemAt(before, index),
    after: itemAt(after, index),
  }));
  return inner.filter((pair) => pair.before !== pair.after);
}
