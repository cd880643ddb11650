import type { ContentCache } from "../source/cache/content-cache.ts";
import { Recent } from "../source/cache/recent.ts";
import type { JsonObject } from "../source/json-value.ts";
import type { Runner } from "../spec/runner.ts";

/** Remembers the answers of costly runners. A refusal is worked out again. */
export class RunStore {
  readonly #costly: Runner[];
  readonly #cache: ContentCache | undefined;
  readonly #recent = new Recent<JsonObject>();

  /** The cache knows when specproof's own code changes, so `costly` may list only built-in runners. */
  constructor(costly: Runner[], cache?: ContentCache) {
    this.#costly = costly;
    this.#cache = cache;
  }

  beginRun(): void {
    this.#recent.beginRun();
  }

  wrap(runners: Record<string, Runner>): Record<string, Runner> {
    const entries = Object.entries(runners).map(([name, runner]): [string, Runner] => {
      const run = (input: JsonObject): JsonObject => this.#run(name, runner, input);
      return [name, this.#costly.includes(runner) ? { ...runner, run } : runner];
    });
    return Object.fromEntries(entries);
  }

  #run(name: string, runner: Runner, input: JsonObject): JsonObject {
    const key = `${name} ${JSON.stringify(input)}`;
    let output = this.#recent.get(key) ?? this.#cache?.get<JsonObject>("run", key);
    if (!output) {
      output = runner.run(input);
      this.#cache?.set("run", key, output);
    }
    this.#recent.set(key, output);
    return output;
  }
}
