import type { ContentCache } from "../cache/content-cache.ts";
import { Memo } from "../cache/memo.ts";
import { parseMarkdown } from "./parse.ts";
import type { Dialect, ParsedMarkdown } from "./parsed.ts";
import { joinSections, splitSections } from "./sections.ts";
import { skeletonOf } from "./skeleton.ts";
import { claimNext, startWorkers } from "./work-queue.ts";

/** Parsed Markdown, by its text. Parsing it is most of the cost of a cold check. */
export class MarkdownStore {
  readonly #memos: Record<Dialect, Memo<ParsedMarkdown>>;
  readonly #dropsProse: boolean;

  /** `dropsProse` is for a run that will show no page. */
  constructor(cache?: ContentCache, dropsProse = false) {
    const kind = dropsProse ? "skeleton" : "markdown";
    this.#memos = { hugo: new Memo(kind, cache), github: new Memo(`github-${kind}`, cache) };
    this.#dropsProse = dropsProse;
  }

  beginRun(): void {
    for (const memo of Object.values(this.#memos)) memo.beginRun();
  }

  /** Callers share the tree, and must not change it. */
  get(text: string, dialect: Dialect = "hugo"): ParsedMarkdown {
    const texts = splitSections(text);
    if (texts.length === 1) return this.#parse(text, dialect);
    const sections = [];
    let offset = 0;
    for (const section of texts) {
      const parsed = this.#parse(section, dialect);
      if ("refusal" in parsed) return { ...parsed, offset: offset + parsed.offset };
      sections.push({ text: section, tree: parsed.tree });
      offset += section.length;
    }
    const tree = joinSections(sections);
    return tree ? { tree } : this.#parse(text, dialect);
  }

  /**
   * Parses on all cores. `meanwhile` runs on this thread while the others work, and gives further
   * texts for it to parse first, so that all threads finish together.
   */
  async parseAhead(files: string[], dialect: Dialect, meanwhile: () => string[]): Promise<void> {
    const missing = [...new Set(files.flatMap(splitSections))].filter(
      (text) => !this.#memos[dialect].get(text),
    );
    const texts = missing.sort((left, right) => right.length - left.length);
    const job = { texts, dialect, taken: new Int32Array(new SharedArrayBuffer(4)) };
    const workers = startWorkers(job, ({ index, json }) => {
      this.#remember(texts[index] ?? "", dialect, JSON.parse(json));
    });
    for (const text of meanwhile()) this.get(text, dialect);
    for (let claimed = claimNext(job); claimed; claimed = claimNext(job))
      this.#parse(claimed.text, dialect);
    await workers;
  }

  #parse(text: string, dialect: Dialect): ParsedMarkdown {
    return (
      this.#memos[dialect].get(text) ?? this.#remember(text, dialect, parseMarkdown(text, dialect))
    );
  }

  #remember(text: string, dialect: Dialect, parsed: ParsedMarkdown): ParsedMarkdown {
    // A refusal may have come from a busy machine, so it is not kept for later runs.
    return this.#memos[dialect].set(
      text,
      this.#dropsProse ? skeletonOf(parsed) : parsed,
      "tree" in parsed,
    );
  }
}
