/** Mistakes that show only when an item is seen in its list. */
import type { Instance } from "../../check/parsed-example.ts";
import { isIntroduced } from "../../check/validate/proposals.ts";
import type { BareInstancePart } from "../../schema/applicable.ts";
import { hasPlaceholder } from "../../source/json/shorthand.ts";
import { isObject, type JsonObject, jsonEqual, stringAt } from "../../source/json-value.ts";
import { originOf, valueSpan } from "../../source/origin.ts";
import { RULE_KINDS } from "../reference/index.ts";
import type { DefaultRule } from "./default-rules.ts";
import { isEvent } from "./schemas.ts";

/** Once a list: its events have mostly taken their ID from one shared file. */
export function checkEventIds({ value: list }: BareInstancePart, { parsed }: Instance): void {
  if (!Array.isArray(list) || parsed.isTestData) return;
  const byId = new Map<string, JsonObject>();
  for (const [index, event] of list.entries()) {
    const id = stringAt(event, "event_id");
    if (!isEvent(event) || id === undefined || hasPlaceholder(id)) continue;
    const first = byId.get(id) ?? event;
    byId.set(id, first);
    if (jsonEqual(first, event)) continue;
    const written = valueSpan(event, "event_id");
    const item = originOf(list)?.member(String(index))?.value;
    parsed.problems.push({
      code: "duplicate-event-id",
      // An ID from another file is mended here, beside the `$ref`.
      span: item && item.file !== written.file ? item : written,
      message: `An earlier event in this list also has the ID "${id}".`,
    });
    return;
  }
}

export function checkRuleKinds(
  { value: rules, key }: BareInstancePart,
  { parsed }: Instance,
  defaults: DefaultRule[],
): void {
  const isKind = RULE_KINDS.some((kind) => kind === key);
  if (!isKind || !Array.isArray(rules) || parsed.isTestData) return;
  for (const rule of rules.filter(isObject)) {
    const defined = defaults.filter(({ id }) => id === rule.rule_id);
    const [first] = defined;
    if (!first || defined.some(({ kind }) => kind === key) || isIntroduced(first.id, parsed))
      continue;
    parsed.problems.push({
      code: "wrong-rule-kind",
      span: valueSpan(rule, "rule_id"),
      message: `"${first.id}" is listed under "${key}", but the specification defines it under "${first.kind}".`,
      related: { label: "definition", span: valueSpan(first.rule, "rule_id") },
    });
  }
}
