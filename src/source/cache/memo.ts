import type { ContentCache } from "./content-cache.ts";
import { Recent } from "./recent.ts";

/** The results of one pure function, by its whole input: in memory, and on disk if there is a cache. */
export class Memo<Value> {
  readonly #kind: string;
  readonly #cache: ContentCache | undefined;
  readonly #recent = new Recent<Value>();

  constructor(kind: string, cache?: ContentCache) {
    this.#kind = kind;
    this.#cache = cache;
  }

  beginRun(): void {
    this.#recent.beginRun();
  }

  get(input: string): Value | undefined {
    const known = this.#recent.get(input) ?? this.#cache?.get<Value>(this.#kind, input);
    if (known !== undefined) this.#recent.set(input, known);
    return known;
  }

  set(input: string, value: Value, isLasting = true): Value {
    this.#recent.set(input, value);
    if (isLasting) this.#cache?.set(this.#kind, input, value);
    return value;
  }
}
