/** Carries out `run`, `output`, `base` and `cases` attributes. */
import type { Json } from "../../source/json-value.ts";
import type { Runner } from "../../spec/runner.ts";
import { ExampleError } from "../example-error.ts";
import type { FenceSubject, Sample } from "../parsed-example.ts";
import type { Conventions } from "../preset.ts";
import { findRunner } from "../read/notation.ts";
import { runCases } from "./cases.ts";
import { attributeInputs, completeInput, type RunContext } from "./inputs.ts";
import { Names } from "./names.ts";
import { runPair } from "./perform.ts";

/** Each output fence answers the nearest `run` above it in its file. */
function pairOutputs(subjects: FenceSubject[]): Map<FenceSubject, FenceSubject> {
  const outputs = new Map<FenceSubject, FenceSubject>();
  const lastRunInFile = new Map<string, FenceSubject>();
  for (const subject of subjects) {
    const { run, output, skip } = subject.notation;
    const { path } = subject.example.span.file;
    const input = lastRunInFile.get(path);
    if (run) lastRunInFile.set(path, subject);
    if (!output || skip) continue;
    const refuse = (message: string): void =>
      void subject.problems.push({ code: "bad-attribute", span: output.span, message });
    if (!input) refuse('No fence above this one has a "run" attribute.');
    else if (outputs.has(input) || input.notation.cases) {
      refuse("The run above has its output already.");
    } else if (input.notation.fails?.value === "run-rejected") {
      refuse("The run above is meant to be refused, so it has no output.");
    } else outputs.set(input, subject);
    if (input?.notation.skip) subject.notation.skip = input.notation.skip;
  }
  return outputs;
}

function onlySample({ example, samples: [first, second], problems }: FenceSubject): Sample {
  if (first && !second) return first;
  if (!first && problems.length > 0) throw new ExampleError();
  const message = "A fence that is run must hold exactly one JSON value.";
  throw new ExampleError({ code: "json-syntax", span: second?.span ?? example.span, message });
}

function mainValue({ subject, named: { runner } }: RunContext): Json | undefined {
  const { text } = subject.example.content;
  const main = runner.inputs[runner.mainInput];
  if (main?.kind === "string") return text;
  return !main?.required && text.trim() === "" ? undefined : onlySample(subject).value;
}

function runFence(context: RunContext, output: FenceSubject | undefined): void {
  const { subject, named } = context;
  if (subject.notation.cases) {
    runCases(onlySample(subject), context);
    return;
  }
  const input = attributeInputs(context);
  const main = mainValue(context);
  if (main !== undefined) input[named.runner.mainInput] = main;
  runPair(subject, output, named, completeInput(input, subject.example.span, context));
}

export function runNotation(
  subjects: FenceSubject[],
  runners: Record<string, Runner>,
  conventions: Conventions,
): void {
  const names = new Names(subjects, conventions.namedValues ?? new Map());
  const outputs = pairOutputs(subjects);
  for (const subject of subjects) {
    const { run, skip } = subject.notation;
    const runner = findRunner(run?.value, runners);
    if (skip) continue;
    try {
      names.applyBase(subject);
      const isMisspelt = subject.problems.some(({ code }) => code === "bad-attribute");
      if (run && runner && !isMisspelt) {
        runFence(
          { subject, names, conventions, named: { name: run.value, runner } },
          outputs.get(subject),
        );
      }
    } catch (error) {
      if (!(error instanceof ExampleError)) throw error;
      if (error.problem) subject.problems.push(error.problem);
    }
    for (const source of names.sourcesOf(subject)) {
      source.runner ??= subject.runner;
      // What others build on need not be whole, unless it says which schema it fits.
      source.isPartial ||= source.notation.schema === undefined;
    }
  }
}
