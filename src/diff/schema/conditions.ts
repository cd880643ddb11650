/** Compares what holds only under a condition: `then`, `else`, and keys that depend on others. */
import { constrains } from "../../schema/keywords.ts";
import { mergeSchemas } from "../../schema/merge.ts";
import { type Condition, conditionsOf, mergedView } from "../../schema/merged.ts";
import { type JsonObject, listAt, objectEntries } from "../../source/json-value.ts";
import { headOf } from "../../source/origin.ts";
import { sideTable } from "../../source/side-table.ts";
import { sourceOf } from "../change.ts";
import { type Finding, NOTABLE } from "../finding.ts";
import { groupBy, pairUp } from "../pair-up.ts";
import { joined, type Phrase, plainText, say } from "../phrase.ts";
import { valuesOf, without } from "./alternatives.ts";
import type { Differences } from "./members.ts";
import { meaningOf, spelling } from "./values.ts";

interface Case {
  /** Equal for equal conditions. */
  key: string;
  condition: Phrase;
  /** Whether the words say all of the condition. */
  isSimple: boolean;
  schema: JsonObject;
}

/** For a test of one property against listed values: its name, and the values. */
function tagTest(test: JsonObject): { name: string; values: string[] } | undefined {
  const view = mergedView(test);
  const [[name, property] = [], ...others] = objectEntries(view, "properties");
  const values = property && valuesOf(mergedView(property));
  const saysMore =
    others.length > 0 ||
    listAt(view, "required").some((key) => key !== name) ||
    Object.keys(view).some((key) => constrains(key) && !/^(type|properties|required)$/.test(key));
  return name === undefined || !values || saysMore
    ? undefined
    : { name, values: values.map(spelling) };
}

/** A test for several values is a case for each, so that one more value is one more case. */
function casesOf({ when, schema }: Condition): Case[] {
  const simple = (condition: Phrase): Case => ({
    key: plainText(condition),
    condition,
    isSimple: true,
    schema,
  });
  if (when.kind === "present") return [simple(say`when ${when.key} is present`)];
  const tag = tagTest(when.schema);
  if (tag && when.kind === "if") {
    return tag.values.map((value) => simple(say`when ${tag.name} is ${value}`));
  }
  const key = `${when.kind} ${meaningOf(when.schema)}`;
  const other = when.kind === "if" ? say`when its ${"if"} holds` : say`unless its ${"if"} holds`;
  const condition = tag ? say`unless ${tag.name} is ${joined(tag.values, " or ")}` : other;
  return [{ key, condition, isSimple: false, schema }];
}

const CONDITIONAL = ["if", "then", "else", "dependentRequired", "dependentSchemas"];

interface Cases {
  always: JsonObject;
  cases: Case[];
}

const known = sideTable<JsonObject, Cases>();

function joinCases(first: Case, second: Case): Case {
  return { ...first, schema: mergeSchemas(first.schema, second.schema) };
}

function split(view: JsonObject): Cases {
  let found = known.get(view);
  if (!found) {
    const alike = groupBy(conditionsOf(view).flatMap(casesOf), ({ key }) => key);
    const cases = [...alike.values()].map((same) => same.reduce(joinCases));
    found = { always: cases.length > 0 ? without(view, CONDITIONAL) : view, cases };
    known.set(view, found);
  }
  return found;
}

/** Each case is compared with the rest of its schema around it, as a value meets it. */
export function compareConditions(before: JsonObject, after: JsonObject): Differences {
  const [old, current] = [split(before), split(after)];
  const { pairs, removed, added } = pairUp(
    old.cases,
    current.cases,
    ({ key }) => key,
    ({ isSimple, schema }) => (isSimple ? undefined : meaningOf(schema)),
  );
  const findings = pairs.flatMap(([earlier, later]): Finding[] => {
    if (earlier.key === later.key) return [];
    const source = sourceOf("new", headOf(later.schema));
    const message = say`has a different ${"if"} rule`;
    return [{ code: "logic-changed", effect: NOTABLE, message, source }];
  });
  const under = ({ always }: Cases, { schema }: Case): JsonObject =>
    mergeSchemas(always, mergedView(schema));
  const inner = [
    ...pairs.map(([earlier, later]) => ({
      before: under(old, earlier),
      after: under(current, later),
      condition: later.condition,
    })),
    ...removed.map((each) => ({
      before: under(old, each),
      after: current.always,
      condition: each.condition,
    })),
    ...added.map((each) => ({
      before: old.always,
      after: under(current, each),
      condition: each.condition,
    })),
  ];
  return { findings, inner };
}
