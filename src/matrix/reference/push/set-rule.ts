import { quote, RejectedInput } from "../json.ts";
import { MASTER_RULE_ID } from "./evaluate.ts";
import type { PushRule, RuleKind, Ruleset } from "./types.ts";
import { checkAction, checkCondition } from "./validity.ts";

/** The parameters and body of `PUT /pushrules/global/{kind}/{ruleId}`. */
export interface SetRuleRequest {
  kind: RuleKind;
  ruleId: string;
  body: Pick<PushRule, "actions" | "conditions" | "pattern">;
  before?: string;
  after?: string;
}

/**
 * The ruleset after a client has added or replaced a rule. A new rule is enabled.
 * @see https://spec.matrix.org/v1.19/client-server-api/#put_matrixclientv3pushrulesglobalkindruleid
 */
export function setPushRule(ruleset: Ruleset, request: SetRuleRequest): Ruleset {
  const { kind, ruleId, body } = request;
  if (/^$|^\.|[/\\]/.test(ruleId)) {
    const limits = "must not be empty, start with a dot, or hold a slash or backslash";
    throw new RejectedInput(`The rule ID ${quote(ruleId)} is not allowed: it ${limits}.`);
  }
  const rules = ruleset[kind] ?? [];
  const previous = rules.find((each) => each.rule_id === ruleId);
  const rule: PushRule = {
    rule_id: ruleId,
    default: false,
    enabled: previous?.enabled ?? true,
    ...conditionsFor(request),
    actions: body.actions,
  };
  rule.conditions?.forEach(checkCondition);
  rule.actions.forEach(checkAction);
  const updated = rules.toSpliced(positionFor(rules, request), 0, rule);
  return { ...ruleset, [kind]: updated.filter((each) => each !== previous) };
}

function conditionsFor({ kind, body }: SetRuleRequest): Pick<PushRule, "conditions" | "pattern"> {
  if (kind === "override" || kind === "underride") return { conditions: body.conditions ?? [] };
  if (kind !== "content") return {};
  if (typeof body.pattern === "string") return { pattern: body.pattern };
  throw new RejectedInput('A content rule needs a "pattern".');
}

function positionFor(rules: PushRule[], { kind, ruleId, before, after }: SetRuleRequest): number {
  const indexOf = (id: string) => rules.findIndex((rule) => rule.rule_id === id);
  const anchor = before ?? after;
  if (anchor === undefined) {
    if (indexOf(ruleId) !== -1) return indexOf(ruleId);
    return rules[0]?.rule_id === MASTER_RULE_ID ? 1 : 0;
  }
  if (anchor.startsWith(".") || indexOf(anchor) === -1) {
    throw new RejectedInput(`The user has no ${kind} rule of their own called ${quote(anchor)}.`);
  }
  return before === undefined ? indexOf(anchor) + 1 : indexOf(anchor);
}
