/** A played history as plain cases, which need no knowledge of the notation. */
import type { PlainCase } from "../../../spec/runner.ts";
import type { JsonObject } from "../../reference/json.ts";
import { type EventStep, eventSteps, type History, type MergeStep, withId } from "./history.ts";

/** An `authorize` case for each event, and a `resolve-state` case for each merge. */
export function historyVectors(input: JsonObject, output: JsonObject): PlainCase[] {
  const { steps } = output as History;
  const roomVersion = String(input.roomVersion);
  return steps.flatMap((step, index) => {
    if (step.isEarlier || step.kind === "reset") return [];
    const earlier = eventSteps(steps.slice(0, index));
    return step.kind === "event"
      ? authorizeCase(step, earlier, roomVersion)
      : resolveCase(step, earlier, roomVersion);
  });
}

function authorizeCase(step: EventStep, earlier: EventStep[], roomVersion: string): PlainCase {
  const cited = earlier.filter(({ id }) => step.cited.includes(id));
  const rejected = cited.filter(({ allowed }) => !allowed).map(({ id }) => id);
  return {
    name: step.name,
    runner: "authorize",
    input: {
      roomVersion,
      event: step.pdu,
      state: cited.map(withId),
      ...(rejected.length > 0 && { rejected }),
    },
    output: { allowed: step.passesOnAuthEvents },
  };
}

function resolveCase(step: MergeStep, earlier: EventStep[], roomVersion: string): PlainCase {
  const { stateSets, state } = step;
  const events = earlier.filter(({ allowed, pdu }) => allowed && "state_key" in pdu).map(withId);
  return {
    name: "merge",
    runner: "resolve-state",
    input: { roomVersion, events, stateSets },
    output: { state },
  };
}
