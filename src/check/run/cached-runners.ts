import type { Memo } from "../../source/cache/memo.ts";
import type { JsonObject } from "../../source/json-value.ts";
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

/** The same runners, each given a copy of its input, because a user's library may change it in place. */
export function isolated(runners: Record<string, Runner>): Record<string, Runner> {
  const entries = Object.entries(runners).map(([name, runner]): [string, Runner] => [
    name,
    { ...runner, run: (input) => runner.run(structuredClone(input)) },
  ]);
  return Object.fromEntries(entries);
}
