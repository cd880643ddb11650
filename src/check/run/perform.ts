import { messageOf } from "../../source/input-error.ts";
import { isObject, type JsonObject } from "../../source/json-value.ts";
import type { Span } from "../../source/source-file.ts";
import type { Runner } from "../../spec/runner.ts";
import type { ParsedExample, ParsedFence } from "../parsed-example.ts";
import type { Run } from "../results.ts";
import { UnusableAnswer } from "./cached-runners.ts";
import type { RunReply } from "./declared-runners.ts";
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

/** An answer with none of the declared outputs proves nothing, and could not become a vector. */
function checked(reply: RunReply, { name, runner }: NamedRunner): RunReply {
  if (!("output" in reply)) return reply;
  const { output } = reply;
  if (output instanceof Promise) {
    output.catch(() => {});
    return { breakdown: `The runner "${name}" returns a promise, but must answer at once.` };
  }
  if (isObject(output) && runner.outputs.some((key) => output[key] !== undefined)) return reply;
  const wanted = `an object with "${runner.outputs.join('" or "')}"`;
  const found = JSON.stringify(output)?.slice(0, 200) ?? "nothing";
  return { breakdown: `The runner "${name}" answers ${found}, but must answer ${wanted}.` };
}

/** `passed` starts as whether the runner took the input. */
export function runOf(named: NamedRunner, { input, span, name }: Call, given: RunReply): Run {
  const run = { runner: named.name, name, span, input };
  const reply = checked(given, named);
  if ("output" in reply) return { ...run, output: reply.output, passed: true };
  if ("error" in reply) return { ...run, error: reply.error, errorLine: reply.line, passed: false };
  return { ...run, error: reply.breakdown, isUnanswered: true, passed: false };
}

/** Calls a runner in this process. */
export function call(named: NamedRunner, details: Call): Run {
  try {
    return runOf(named, details, { output: named.runner.run(details.input) });
  } catch (error) {
    if (error instanceof UnusableAnswer) return runOf(named, details, { breakdown: error.message });
    const { line } = Object(error);
    return runOf(named, details, {
      error: messageOf(error),
      line: Number.isInteger(line) ? line : undefined,
    });
  }
}

export function record(parsed: ParsedExample, run: Run): Run {
  parsed.runner = run.runner;
  parsed.runs.push(run);
  return run;
}

function refusedSpan({ example }: ParsedExample, { span, errorLine, row }: Run): Span {
  if (example.kind !== "fence" || errorLine === undefined || row) return span;
  const lines = example.content.text.split("\n");
  const line = lines[errorLine - 1];
  if (line === undefined) return span;
  const end = lines.slice(0, errorLine).join("\n").length;
  return example.content.spanOf(end - line.trimStart().length, end);
}

/** For a run that has no output. */
export function reportRejection(parsed: ParsedExample, run: Run): void {
  if (run.isUnanswered) {
    // A crash is not the refusal that an example may be meant to show.
    parsed.notation.fails = undefined;
    parsed.problems.push({ code: "reference-failed", span: run.span, message: run.error ?? "" });
    return;
  }
  const message = `The runner "${run.runner}" refuses this input: ${run.error}`;
  parsed.problems.push({ code: "run-rejected", span: refusedSpan(parsed, run), message });
}

/** Runs the first fence of a pair, and holds the second, if there is one, to the result. */
export function runPair(
  input: ParsedFence,
  output: ParsedFence | undefined,
  named: NamedRunner,
  values: JsonObject,
): void {
  judgePair(input, output, named, call(named, { input: values, span: input.example.span }));
}

/** `claims` are the values in `output` that are about this run, if not all of them are. */
export function judgePair(
  input: ParsedFence,
  output: ParsedFence | undefined,
  named: NamedRunner,
  run: Run,
  claims = output?.instances ?? [],
): void {
  record(input, run);
  if (!run.output) reportRejection(input, run);
  if (!output) return;
  Object.assign(output, { form: "output", input: input.example });
  const isUnreadable = output.instances.length === 0 && output.problems.length > 0;
  if (isUnreadable) run.passed = false;
  if (!run.output || isUnreadable) return;
  output.runner = run.runner;
  const mayRewrite = output.notation.output !== undefined;
  const hint = "If the input is right, check again with --fix to rewrite this output.";
  for (const problem of checkOutput(output, claims, run.output, named.runner)) {
    run.passed = false;
    output.problems.push(
      mayRewrite && problem.fix ? { ...problem, hint } : { ...problem, fix: undefined },
    );
  }
}
