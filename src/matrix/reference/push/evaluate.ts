import { type JsonObject, property, quote } from "../json.ts";
import { applyActions } from "./actions.ts";
import { evaluateCondition } from "./conditions.ts";
import { eventMatch } from "./event-conditions.ts";
import {
  type ConditionTrace,
  noMatch,
  type PushContext,
  type PushResult,
  type PushRule,
  RULE_KINDS,
  type RuleKind,
  type Ruleset,
  type RuleTrace,
} from "./types.ts";

export const MASTER_RULE_ID = ".m.rule.master";

/**
 * Rules that apply only to events without `m.mentions`.
 * @see https://spec.matrix.org/v1.16/client-server-api/#predefined-rules
 */
export const LEGACY_MENTION_RULE_IDS: readonly string[] = [
  ".m.rule.contains_display_name",
  ".m.rule.contains_user_name",
  ".m.rule.roomnotif",
];

export interface RankedRule {
  kind: RuleKind;
  rule: PushRule;
}

/** The master rule, then each kind in turn. Within a kind, the order given is the priority. */
export function rulesInOrder(ruleset: Ruleset): RankedRule[] {
  const rules = RULE_KINDS.flatMap((kind) => (ruleset[kind] ?? []).map((rule) => ({ kind, rule })));
  const isMaster = ({ kind, rule }: RankedRule) =>
    kind === "override" && rule.rule_id === MASTER_RULE_ID;
  return [...rules.filter(isMaster), ...rules.filter((each) => !isMaster(each))];
}

/**
 * The first rule that matches decides, and no later one is tried.
 * @see https://spec.matrix.org/v1.19/client-server-api/#push-rules
 */
export function evaluatePushRules(
  ruleset: Ruleset,
  event: JsonObject,
  context: PushContext,
): PushResult {
  const isOwnEvent = property(event, "sender") === context.userId;
  let settled = isOwnEvent ? "The user sent this event, so no rule is tried." : undefined;
  let winner: RankedRule | undefined;
  const trace: RuleTrace[] = [];

  for (const ranked of rulesInOrder(ruleset)) {
    const attempt = settled ? untried("not-reached", settled) : tryRule(ranked, event, context);
    trace.push({ kind: ranked.kind, ruleId: ranked.rule.rule_id, ...attempt });
    if (attempt.outcome === "matched") {
      winner = ranked;
      settled = `The ${ranked.kind} rule ${ranked.rule.rule_id} matched first.`;
    }
  }
  return {
    ruleId: winner?.rule.rule_id ?? null,
    kind: winner?.kind ?? null,
    ...applyActions(winner?.rule.actions ?? []),
    reason: settled ?? "No rule matched.",
    trace,
  };
}

type Attempt = Omit<RuleTrace, "kind" | "ruleId">;

function untried(outcome: RuleTrace["outcome"], reason: string): Attempt {
  return { outcome, reason, conditions: [] };
}

function tryRule({ kind, rule }: RankedRule, event: JsonObject, context: PushContext): Attempt {
  if (rule.enabled === false) return untried("disabled", "The rule is disabled.");
  const hasMentions = property(event, "content", "m.mentions") !== undefined;
  if (hasMentions && LEGACY_MENTION_RULE_IDS.includes(rule.rule_id)) {
    return untried("skipped", "The event has m.mentions, which switches this legacy rule off.");
  }
  const conditions = testConditions({ kind, rule }, event, context);
  const failure = conditions.find((condition) => !condition.matched);
  if (failure) return { outcome: "unmatched", reason: failure.reason, conditions };

  const reason = conditions.length > 0 ? "Every condition holds." : "It has no conditions to fail.";
  return { outcome: "matched", reason, conditions };
}

function testConditions(
  { kind, rule }: RankedRule,
  event: JsonObject,
  context: PushContext,
): ConditionTrace[] {
  switch (kind) {
    case "override":
    case "underride":
      return (rule.conditions ?? []).map((each) => evaluateCondition(each, event, context));
    case "content": {
      const { pattern } = rule;
      if (typeof pattern !== "string") return [{ kind, ...noMatch("The rule has no pattern.") }];
      return [{ kind, ...eventMatch({ key: "content.body", pattern }, event) }];
    }
    case "room":
    case "sender": {
      const key = kind === "room" ? "room_id" : "sender";
      const value = property(event, key);
      const matched = value === rule.rule_id;
      const verdict = matched ? "which is the rule's ID" : "which is not the rule's ID";
      return [{ kind, matched, reason: `The event's ${key} is ${quote(value)}, ${verdict}.` }];
    }
  }
}
