import type { CheckResult } from "../check/results.ts";
import { formatText } from "../report/text.ts";

export function printReport(result: CheckResult): void {
  const colour = Boolean(process.stdout.isTTY) && process.stdout.hasColors();
  console.log(formatText(result, { colour }).trimEnd());
}

/** Replaces the line of progress, or clears it. Logs and pipes get none. */
export function showProgress(step = ""): void {
  const { stderr } = process;
  if (!stderr.isTTY || process.env.TERM === "dumb") return;
  stderr.cursorTo(0);
  stderr.clearLine(0);
  stderr.write(step.replace(/\p{Cc}/gu, " ").slice(0, (stderr.columns || 80) - 1));
}
