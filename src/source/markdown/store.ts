import { statSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { packageVersion } from "../package-info.ts";
import { digest, readCacheFile, writeCacheFile } from "./cache-file.ts";
import { parseMarkdown } from "./parse.ts";
import type { ParsedMarkdown } from "./parsed.ts";
import { claimNext, startWorkers } from "./work-queue.ts";

/** How much the cache file keeps that this run did not use, for other commands and branches. */
const SPARE_BYTES = 6_000_000;

/** Changes with every release or rebuild of the parser. */
function parserIdentity(): string {
  const { size, mtimeMs } = statSync(fileURLToPath(import.meta.url));
  return digest(`${packageVersion()} ${import.meta.url} ${size} ${mtimeMs}`);
}

/**
 * Parsed Markdown, by content. Parsing is most of the cost of a check and the only thing cached;
 * a tree depends on nothing but its text, so a cached run cannot differ from a cold one.
 */
export class MarkdownStore {
  readonly #cachePath: string | undefined;
  readonly #identity = parserIdentity();
  readonly #stored: Map<string, string>;
  #parsed = new Map<string, ParsedMarkdown>();
  #parsedInLastRun = new Map<string, ParsedMarkdown>();
  #isChanged = false;

  constructor(cachePath?: string) {
    this.#cachePath = cachePath;
    this.#stored = cachePath ? readCacheFile(cachePath) : new Map();
  }

  /** Forgets the trees that the last run did not use, so that a long-lived store stays small. */
  beginRun(): void {
    this.#parsedInLastRun = this.#parsed;
    this.#parsed = new Map();
  }

  /** Callers share the tree, and must not change it. */
  get(text: string): ParsedMarkdown {
    const known = this.#recall(text);
    if (known) return known;
    const parsed = parseMarkdown(text);
    this.#remember(text, parsed);
    return parsed;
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

  save(): void {
    if (!this.#cachePath || !this.#isChanged) return;
    const entries = new Map<string, string>();
    for (const [text, parsed] of this.#parsed) {
      const key = this.#keyOf(text);
      // A refusal may have come from a busy machine, so it is not kept.
      if ("tree" in parsed) entries.set(key, this.#stored.get(key) ?? JSON.stringify(parsed));
    }
    let spare = SPARE_BYTES;
    for (const [key, json] of this.#stored) {
      if (entries.has(key)) continue;
      spare -= json.length;
      if (spare > 0) entries.set(key, json);
    }
    writeCacheFile(this.#cachePath, entries);
    this.#isChanged = false;
  }

  #recall(text: string): ParsedMarkdown | undefined {
    const known = this.#parsed.get(text) ?? this.#parsedInLastRun.get(text) ?? this.#load(text);
    if (known) this.#parsed.set(text, known);
    return known;
  }

  #load(text: string): ParsedMarkdown | undefined {
    const json = this.#stored.size > 0 ? this.#stored.get(this.#keyOf(text)) : undefined;
    return json === undefined ? undefined : JSON.parse(json);
  }

  #remember(text: string, parsed: ParsedMarkdown): void {
    this.#parsed.set(text, parsed);
    this.#isChanged = true;
  }

  #keyOf(text: string): string {
    return digest(this.#identity + text);
  }
}
