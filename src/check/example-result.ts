import type { DiagnosticSet } from "./diagnostics.ts";
import { settleExpectedFailure } from "./expected-failure.ts";
import type { Subject } from "./parsed-example.ts";
import type { Diagnostic, ExampleResult, Status } from "./results.ts";

function reasonToSkip({ notation, example }: Subject): string | undefined {
  const isIncomplete = example.kind === "data" && example.isIncomplete;
  return notation.skip?.value ?? (isIncomplete ? "A $ref in it could not be resolved." : undefined);
}

function statusOf(
  subject: Subject,
  diagnostics: Diagnostic[],
  set: DiagnosticSet,
  isRejected: boolean,
): Status {
  if (diagnostics.some(({ severity }) => severity === "error")) return "failed";
  if (reasonToSkip(subject) !== undefined) return "skipped";
  // Lowering a code's severity does not make the example right.
  const isFlawed = subject.problems.some(
    ({ code }) => set.codes[code]?.severity === "error" || code === "incomplete-example",
  );
  if (subject.runner !== undefined && !isFlawed) return "executed";
  if (subject.schema && !isFlawed) return "validated";
  return subject.samples.length > 0 || isRejected ? "parsed" : "failed";
}

/** Adds an example's problems to the set, and says what was proved about it. */
export function verdictOf(subject: Subject, set: DiagnosticSet): ExampleResult {
  const rejection = settleExpectedFailure(subject, set.codes);
  const diagnostics = [...new Set(subject.problems.flatMap((problem) => set.add(problem) ?? []))];
  const {
    example,
    schema,
    runner,
    runs,
    form,
    input,
    samples: [sample],
  } = subject;
  return {
    example,
    status: statusOf(subject, diagnostics, set, rejection !== undefined),
    value: sample?.value,
    parts: () => sample?.describeParts?.() ?? sample?.parts ?? [],
    schema,
    runner,
    runs,
    form,
    input,
    reason: reasonToSkip(subject),
    rejection,
    diagnostics,
  };
}
