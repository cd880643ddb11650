import type { Json, JsonObject } from "../json.ts";
import type { RoomPower } from "../power-levels.ts";

/** From the highest priority to the lowest. */
export const RULE_KINDS = ["override", "content", "room", "sender", "underride"] as const;

export type RuleKind = (typeof RULE_KINDS)[number];

/** @see https://spec.matrix.org/v1.19/client-server-api/#push-rules */
export type PushRule = {
  rule_id: string;
  actions: Json[];
  default?: boolean;
  /** Only `false` disables a rule. */
  enabled?: boolean;
  /** For `override` and `underride` rules. One that is unknown or malformed never matches. */
  conditions?: Json[];
  /** For `content` rules. */
  pattern?: Json;
};

/** Each list is in priority order. A missing kind is an empty list. */
export type Ruleset = Partial<Record<RuleKind, PushRule[]>>;

/** What is known beyond the event. A condition that needs an absent fact does not match. */
export interface PushContext extends RoomPower {
  /** Whose rules these are. */
  userId: string;
  /** That user's display name in the room. */
  displayName?: string;
  memberCount?: number;
  /** The events that this one relates to, by relation type. A reply's is `m.in_reply_to`. */
  relatedEvents?: Record<string, JsonObject>;
  /** Milliseconds since the epoch. */
  now?: number;
}

export type ConditionResult = {
  matched: boolean;
  /** A sentence for a reader. */
  reason: string;
};

export type ConditionTest = (
  condition: JsonObject,
  event: JsonObject,
  context: PushContext,
) => ConditionResult;

export type ConditionTrace = ConditionResult & {
  /** The condition's `kind`, or the rule's for the implied condition of a rule that has none. */
  kind: string;
};

export type RuleTrace = {
  kind: RuleKind;
  ruleId: string;
  /** `skipped` is a legacy mention rule that `m.mentions` switched off. */
  outcome: "matched" | "unmatched" | "disabled" | "skipped" | "not-reached";
  reason: string;
  /** Every condition of a rule that was tried, in order, including those after a failure. */
  conditions: ConditionTrace[];
};

export type PushResult = {
  /** The rule that decided, or `null` if none matched. */
  ruleId: string | null;
  kind: RuleKind | null;
  notify: boolean;
  /** `highlight` is left out when it is false. */
  tweaks: JsonObject;
  /** The deciding rule's actions, without the historical ones. */
  actions: Json[];
  reason: string;
  /** Every rule, in the order of evaluation. */
  trace: RuleTrace[];
};

export function noMatch(reason: string): ConditionResult {
  return { matched: false, reason };
}
