import type { Root } from "mdast";
import type { ContentCache } from "../cache/content-cache.ts";
import { Memo } from "../cache/memo.ts";
import { Recent } from "../cache/recent.ts";
import { parseMarkdown } from "./parse.ts";
import type { Dialect, ParsedMarkdown } from "./parsed.ts";
import { joinSections, splitSections } from "./sections.ts";
import { skeletonOf } from "./skeleton.ts";
import { claimNext, startWorkers } from "./work-queue.ts";

interface Whole {
  sections: string[];
  /** The sections' trees, once they have been joined. */
  tree?: Root;
}

/** Parsed Markdown, by its text. Parsing it is most of the cost of a cold check. */
export class MarkdownStore {
  readonly #memos: Record<Dialect, Memo<ParsedMarkdown>>;
  readonly #wholes = { hugo: new Recent<Whole>(), github: new Recent<Whole>() };
  readonly #dropsProse: boolean;

  /** `dropsProse` is for a run that will show no page. */
  constructor(cache?: ContentCache, dropsProse = false) {
    const kind = dropsProse ? "skeleton" : "markdown";
    this.#memos = { hugo: new Memo(kind, cache), github: new Memo(`github-${kind}`, cache) };
    this.#dropsProse = dropsProse;
  }

  beginRun(): void {
    const stores = [...Object.values(this.#memos), ...Object.values(this.#wholes)];
    for (const store of stores) store.beginRun();
  }

  /** Callers share the tree, and must not change it. */
  get(text: string, dialect: Dialect = "hugo"): ParsedMarkdown {
    const whole = this.#wholeOf(text, dialect);
    if (whole.sections.length === 1) return this.#parse(text, dialect);
    // Asking for each section also keeps it in memory, ready for an edit to one of the others.
    const parts = whole.sections.map((section) => this.#parse(section, dialect));
    if (whole.tree) return { tree: whole.tree };
    const sections = [];
    let offset = 0;
    for (const [index, parsed] of parts.entries()) {
      const section = whole.sections[index] ?? "";
      if ("refusal" in parsed) return { ...parsed, offset: offset + parsed.offset };
      sections.push({ text: section, tree: parsed.tree });
      offset += section.length;
    }
    whole.tree = joinSections(sections);
    return whole.tree ? { tree: whole.tree } : this.#parse(text, dialect);
  }

  /**
   * Parses on all cores. `meanwhile` runs on this thread while the others work, and gives further
   * texts for it to parse first, so that all threads finish together.
   */
  async parseAhead(files: string[], dialect: Dialect, meanwhile: () => string[]): Promise<void> {
    const missing = [
      ...new Set(files.flatMap((text) => this.#wholeOf(text, dialect).sections)),
    ].filter((text) => !this.#memos[dialect].get(text));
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

  #wholeOf(text: string, dialect: Dialect): Whole {
    const whole = this.#wholes[dialect].get(text) ?? { sections: splitSections(text) };
    this.#wholes[dialect].set(text, whole);
    return whole;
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
