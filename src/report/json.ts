import type { CheckResult, ExampleResult } from "../check/results.ts";
import { lineOf } from "../source/source-file.ts";
import { summarise } from "./summary.ts";

function describeExample({ example, status, schema, runner, reason, runs, form }: ExampleResult) {
  const { file, start } = example.span;
  const cases = runs.map(({ name, span, passed }) => ({ name, line: lineOf(span), passed }));
  return {
    file: file.path,
    ...file.positionAt(start),
    kind: example.kind === "fence" ? "fence" : example.role,
    status,
    schema: schema?.name,
    runner,
    reason,
    cases: form === "cases" || runs.length > 1 ? cases : undefined,
  };
}

/** docs/cli.md describes this report. Keys may be added to it, but never removed. */
export function jsonReport(result: CheckResult) {
  return {
    diagnostics: result.diagnostics.map(
      ({ sourceLine, surroundings, ...diagnostic }) => diagnostic,
    ),
    examples: [...result.examples.values()].map(describeExample),
    summary: summarise(result),
    read: result.spec.contents,
  };
}

export function formatJson(result: CheckResult): string {
  return `${JSON.stringify(jsonReport(result), null, 2)}\n`;
}
