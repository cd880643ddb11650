import type { Json } from "../source/json-value.ts";
import { escapeCharacter } from "./lines.ts";
import {
  type CaseResult,
  type ConformanceReport,
  countStatuses,
  type Difference,
  STATUSES,
  type Status,
} from "./results.ts";

const DETAILED: Status[] = ["failed", "crashed", "timed-out"];

export function formatTextReport(report: ConformanceReport): string {
  const problems = report.cases.filter((each) => DETAILED.includes(each.status));
  const blocks = [...problems.map(describeCase), runnerTable(report.cases), conclusion(report)];
  return blocks.map((lines) => lines.map(printable).join("\n")).join("\n\n");
}

function describeCase(result: CaseResult): string[] {
  const { status, runner, name, message = "", differences = [], url, source, vector } = result;
  const details = [
    ...(differences.length > 0 ? differences.flatMap(describeDifference) : message.split(/\r?\n/)),
    ...(url ? [`section: ${url}`] : []),
    ...(source ? [`example: ${source.file}:${source.line}`] : []),
    `vector:  ${vector}`,
  ];
  return [`${inWords(status)}  ${runner}  ${name}`, ...details.map((line) => `  ${line}`)];
}

function describeDifference({ path, expected, actual }: Difference): string[] {
  const show = (value: Json | undefined) => JSON.stringify(value) ?? "(absent)";
  return [path.join(" > "), `  - expected ${show(expected)}`, `  + received ${show(actual)}`];
}

function runnerTable(cases: CaseResult[]): string[] {
  const runners = [...new Set(cases.map((each) => each.runner))].sort();
  const width = Math.max(...runners.map((runner) => runner.length));
  return runners.map((runner) => {
    const counts = countStatuses(cases.filter((each) => each.runner === runner));
    return `${runner.padEnd(width)}  ${describeCounts(counts)}`;
  });
}

function conclusion({ cases, summary }: ConformanceReport): string[] {
  const lines = [
    `${cases.length} ${cases.length === 1 ? "case" : "cases"}: ${describeCounts(summary)}.`,
  ];
  if (summary["not-run"] > 0) {
    lines.push("Cases were not run because the program kept breaking down.");
  }
  if (summary.unsupported === cases.length) lines.push("Nothing was tested.");
  return lines;
}

function describeCounts(counts: Record<Status, number>): string {
  const present = STATUSES.filter((status) => counts[status] > 0);
  return present.map((status) => `${counts[status]} ${inWords(status)}`).join(", ");
}

function inWords(status: Status): string {
  return status.replace("-", " ");
}

/** Text from a vector or a program must not steer the terminal. */
function printable(line: string): string {
  return line.replace(/[^\P{Cc}\t]/gu, escapeCharacter);
}
