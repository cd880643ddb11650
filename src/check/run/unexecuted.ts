import type { Report } from "../../source/problem.ts";
import type { PlannedRun } from "./planned-runs.ts";

/** A refusal cannot be expected of a runner that was never asked. */
function forgetRefusal({ parsed, named: { runner } }: PlannedRun): void {
  const { fails, schema } = parsed.notation;
  if (fails?.value !== "run-rejected" && (fails?.value !== "true" || schema)) return;
  parsed.notation.fails = undefined;
  // Text that is meant to be refused may well be unreadable.
  if (runner.inputs[runner.mainInput]?.kind === "string" && parsed.problems.length > 0) {
    parsed.problems = parsed.problems.filter(({ code }) => code === "bad-attribute");
    parsed.notation.skip = { ...fails, value: "Only the reference program can judge it." };
  }
}

/** Gives one warning for all the runs that need a reference program, when none was named. */
export function leaveUnexecuted(left: PlannedRun[], report: Report): void {
  const [first] = left;
  if (!first) return;
  left.forEach(forgetRefusal);
  const count = new Set(left.map(({ parsed }) => parsed)).size;
  const others = count === 2 ? "1 other" : `${count - 1} others`;
  const subject = count === 1 ? "This example was" : `This example and ${others} were`;
  report({
    code: "not-executed",
    span: first.parsed.notation.run?.span ?? first.span,
    message: `${subject} not executed, because no --reference names the program that answers "${first.named.name}".`,
  });
}
