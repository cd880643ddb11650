import type { CheckResult } from "../check/results.ts";
import { formatText, printable, wantsColour } from "./text.ts";

export function printReport(result: CheckResult): void {
  const colour = wantsColour(process.stdout);
  console.log(formatText(result, { colour }).trimEnd());
}

/** Replaces the line of progress, or clears it. Logs and pipes get none. */
export function showProgress(step = ""): void {
  const { stderr } = process;
  if (!stderr.isTTY || process.env.TERM === "dumb") return;
  stderr.cursorTo(0);
  stderr.clearLine(0);
  stderr.write(printable(step).slice(0, (stderr.columns || 80) - 1));
}
