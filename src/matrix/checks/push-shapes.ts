import { isObject, type Json, type JsonObject } from "../../source/json-value.ts";
import { nearest } from "../../source/suggest.ts";
import { CONDITION_KINDS, RULE_KINDS } from "../reference/index.ts";

/** A whole rule, or the body of a request that sets one. */
export function isPushRule(value: Json | undefined): value is JsonObject {
  if (!isObject(value)) return false;
  const isRuleBody =
    Array.isArray(value.actions) && (value.conditions ?? value.pattern) !== undefined;
  return (
    isRuleBody ||
    (value.rule_id !== undefined &&
      (value.actions ?? value.enabled ?? value.conditions) !== undefined)
  );
}

/** A condition that stands alone, where only its `kind` can say that it is one. */
export function isCondition(value: Json | undefined): value is JsonObject {
  return (
    isObject(value) &&
    typeof value.kind === "string" &&
    nearest(value.kind, CONDITION_KINDS.keys(), 2) !== undefined
  );
}

export function isRuleset(value: Json): boolean {
  const entries = isObject(value) ? Object.entries(value) : [];
  const isKind = ([kind, rules]: [string, Json]): boolean =>
    RULE_KINDS.some((known) => known === kind) && Array.isArray(rules);
  return (
    entries.every(isKind) &&
    entries.some(([, rules]) => Array.isArray(rules) && rules.some(isPushRule))
  );
}
