/** Carries out `run`, `output`, `base` and `cases` attributes. */
import type { Json } from "../../source/json-value.ts";
import { setOrigin } from "../../source/origin.ts";
import { ExampleError } from "../example-error.ts";
import { type Instance, isParsedFence, type ParsedFence } from "../parsed-example.ts";
import type { CheckContext, Conventions } from "../preset.ts";
import { findRunner } from "../read/notation.ts";
import { planCases } from "./cases.ts";
import { reportForgottenOutputs } from "./forgotten-output.ts";
import { attributeInputs, completeInput, type RunContext } from "./inputs.ts";
import { Names } from "./names.ts";
import { judgePair } from "./perform.ts";
import { carryOut, type PlannedRun } from "./planned-runs.ts";
import { leaveUnexecuted } from "./unexecuted.ts";
import { reportUnreadKeys } from "./unread-keys.ts";

/** Each output fence answers the nearest `run` above it in its file. */
function pairOutputs(parsedExamples: ParsedFence[]): Map<ParsedFence, ParsedFence> {
  const outputs = new Map<ParsedFence, ParsedFence>();
  const lastRunInFile = new Map<string, ParsedFence>();
  for (const parsed of parsedExamples) {
    const { run, output, skip } = parsed.notation;
    const { path } = parsed.example.span.file;
    const input = lastRunInFile.get(path);
    // Attributes that could not be read may have held a `run`, and have been reported.
    const isUnread = parsed.problems.some(({ code }) =>
      /^(bad-attribute|unknown-runner)$/.test(code),
    );
    if (run || (isUnread && !output)) lastRunInFile.set(path, parsed);
    if (!output || skip || (input && !input.notation.run)) continue;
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

/** Each line is a run of its own, and the output fence has a line for each. */
function planLines(context: RunContext, output: ParsedFence | undefined): PlannedRun[] {
  const { parsed, named } = context;
  const [asked, claimed] = [parsed.instances.length, output?.instances.length];
  if (parsed.problems.length > 0 || output?.problems.length) return [];
  if (output && claimed !== asked) {
    const message = `The run above has ${asked} lines, but its output has ${claimed}.`;
    output.problems.push({ code: "output-mismatch", span: output.example.span, message });
    return [];
  }
  const shared = attributeInputs(context);
  return parsed.instances.map(({ value, span }, index) => ({
    parsed,
    named,
    span,
    name: `Line ${index + 1}`,
    input: completeInput({ ...shared, [named.runner.mainInput]: value }, span, context),
    judge: (run) =>
      judgePair(parsed, output, named, run, output?.instances.slice(index, index + 1)),
  }));
}

function planFence(context: RunContext, output: ParsedFence | undefined): PlannedRun[] {
  const { parsed, named } = context;
  if (parsed.notation.cases) return planCases(onlyInstance(parsed), context);
  const takesJson = named.runner.inputs[named.runner.mainInput]?.kind === "json";
  if (parsed.syntax === "lines" && parsed.instances.length > 1 && takesJson)
    return planLines(context, output);
  const given = attributeInputs(context);
  const main = mainValue(context);
  if (main !== undefined) given[named.runner.mainInput] = main;
  const { span } = parsed.example;
  // A bare number keeps its digits only through the place where it is written.
  const written = { value: parsed.instances[0]?.span ?? span };
  setOrigin(given, {
    head: span,
    member: (key) => (key === named.runner.mainInput ? written : undefined),
  });
  const input = completeInput(given, span, context);
  return [{ parsed, named, input, span, judge: (run) => judgePair(parsed, output, named, run) }];
}

export async function runNotation(
  { spec, parsedExamples, report }: CheckContext,
  conventions: Conventions,
): Promise<void> {
  const fences = parsedExamples.filter(isParsedFence);
  const names = new Names(fences, conventions.namedValues ?? new Map());
  const outputs = pairOutputs(fences);
  const planned: PlannedRun[][] = [];
  for (const parsed of fences) {
    const { run, skip } = parsed.notation;
    const runner = findRunner(run?.value, spec.preset.runners);
    if (skip) continue;
    if (runner?.load) await runner.load();
    try {
      names.applyBase(parsed);
      const isMisspelt = parsed.problems.some(({ code }) => code === "bad-attribute");
      if (!run || !runner || isMisspelt) continue;
      const context = { parsed, names, conventions, named: { name: run.value, runner } };
      planned.push(planFence(context, outputs.get(parsed)));
    } catch (error) {
      if (!(error instanceof ExampleError)) throw error;
      if (error.problem) parsed.problems.push(error.problem);
    }
  }

  const plans = planned.flat();
  leaveUnexecuted(await carryOut(plans), report);
  for (const plan of plans) reportUnreadKeys(plan);
  const unclaimed = plans.filter(({ parsed }) => !outputs.has(parsed) && !parsed.notation.cases);
  reportForgottenOutputs(unclaimed, spec.fences, report);
  for (const parsed of fences) {
    for (const source of names.sourcesOf(parsed)) {
      source.runner ??= parsed.runner;
      // What others build on need not be whole, unless it says which schema it fits.
      source.isPartial ||= source.notation.schema === undefined;
    }
  }
}
