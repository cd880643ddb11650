import type { DiagnosticSet } from "./diagnostics.ts";
import { settleExpectedFailure } from "./expected-failure.ts";
import type { ParsedExample } from "./parsed-example.ts";
import type { Diagnostic, ExampleResult, Status } from "./results.ts";

function reasonToSkip(parsed: ParsedExample): string | undefined {
  const { notation, example, syntax, runner, instances, problems } = parsed;
  const isUnread = syntax === "text" && instances.length === 0 && runner === undefined;
  if (isUnread && example.kind === "data") {
    return problems.length > 0
      ? "It is not fetched."
      : "Such text is shown as it is, and not parsed.";
  }
  if (isUnread && problems.every(({ code }) => code !== "run-rejected")) {
    return "Only a runner can check this text, and none has.";
  }
  const isIncomplete = example.kind === "data" && example.isIncomplete;
  return notation.skip?.value ?? (isIncomplete ? "A $ref in it could not be resolved." : undefined);
}

function statusOf(
  parsed: ParsedExample,
  diagnostics: Diagnostic[],
  set: DiagnosticSet,
  isRejected: boolean,
): Status {
  if (diagnostics.some(({ severity }) => severity === "error")) return "failed";
  if (reasonToSkip(parsed) !== undefined) return "skipped";
  // Lowering a code's severity does not make the example right.
  const isFlawed = parsed.problems.some(
    ({ code, severity }) =>
      (severity ?? set.codes[code]?.severity) === "error" || code === "incomplete-example",
  );
  if (parsed.runner !== undefined && !isFlawed) return "executed";
  if (parsed.schema && !isFlawed) return "validated";
  return parsed.instances.length > 0 || isRejected ? "parsed" : "failed";
}

/** Adds an example's problems to the set, and says what was proved about it. */
export function resultOf(parsed: ParsedExample, set: DiagnosticSet): ExampleResult {
  const rejection = settleExpectedFailure(parsed, set.codes);
  const diagnostics = [...new Set(parsed.problems.flatMap((problem) => set.add(problem) ?? []))];
  const {
    example,
    schema,
    runner,
    runs,
    form,
    input,
    instances: [instance],
  } = parsed;
  return {
    example,
    status: statusOf(parsed, diagnostics, set, rejection !== undefined),
    value: instance?.value,
    parts: () => instance?.describeParts?.() ?? instance?.parts ?? [],
    schema,
    runner,
    runs,
    form,
    input,
    reason: reasonToSkip(parsed),
    rejection,
    diagnostics,
  };
}
