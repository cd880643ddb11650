import { appendFileSync } from "node:fs";
import type { CheckResult } from "../check/results.ts";
import { reasonOf } from "../source/input-error.ts";
import { summaryLines } from "./summary.ts";
import { formatText } from "./text.ts";

/** GitHub drops a step's summary whole if it is over 1 MiB. */
const MAX_BYTES = 1_000_000;

/** The text report in a code block, where authors' text cannot become markup. */
export function formatJobSummary(result: CheckResult): string {
  const whole = Buffer.from(formatText(result, { colour: false }).replace(/^(?=.)/gm, "    "));
  const isCut = whole.length > MAX_BYTES;
  const report = whole.subarray(0, isCut ? whole.lastIndexOf("\n\n", MAX_BYTES) : undefined);
  const block = report.toString().trimEnd();
  const parts = ["## specproof", `${summaryLines(result).join(". ")}.`];
  if (result.diagnostics.length > 0) parts.push(block);
  if (isCut) parts.push("The report is too long for a summary. The log of this step has the rest.");
  return `${parts.join("\n\n")}\n`;
}

/** Does nothing outside GitHub Actions. */
export function writeJobSummary(result: CheckResult): void {
  const path = process.env.GITHUB_STEP_SUMMARY;
  try {
    if (path) appendFileSync(path, formatJobSummary(result));
  } catch (error) {
    console.error(`specproof: Cannot write the job summary: ${reasonOf(error)}.`);
  }
}
