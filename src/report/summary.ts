import type { CheckResult, Severity, Status } from "../check/results.ts";
import { listInWords } from "../schema/mismatch-message.ts";

export type Summary = Record<Status | "errors" | "warnings" | "baselined", number>;

export function hasErrors({ diagnostics }: Pick<CheckResult, "diagnostics">): boolean {
  return diagnostics.some(({ severity }) => severity === "error");
}

export function summarise({ diagnostics, examples, baselined }: CheckResult): Summary {
  const withSeverity = (severity: Severity): number =>
    diagnostics.filter((diagnostic) => diagnostic.severity === severity).length;
  const summary = {
    errors: withSeverity("error"),
    warnings: withSeverity("warning"),
    baselined,
    executed: 0,
    validated: 0,
    parsed: 0,
    skipped: 0,
    failed: 0,
  };
  for (const { status } of examples.values()) summary[status]++;
  return summary;
}

export function counted(count: number, noun: string): string {
  return `${count} ${noun}${count === 1 ? "" : "s"}`;
}

/** So that nobody takes a green run over the wrong files for a proof. */
export function readLine({ spec: { contents } }: CheckResult): string {
  const { pages, apis, schemaFiles } = contents;
  const counts = Object.entries({ Markdown: pages, OpenAPI: apis, schema: schemaFiles })
    .filter(([, paths]) => paths.length > 0)
    .map(([kind, paths]) => counted(paths.length, `${kind} file`));
  return `Read ${listInWords(counts, "and") || "no files"}`;
}

export function summaryLines(result: CheckResult): [string, string] {
  const { errors, warnings, baselined, executed, validated, parsed, skipped, failed } =
    summarise(result);
  const statuses = `${executed} executed, ${validated} validated, ${parsed} only parsed, ${skipped} skipped, ${failed} failed`;
  const accepted = baselined > 0 ? `, and ${baselined} more in the baseline` : "";
  return [
    `${counted(result.examples.size, "example")}: ${statuses}`,
    `${counted(errors, "error")}, ${counted(warnings, "warning")}${accepted}`,
  ];
}
