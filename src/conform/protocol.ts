import { messageOf } from "../source/input-error.ts";
import { isExactInteger, numberLiterals } from "../source/json/number-literals.ts";
import { isContainer, isObject, type Json, type JsonObject } from "../source/json-value.ts";
import { didYouMean } from "../source/suggest.ts";
import type { Runner } from "../spec/runner.ts";
import { parseObject } from "./vectors.ts";

/** An `error` rejects the input, unless `unsupported` says that the runner is not implemented. */
export type Answer = { output: JsonObject } | { error: string; unsupported?: true };

/** Answers one request line. Never throws. */
export async function answerRequest(
  line: string,
  runners: Record<string, Runner>,
): Promise<Answer> {
  const { runner: name, input } = parseObject(line) ?? {};
  if (typeof name !== "string") {
    return { error: 'A request is one line of JSON: {"runner": "NAME", "input": {...}}.' };
  }
  const runner = Object.hasOwn(runners, name) ? runners[name] : undefined;
  if (!runner) {
    const suggestion = didYouMean(name, Object.keys(runners));
    return { error: `Unknown runner ${JSON.stringify(name)}.${suggestion}`, unsupported: true };
  }
  if (!isObject(input)) return { error: '"input" must be an object.' };
  try {
    await runner.load?.();
    const output = runner.run(input);
    const results = runner.outputs.map((key) => output[key] ?? null);
    const rounded = harmfullyRounded(line, results, output);
    if (rounded === undefined) return { output };
    return { error: `The number ${rounded.slice(0, 80)} cannot be read without rounding it.` };
  } catch (error) {
    return { error: messageOf(error) };
  }
}

/** A number that parsing turned into a valid integer, or that would be used or sent back changed. */
function harmfullyRounded(line: string, results: Json, output: JsonObject): string | undefined {
  const inexact = numberLiterals(line).filter((literal) => !isExactInteger(literal));
  if (inexact.length === 0) return undefined;
  const returned = new Set(numbersIn(results));
  const texts = Object.values(output)
    .filter((member) => typeof member === "string")
    .join();
  return inexact.find((literal) => {
    const value = Number(literal);
    const isLarge = Math.abs(value) > Number.MAX_SAFE_INTEGER;
    if (!isLarge) return Number.isInteger(value);
    return returned.has(value) || (Number.isFinite(value) && texts.includes(String(BigInt(value))));
  });
}

function numbersIn(value: Json): number[] {
  if (isContainer(value)) return Object.values(value).flatMap(numbersIn);
  return typeof value === "number" ? [value] : [];
}

/** Deeper values would overflow the stack when they are compared or shown. */
const MAX_OUTPUT_DEPTH = 1024;

function isDeeperThan(depth: number, value: Json): boolean {
  if (!isContainer(value)) return false;
  return depth === 0 || Object.values(value).some((member) => isDeeperThan(depth - 1, member));
}

/** Reads another program's line. An output must have one of the keys in `outputs`, if any are given. */
export function readAnswer(line: string, outputs?: string[]): Answer | { fault: string } {
  const answer = parseAnswer(line);
  if (!answer)
    return { fault: 'wrote a line that is neither {"output": {...}} nor {"error": "..."}' };
  if (!("output" in answer)) return answer;
  if (outputs?.every((key) => !Object.hasOwn(answer.output, key))) {
    return { fault: `gave an output with no "${outputs.join('" or "')}"` };
  }
  const isTooDeep = isDeeperThan(MAX_OUTPUT_DEPTH, answer.output);
  return isTooDeep ? { fault: `gave an output over ${MAX_OUTPUT_DEPTH} levels deep` } : answer;
}

function parseAnswer(line: string): Answer | undefined {
  const { output, error, unsupported } = parseObject(line) ?? {};
  const message = typeof error === "string" ? error : JSON.stringify(error ?? "");
  // The wording counts too, lest a program that lacks the flag pass every case of rejection.
  if (unsupported === true || /^(unknown|unsupported) runner\b/i.test(message)) {
    return { error: message, unsupported: true };
  }
  const hasError = error !== undefined && error !== null && error !== false;
  if (hasError) return output === undefined || output === null ? { error: message } : undefined;
  return isObject(output) ? { output } : undefined;
}
