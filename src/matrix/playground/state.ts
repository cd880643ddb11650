import type { RunRequest } from "../../site/files/example-data.ts";
import { compactJson } from "../../site/render/code/json.ts";
import { messageOf } from "../../source/input-error.ts";
import type { JsonObject } from "../../source/json-value.ts";
import type { Runner } from "../../spec/runner.ts";
import { runners } from "../runners/index.ts";

/** The runner that is chosen, and the text in each of its fields, which need not be valid. */
export interface State {
  runner: string;
  fields: Record<string, string>;
}

export type Outcome =
  | { input: JsonObject; output: JsonObject }
  | { refusal: string }
  | { fieldErrors: Map<string, string> };

export function runnerNamed(name: string): Runner {
  const runner = Object.hasOwn(runners, name) ? runners[name] : undefined;
  if (!runner) throw new Error(`There is no runner named ${JSON.stringify(name)}.`);
  return runner;
}

export function stateOf({ runner, input }: RunRequest): State {
  const fields = Object.entries(runnerNamed(runner).inputs).map(([name, { kind }]) => {
    const value = input[name];
    if (value === undefined) return [name, ""];
    return [name, kind === "string" ? String(value) : compactJson(value, 56)];
  });
  return { runner, fields: Object.fromEntries(fields) };
}

export function evaluate({ runner: name, fields }: State): Outcome {
  const runner = runnerNamed(name);
  const input: JsonObject = {};
  const fieldErrors = new Map<string, string>();
  for (const [field, { kind, required }] of Object.entries(runner.inputs)) {
    const text = fields[field] ?? "";
    if (text.trim() === "" && !required) continue;
    try {
      input[field] = kind === "string" ? text : JSON.parse(text);
    } catch (error) {
      fieldErrors.set(field, `This is not valid JSON. ${messageOf(error)}`);
    }
  }
  if (fieldErrors.size > 0) return { fieldErrors };
  try {
    return { input, output: runner.run(input) };
  } catch (error) {
    return { refusal: messageOf(error) };
  }
}
