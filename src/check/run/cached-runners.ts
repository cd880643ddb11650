import type { Memo } from "../../source/cache/memo.ts";
import { messageOf } from "../../source/input-error.ts";
import { isObject, type JsonObject } from "../../source/json-value.ts";
import type { Runner } from "../../spec/runner.ts";

/** The same runners, with the answers of the costly ones remembered. A refusal is worked out again. */
export function withMemo(
  runners: Record<string, Runner>,
  memo: Memo<JsonObject>,
): Record<string, Runner> {
  const entries = Object.entries(runners).map(([name, runner]): [string, Runner] => {
    const run = (input: JsonObject): JsonObject => {
      const key = `${name} ${JSON.stringify(input)}`;
      return memo.get(key) ?? memo.set(key, runner.run(input));
    };
    return [name, runner.isCostly ? { ...runner, run } : runner];
  });
  return Object.fromEntries(entries);
}

/** A runner's own fault, which must not pass for a refusal of its input. */
export class UnusableAnswer extends Error {}

function onlyJson(key: string, value: unknown): unknown {
  const isNumber =
    typeof value === "bigint" || (typeof value === "number" && !Number.isFinite(value));
  if (isNumber) throw new Error(`"${key}" is ${value}, which JSON cannot hold.`);
  if (value instanceof Map || value instanceof Set || ArrayBuffer.isView(value)) {
    throw new Error(`"${key}" is a ${value.constructor.name}, which JSON cannot hold.`);
  }
  return value;
}

function asJson(name: string, output: JsonObject): JsonObject {
  if (!isObject(output) || output instanceof Promise) return output;
  try {
    return JSON.parse(JSON.stringify(output, onlyJson));
  } catch (error) {
    const [cause] = messageOf(error).split("\n");
    throw new UnusableAnswer(`The runner "${name}" must answer in JSON. ${cause}`);
  }
}

/** The same runners, with input and output copied, because a user's library may change either in place. */
export function isolated(runners: Record<string, Runner>): Record<string, Runner> {
  const entries = Object.entries(runners).map(([name, runner]): [string, Runner] => [
    name,
    { ...runner, run: (input) => asJson(name, runner.run(structuredClone(input))) },
  ]);
  return Object.fromEntries(entries);
}
