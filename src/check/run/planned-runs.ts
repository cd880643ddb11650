/** Runs are planned first and answered together, so that one process can serve them all. */
import type { ParsedFence } from "../parsed-example.ts";
import type { Run } from "../results.ts";
import { isDeclared, type Reference, type RunReply } from "./declared-runners.ts";
import { type Call, call, type NamedRunner, runOf } from "./perform.ts";

export interface PlannedRun extends Call {
  parsed: ParsedFence;
  named: NamedRunner;
  /** Records the run, and holds the example's claim to it. */
  judge(run: Run): void;
}

function referenceOf({ named: { runner } }: PlannedRun): Reference | undefined {
  return isDeclared(runner) ? runner.reference : undefined;
}

async function askReference(plans: PlannedRun[]): Promise<Map<PlannedRun, RunReply | undefined>> {
  const asked = plans.filter(referenceOf);
  const requests = asked.map(({ named, input }) => ({
    runner: named.name,
    input,
    outputs: named.runner.outputs,
  }));
  const replies = asked[0] && (await referenceOf(asked[0])?.answer(requests));
  return new Map(asked.map((plan, index) => [plan, replies?.[index]]));
}

/** Returns the runs that had to be left, for want of a reference program. */
export async function carryOut(plans: PlannedRun[]): Promise<PlannedRun[]> {
  const replies = await askReference(plans);
  const left: PlannedRun[] = [];
  for (const plan of plans) {
    const reply = replies.get(plan);
    if (reply) plan.judge(runOf(plan.named, plan, reply));
    else if (isDeclared(plan.named.runner)) left.push(plan);
    else plan.judge(call(plan.named, plan));
  }
  return left;
}
