import { messageOf } from "../../source/input-error.ts";
import type { JsonObject } from "../../source/json-value.ts";
import type { Span } from "../../source/source-file.ts";
import type { Runner } from "../../spec/runner.ts";
import type { ParsedExample, ParsedFence } from "../parsed-example.ts";
import type { Run } from "../results.ts";
import { checkOutput } from "./output.ts";

export interface NamedRunner {
  name: string;
  runner: Runner;
}

export interface Call {
  input: JsonObject;
  span: Span;
  name?: string;
}

/** Calls a runner. `passed` starts as whether the runner took the input. */
export function call({ name: runnerName, runner }: NamedRunner, { input, span, name }: Call): Run {
  const run = { runner: runnerName, name, span, input };
  try {
    return { ...run, output: runner.run(input), passed: true };
  } catch (error) {
    return { ...run, error: messageOf(error), passed: false };
  }
}

export function record(parsed: ParsedExample, run: Run): Run {
  parsed.runner = run.runner;
  parsed.runs.push(run);
  return run;
}

export function reportRejection(parsed: ParsedExample, run: Run): void {
  const message = `The runner "${run.runner}" refuses this input: ${run.error}`;
  parsed.problems.push({ code: "run-rejected", span: run.span, message });
}

/** Runs the first fence of a pair, and holds the second, if there is one, to the result. */
export function runPair(
  input: ParsedFence,
  output: ParsedFence | undefined,
  named: NamedRunner,
  values: JsonObject,
): void {
  const run = record(input, call(named, { input: values, span: input.example.span }));
  if (!run.output) reportRejection(input, run);
  if (!output) return;
  Object.assign(output, { form: "output", input: input.example });
  const isUnreadable = output.instances.length === 0 && output.problems.length > 0;
  if (isUnreadable) run.passed = false;
  if (!run.output || isUnreadable) return;
  output.runner = run.runner;
  const mayRewrite = output.notation.output !== undefined;
  const hint = 'If the input is right, "specproof check --fix" rewrites this output.';
  for (const problem of checkOutput(output, run.output, named.runner)) {
    run.passed = false;
    output.problems.push(
      mayRewrite && problem.fix ? { ...problem, hint } : { ...problem, fix: undefined },
    );
  }
}
