import type { Json } from "../source/json-value.ts";
import { type DefaultRule, rulesetOf } from "./checks/default-rules.ts";
import { RULE_KINDS } from "./reference/index.ts";

/**
 * The names by which an example takes default rules: all, one, or those on one side of one. With
 * the parts, it can put a rule of its own between two defaults.
 */
export function defaultRuleNames(defaults: DefaultRule[]): Map<string, () => Json | undefined> {
  const firsts = defaults.filter(
    ({ id }, index) => defaults.findIndex((other) => other.id === id) === index,
  );
  const ordered = RULE_KINDS.flatMap((kind) => firsts.filter((rule) => rule.kind === kind));
  const names = new Map<string, () => Json | undefined>();
  names.set("defaults", () => (ordered.length > 0 ? rulesetOf(ordered) : undefined));
  for (const [index, rule] of ordered.entries()) {
    names.set(`default:${rule.id}`, () => rulesetOf([rule]));
    names.set(`defaults-before:${rule.id}`, () => rulesetOf(ordered.slice(0, index)));
    names.set(`defaults-after:${rule.id}`, () => rulesetOf(ordered.slice(index + 1)));
  }
  return names;
}
