/** Carries out `run`, `output`, `base` and `cases` attributes. */
import type { Json } from "../../source/json-value.ts";
import { ExampleError } from "../example-error.ts";
import { type Instance, isParsedFence, type ParsedFence } from "../parsed-example.ts";
import type { CheckContext, Conventions } from "../preset.ts";
import { findRunner } from "../read/notation.ts";
import { runCases } from "./cases.ts";
import { attributeInputs, completeInput, type RunContext } from "./inputs.ts";
import { Names } from "./names.ts";
import { runPair } from "./perform.ts";

/** Each output fence answers the nearest `run` above it in its file. */
function pairOutputs(parsedExamples: ParsedFence[]): Map<ParsedFence, ParsedFence> {
  const outputs = new Map<ParsedFence, ParsedFence>();
  const lastRunInFile = new Map<string, ParsedFence>();
  for (const parsed of parsedExamples) {
    const { run, output, skip } = parsed.notation;
    const { path } = parsed.example.span.file;
    const input = lastRunInFile.get(path);
    if (run) lastRunInFile.set(path, parsed);
    if (!output || skip) continue;
    const refuse = (message: string): void =>
      void parsed.problems.push({ code: "bad-attribute", span: output.span, message });
    if (!input) refuse('No fence above this one has a "run" attribute.');
    else if (outputs.has(input) || input.notation.cases) {
      refuse("The run above has its output already.");
    } else if (input.notation.fails?.value === "run-rejected") {
      refuse("The run above is meant to be refused, so it has no output.");
    } else outputs.set(input, parsed);
    if (input?.notation.skip) parsed.notation.skip = input.notation.skip;
  }
  return outputs;
}

function onlyInstance({ example, instances: [first, second], problems }: ParsedFence): Instance {
  if (first && !second) return first;
  if (!first && problems.length > 0) throw new ExampleError();
  const message = "A fence that is run must hold exactly one JSON value.";
  throw new ExampleError({ code: "json-syntax", span: second?.span ?? example.span, message });
}

function mainValue({ parsed, named: { runner } }: RunContext): Json | undefined {
  const { text } = parsed.example.content;
  const main = runner.inputs[runner.mainInput];
  if (main?.kind === "string") return text;
  return !main?.required && text.trim() === "" ? undefined : onlyInstance(parsed).value;
}

function runFence(context: RunContext, output: ParsedFence | undefined): void {
  const { parsed, named } = context;
  if (parsed.notation.cases) {
    runCases(onlyInstance(parsed), context);
    return;
  }
  const input = attributeInputs(context);
  const main = mainValue(context);
  if (main !== undefined) input[named.runner.mainInput] = main;
  runPair(parsed, output, named, completeInput(input, parsed.example.span, context));
}

export async function runNotation(
  { spec, parsedExamples: all }: CheckContext,
  conventions: Conventions,
): Promise<void> {
  const parsedExamples = all.filter(isParsedFence);
  const { runners } = spec.preset;
  const names = new Names(parsedExamples, conventions.namedValues ?? new Map());
  const outputs = pairOutputs(parsedExamples);
  for (const parsed of parsedExamples) {
    const { run, skip } = parsed.notation;
    const runner = findRunner(run?.value, runners);
    if (skip) continue;
    await runner?.load?.();
    try {
      names.applyBase(parsed);
      const isMisspelt = parsed.problems.some(({ code }) => code === "bad-attribute");
      if (run && runner && !isMisspelt) {
        runFence(
          { parsed, names, conventions, named: { name: run.value, runner } },
          outputs.get(parsed),
        );
      }
    } catch (error) {
      if (!(error instanceof ExampleError)) throw error;
      if (error.problem) parsed.problems.push(error.problem);
    }
    for (const source of names.sourcesOf(parsed)) {
      source.runner ??= parsed.runner;
      // What others build on need not be whole, unless it says which schema it fits.
      source.isPartial ||= source.notation.schema === undefined;
    }
  }
}
