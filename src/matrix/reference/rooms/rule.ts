/**
 * The authorisation rules are written as a nested list, in the specification's order. A rule's
 * number is its place among the rules that the room version has.
 */
import type { KnownKeys } from "../signing/sign-json.ts";
import type { RoomEvent } from "./event.ts";
import type { Room } from "./room.ts";

/** All that a rule may look at. */
export interface Facts {
  event: RoomEvent;
  sender: string;
  /** The state key, which for a membership event is the user that it is about. */
  target: string;
  room: Room;
  /** The events that `auth_events` names, in order. */
  authEvents: RoomEvent[];
  /** The IDs of events that were themselves rejected. */
  rejected: ReadonlySet<string>;
  /** Servers' public keys. Without them, no server's signature is checked. */
  keys?: KnownKeys;
}

type Test = (facts: Facts) => boolean;

export interface Rule {
  /** The condition, as a statement that is true when the rule applies. */
  text: string;
  applies: Test;
  /** Whether the event is allowed, or the rules to go on with. If none decides, the next rule follows. */
  outcome: Test | Rule[];
  /** The values behind a decision, as a sentence. */
  explain?: Explain;
  /** The number that the specification prints, where it skips one. */
  printedAs?: number;
}

export type Explain = (facts: Facts) => string;

/** A room version that lacks a rule has `false` in its place. */
export type RuleList = (Rule | false)[];

export const always: Test = () => true;

export function allow(text: string, applies: Test, explain?: Explain): Rule {
  return { text, applies, outcome: () => true, explain };
}

export function reject(text: string, applies: Test, explain?: Explain): Rule {
  return { text, applies, outcome: () => false, explain };
}

export function when(text: string, applies: Test, rules: RuleList): Rule {
  return { text, applies, outcome: present(rules) };
}

export function present(rules: RuleList): Rule[] {
  return rules.filter((rule) => rule !== false);
}

export type RuleStep = {
  /** Such as `5.3.2`. */
  rule: string;
  text: string;
  /** `entered` is a rule that applies and has rules of its own. `passed` is one that does not apply. */
  outcome: "passed" | "entered" | "allowed" | "rejected";
};

export type Decision = {
  allowed: boolean;
  /** The number of the rule that decided. */
  rule: string;
  reason: string;
};

/** Tries rules in order until one decides, and adds each to `trace`. */
export function decide(
  rules: NumberedRule[],
  facts: Facts,
  trace: RuleStep[],
): Decision | undefined {
  for (const { number: rule, text, applies, outcome, explain } of rules) {
    if (!applies(facts)) {
      trace.push({ rule, text, outcome: "passed" });
    } else if (Array.isArray(outcome)) {
      trace.push({ rule, text, outcome: "entered" });
      const decision = decide(outcome, facts, trace);
      if (decision) return decision;
    } else {
      const allowed = outcome(facts);
      trace.push({ rule, text, outcome: allowed ? "allowed" : "rejected" });
      return { allowed, rule, reason: explain ? `${text} ${explain(facts)}` : text };
    }
  }
  return undefined;
}

export interface NumberedRule extends Omit<Rule, "outcome"> {
  number: string;
  outcome: Test | NumberedRule[];
}

export function numbered(rules: Rule[], prefix = ""): NumberedRule[] {
  return rules.map((rule, index) => {
    const number = `${prefix}${rule.printedAs ?? index + 1}`;
    const { outcome } = rule;
    return {
      ...rule,
      number,
      outcome: Array.isArray(outcome) ? numbered(outcome, `${number}.`) : outcome,
    };
  });
}
