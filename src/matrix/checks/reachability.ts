import type { Run } from "../../check/results.ts";
import { call, type NamedRunner, record } from "../../check/run/perform.ts";
import type { JsonObject } from "../../source/json-value.ts";
import { inheritOrigin, valueSpan } from "../../source/origin.ts";
import { type DefaultRule, EXAMPLE_USER, forUser, rulesetOf } from "./default-rules.ts";
import { candidatesFor } from "./witnesses.ts";

function reportDead({ id, rule, parsed }: DefaultRule, cause: string, blocker?: DefaultRule): void {
  parsed.problems.push({
    code: "unreachable-rule",
    span: valueSpan(rule, "rule_id"),
    message: `The default rule "${id}" can never fire: ${cause}.`,
    related: blocker && { label: "in the way", span: valueSpan(blocker.rule, "rule_id") },
  });
}

function prove(entry: DefaultRule, others: DefaultRule[], push: NamedRunner): void {
  const { id, kind, rule, parsed } = entry;
  const rules = rulesetOf(others);
  const evaluate = (candidate: JsonObject, ruleset: JsonObject): Run =>
    call(push, {
      input: { rules: ruleset, ...candidate },
      span: parsed.example.span,
      name: `An event that ${id} wins`,
    });
  let blockerId: unknown;
  for (const candidate of candidatesFor(
    rule,
    kind,
    others.map((other) => other.rule),
  )) {
    const run = evaluate(candidate, rules);
    // A malformed rule has been reported against its schema.
    if (!run.output) return;
    if (run.output.ruleId === id) {
      record(parsed, run);
      return;
    }
    if (evaluate(candidate, { [kind]: [rule] }).output?.ruleId === id) {
      blockerId ??= run.output.ruleId;
    }
  }
  const blocker = others.find((other) => other.id === blockerId);
  if (blocker) {
    reportDead(entry, `"${blocker.id}" comes first, and won every event that was tried`, blocker);
  } else if (parsed.problems.length === 0) {
    reportDead(entry, "no event was found that meets all its conditions");
  }
}

/** Proves each enabled default rule reachable, by finding an event that it wins. */
export function proveReachable(written: DefaultRule[], push: NamedRunner): void {
  const defaults = written.map((entry) => ({
    ...entry,
    rule: inheritOrigin(forUser(entry.rule, EXAMPLE_USER), entry.rule),
  }));
  const distinct = defaults.filter(
    (entry) => defaults.find((other) => other.id === entry.id) === entry,
  );
  for (const entry of defaults) {
    const { path } = entry.parsed.example.span.file;
    const twin = defaults.find(
      (other) => other.id === entry.id && other.parsed.example.span.file.path === path,
    );
    if (twin && twin !== entry) reportDead(entry, "an earlier rule has the same ID", twin);
    else if (entry.rule.enabled !== false) {
      prove(
        entry,
        distinct.map((other) => (other.id === entry.id ? entry : other)),
        push,
      );
    }
  }
}
