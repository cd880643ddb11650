/** Runners that the config declares as data, and that a program outside specproof answers. */
import type { JsonObject } from "../../source/json-value.ts";
import { keySpan, valueSpan } from "../../source/origin.ts";
import type { Report } from "../../source/problem.ts";
import { didYouMean } from "../../source/suggest.ts";
import type { Config, RunnerDeclaration } from "../../spec/config.ts";
import type { Runner, RunnerInput } from "../../spec/runner.ts";

export interface RunRequest {
  runner: string;
  input: JsonObject;
  /** The declared outputs, of which an answer must have one. */
  outputs: string[];
}

/** An `error` refuses the input. A `breakdown` says why there is no answer at all. */
export type RunReply =
  { output: JsonObject } | { error: string; line?: number } | { breakdown: string };

export interface Reference {
  /** Resolves to one reply for each request, in order. */
  answer(requests: RunRequest[]): Promise<RunReply[]>;
}

export interface DeclaredRunner extends Runner {
  /** Nothing unless the command line names a program. */
  reference: Reference | undefined;
}

export function isDeclared(runner: Runner): runner is DeclaredRunner {
  return "reference" in runner;
}

const OWN_ATTRIBUTES = /^(id|schema|run|with|base|fails|skip|hidden|output|partial|cases)$/i;

function checkNames(declaration: RunnerDeclaration, report: Report): void {
  const { inputs, mainInput = Object.keys(inputs)[0], outputs } = declaration;
  const lists = { mainInput: Object.keys(inputs), mainOutput: outputs };
  for (const key of ["mainInput", "mainOutput"] as const) {
    const name = declaration[key];
    if (name === undefined || lists[key].includes(name)) continue;
    const what = key === "mainInput" ? "inputs" : "outputs";
    report({
      code: "bad-config",
      span: valueSpan(declaration as unknown as JsonObject, key),
      message: `"${name}" is not one of this runner's ${what}.${didYouMean(name, lists[key])}`,
    });
  }
  for (const name of lists.mainInput) {
    if (name === mainInput || !OWN_ATTRIBUTES.test(name)) continue;
    report({
      code: "bad-config",
      span: keySpan(inputs, name),
      message: `"${name}" is an attribute of every fence, so it cannot give this input.`,
      hint: "Rename the input.",
    });
  }
}

function runnerOf(declaration: RunnerDeclaration, reference?: Reference): DeclaredRunner {
  const { mainInput = "", outputs, mainOutput } = declaration;
  const inputs = Object.entries(declaration.inputs).map(([name, kind]): [string, RunnerInput] => [
    name,
    { kind: kind.startsWith("json") ? "json" : "string", required: !kind.endsWith("?") },
  ]);
  const names = Object.keys(declaration.inputs);
  return {
    inputs: Object.fromEntries(inputs),
    mainInput: names.includes(mainInput) ? mainInput : (names[0] ?? ""),
    outputs,
    mainOutput: mainOutput ?? (outputs.length === 1 ? outputs[0] : undefined),
    reference,
    run() {
      throw new Error("Only the program that --reference names can answer this runner.");
    },
  };
}

export function declaredRunners(
  { runners = {} }: Config,
  reference: Reference | undefined,
  report: Report,
): Record<string, Runner> {
  const entries = Object.entries(runners).map(([name, declaration]) => {
    checkNames(declaration, report);
    return [name, runnerOf(declaration, reference)];
  });
  return Object.fromEntries(entries);
}
