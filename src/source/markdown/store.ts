import type { ContentCache } from "../cache/content-cache.ts";
import { Recent } from "../cache/recent.ts";
import { parseMarkdown } from "./parse.ts";
import type { ParsedMarkdown } from "./parsed.ts";
import { claimNext, startWorkers } from "./work-queue.ts";

/** Parsed Markdown, by its text. Parsing it is most of the cost of a cold check. */
export class MarkdownStore {
  readonly #cache: ContentCache | undefined;
  readonly #recent = new Recent<ParsedMarkdown>();

  constructor(cache?: ContentCache) {
    this.#cache = cache;
  }

  beginRun(): void {
    this.#recent.beginRun();
  }

  /** Callers share the tree, and must not change it. */
  get(text: string): ParsedMarkdown {
    return this.#recall(text) ?? this.#remember(text, parseMarkdown(text));
  }

  /**
   * Parses on all cores. `meanwhile` runs on this thread while the others work, and gives further
   * texts for it to parse first, so that all threads finish together.
   */
  async parseAhead(candidates: string[], meanwhile: () => string[] = () => []): Promise<void> {
    const missing = [...new Set(candidates)].filter((text) => !this.#recall(text));
    const texts = missing.sort((left, right) => right.length - left.length);
    const job = { texts, taken: new Int32Array(new SharedArrayBuffer(4)) };
    const workers = startWorkers(job, ({ index, json }) => {
      this.#remember(texts[index] ?? "", JSON.parse(json));
    });
    for (const text of meanwhile()) this.get(text);
    for (let claimed = claimNext(job); claimed; claimed = claimNext(job)) this.get(claimed.text);
    await workers;
  }

  #recall(text: string): ParsedMarkdown | undefined {
    const known = this.#recent.get(text) ?? this.#cache?.get<ParsedMarkdown>("markdown", text);
    if (known) this.#recent.set(text, known);
    return known;
  }

  #remember(text: string, parsed: ParsedMarkdown): ParsedMarkdown {
    this.#recent.set(text, parsed);
    // A refusal may have come from a busy machine, so it is not kept for later runs.
    if ("tree" in parsed) this.#cache?.set("markdown", text, parsed);
    return parsed;
  }
}
