/** Changes to the default push rules, and what they do to notifications. */
import { type Change, type Comparison, type Side, sourceOf } from "../../diff/change.ts";
import { pairUp } from "../../diff/pair-up.ts";
import { joined, type Phrase, say, unquoted } from "../../diff/phrase.ts";
import { spelling } from "../../diff/schema/values.ts";
import { jsonEqual, listAt } from "../../source/json-value.ts";
import { valueSpan } from "../../source/origin.ts";
import { type DefaultRule, findDefaultRules } from "../checks/default-rules.ts";
import { compareOutcomes } from "./outcomes.ts";
import { builtProbes, exampleProbes } from "./probes.ts";

function changeTo(
  side: Side,
  { id, kind, rule }: DefaultRule,
  code: string,
  message: Phrase,
): Change {
  const source = sourceOf(side, valueSpan(rule, "rule_id"));
  const details = { kind, rule };
  return {
    area: "push",
    code,
    impact: "notable",
    subject: id,
    message,
    source,
    places: [],
    details,
  };
}

function differencesOf(before: DefaultRule, after: DefaultRule): Phrase[] {
  const [old, current] = [before.rule, after.rule];
  const found: Phrase[] = [];
  if (before.kind !== after.kind) found.push(say`moved from ${before.kind} to ${after.kind}`);
  if ((old.enabled === false) !== (current.enabled === false)) {
    found.push(current.enabled === false ? say`is now disabled` : say`is now enabled`);
  }
  // Every condition must hold, so their order means nothing.
  const conditions = pairUp(listAt(old, "conditions"), listAt(current, "conditions"), spelling);
  for (const condition of conditions.removed) {
    found.push(say`lost the condition ${spelling(condition)}`);
  }
  for (const condition of conditions.added) {
    found.push(say`gained the condition ${spelling(condition)}`);
  }
  for (const key of ["pattern", "actions"].filter((name) => !jsonEqual(old[name], current[name]))) {
    const [from, to] = [spelling(old[key] ?? null), spelling(current[key] ?? null)];
    found.push(say`changed its ${unquoted(key)} from ${from} to ${to}`);
  }
  return found;
}

/** Each rule that has overtaken others of its kind, with those others. */
function overtakings(pairs: [DefaultRule, DefaultRule][], order: DefaultRule[]) {
  const kept = pairs.filter(([old, current]) => old.kind === current.kind).map(([, rule]) => rule);
  return kept.flatMap((rule, index) => {
    const passed = kept
      .slice(0, index)
      .filter((other) => other.kind === rule.kind && order.indexOf(other) > order.indexOf(rule));
    return passed.length > 0 ? [{ rule, passed }] : [];
  });
}

function distinct(rules: DefaultRule[]): DefaultRule[] {
  return rules.filter((rule) => rules.find(({ id }) => id === rule.id) === rule);
}

export const pushRuleComparison: Comparison = {
  area: "push",
  title: "Default push rules",
  compare(before, after) {
    const old = distinct(findDefaultRules(before.parsedExamples));
    const current = distinct(findDefaultRules(after.parsedExamples));
    const { pairs, removed, added } = pairUp(old, current, ({ id }) => id);
    const edited = pairs.filter((pair) => differencesOf(...pair).length > 0);
    const reordered = overtakings(pairs, current);
    const changes = [
      ...removed.map((rule) => changeTo("old", rule, "rule-removed", say`was removed`)),
      ...added.map((rule) => changeTo("new", rule, "rule-added", say`was added to ${rule.kind}`)),
      ...edited.map(([was, rule]) =>
        changeTo("new", rule, "rule-changed", joined(differencesOf(was, rule), ", and ")),
      ),
      ...reordered.map(({ rule, passed }) => {
        const ids = passed.map(({ id }) => id);
        return changeTo("new", rule, "rule-reordered", say`now comes before ${joined(ids)}`);
      }),
    ];
    if (changes.length === 0) return [];
    const touched = [
      ...removed,
      ...added,
      ...edited.flat(),
      ...reordered.flatMap(({ rule, passed }) => [rule, ...passed]),
    ];
    const probes = [...exampleProbes(after, before), ...builtProbes(touched, [...old, ...current])];
    return [
      ...changes,
      ...compareOutcomes(
        old,
        current,
        probes,
        touched.map(({ id }) => id),
      ),
    ];
  },
};
