import { listInWords } from "../../schema/mismatch-message.ts";
import { isObject, type Json, type JsonObject } from "../../source/json-value.ts";
import { spanAt } from "../../source/origin.ts";
import type { Span } from "../../source/source-file.ts";
import { nearest } from "../../source/suggest.ts";
import { ExampleError } from "../example-error.ts";
import type { ParsedFence } from "../parsed-example.ts";
import type { Conventions } from "../preset.ts";
import type { AttributeValue } from "../read/notation.ts";
import type { Names } from "./names.ts";
import type { NamedRunner } from "./perform.ts";

/** What it takes to turn a fence's notation into a runner's input. */
export interface RunContext {
  parsed: ParsedFence;
  named: NamedRunner;
  names: Names;
  conventions: Conventions;
}

function inputValue(
  name: string,
  setting: AttributeValue,
  { parsed, named, names }: RunContext,
): Json {
  if (named.runner.inputs[name]?.kind === "json") return names.resolve(setting, parsed);
  if (!/^@[\w-]+$/.test(setting.value)) return setting.value;
  const text = names.textOf(setting.value, name, parsed);
  if (text !== undefined) return text;
  const value = names.resolve(setting, parsed);
  return isObject(value) ? (value[name] ?? value) : value;
}

/** A shared object may serve several runners, so only a near miss of an absent input is reported. */
function reportMisspeltInputs(shared: JsonObject, { parsed, named }: RunContext): void {
  const { inputs, mainInput } = named.runner;
  const absent = Object.keys(inputs).filter(
    (name) => name !== mainInput && !(name in shared) && !parsed.notation.inputs.has(name),
  );
  for (const key of Object.keys(shared).filter((name) => !Object.hasOwn(inputs, name))) {
    const meant = nearest(key, absent, key.length > 5 ? 2 : 1);
    if (meant === undefined) continue;
    parsed.problems.push({
      code: "unread-input",
      span: spanAt(shared, [key], parsed.example.span, "key"),
      message: `The runner "${named.name}" does not read "${key}". Did you mean "${meant}"?`,
    });
  }
}

/** The inputs that a fence's attributes give. */
export function attributeInputs(context: RunContext): JsonObject {
  const { parsed, named, names } = context;
  const { with: shared, inputs } = parsed.notation;
  const spread = shared && names.resolve(shared, parsed);
  if (shared && !isObject(spread)) {
    throw new ExampleError({
      code: "bad-attribute",
      span: shared.span,
      message: '"with" must name an object.',
    });
  }
  if (isObject(spread)) reportMisspeltInputs(spread, context);
  const declared = Object.entries(spread ?? {}).filter(([name]) =>
    Object.hasOwn(named.runner.inputs, name),
  );
  const written = [...inputs].map(([name, setting]) => [name, inputValue(name, setting, context)]);
  return Object.fromEntries([...declared, ...written]);
}

/** Fills in the preset's blanks, and makes sure that nothing required is missing. */
export function completeInput(
  input: JsonObject,
  span: Span,
  { named, conventions }: RunContext,
): JsonObject {
  const complete = conventions.completeInput?.(named.name, input) ?? input;
  const missing = Object.entries(named.runner.inputs)
    .filter(([name, { required }]) => required && complete[name] === undefined)
    .map(([name]) => `"${name}"`);
  if (missing.length === 0) return complete;
  const message = `The runner "${named.name}" also needs ${listInWords(missing, "and")}.`;
  throw new ExampleError({
    code: "bad-attribute",
    span,
    message,
    hint: "Give each input as an attribute of its name.",
  });
}
