/** What comes of playing a room history. */
import type { JsonObject } from "../../reference/json.ts";
import type { ResolutionTrace, RuleStep } from "../../reference/rooms/index.ts";

type Linked = {
  /** The indexes of the steps that it follows. */
  parents: number[];
  /** It comes from the input `before`. */
  isEarlier: boolean;
};

export type EventStep = Linked & {
  kind: "event";
  /** Its label, or else its text, with a number if that is taken. */
  name: string;
  label: string | null;
  text: string;
  id: string;
  pdu: JsonObject;
  /** What `authorize` must be given as its `state`, by ID. */
  cited: string[];
  /** An event that passes on its auth events must also pass on the state before it. */
  passesOnAuthEvents: boolean;
  allowed: boolean;
  rule: string | null;
  reason: string;
};

export type MergeStep = Linked &
  ResolutionTrace & {
    kind: "merge";
    stateSets: string[][];
    state: string[];
  };

/** A faulty server puts an older event back in its state. */
export type ResetStep = Linked & { kind: "reset"; name: string };

export type Step = EventStep | MergeStep | ResetStep;

/** Events are given by name, in the order of the history. */
export type History = {
  /** For each rejected event, the rule that rejects it. */
  rejected: Record<string, string | null>;
  /** Events that were in a conflict, by how the last such conflict ended. */
  won: string[];
  lost: string[];
  /** The room's state at the end. */
  state: string[];
  /** The verdict on the last event. */
  allowed: boolean;
  rule: string | null;
  trace: RuleStep[];
  steps: Step[];
};

export function eventSteps(steps: Step[]): EventStep[] {
  return steps.filter((step) => step.kind === "event");
}

/** A state event as `authorize` and `resolve-state` take it. */
export function withId({ id, pdu }: EventStep): JsonObject {
  return { event_id: id, ...pdu };
}
