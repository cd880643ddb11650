/** Searches the Markdown of the pages, outside code blocks and comments. */
import { type Excerpt, slice, wholeFile } from "../../source/excerpt.ts";
import type { SourceFile, Span } from "../../source/source-file.ts";
import { oncePerFile } from "../../source/text-store.ts";
import type { Fence } from "../../spec/example.ts";
import type { Anchor, Page, Spec } from "../../spec/model.ts";

/** A stretch of a page's text that matched a pattern. */
export interface Passage {
  /** The passage, in the form that examples have. */
  fence: Fence;
  match: RegExpMatchArray;
  /** The whole file, in which `match` has its offsets. */
  source: Excerpt;
}

interface Usage {
  /** Every page that shows the file. */
  pages: Page[];
  /** On the first of them. */
  headings: Anchor[];
  fences: Fence[];
  hidden?: Pick<Span, "start" | "end">[];
}

const knownMatches = oncePerFile(() => new Map<RegExp, RegExpExecArray[]>());

function matchesInFile(file: SourceFile, keyword: string, pattern: RegExp): RegExpExecArray[] {
  const known = knownMatches(file);
  if (!known.has(pattern)) {
    known.set(pattern, file.text.includes(keyword) ? [...file.text.matchAll(pattern)] : []);
  }
  return known.get(pattern) ?? [];
}

export class Prose {
  readonly #files = new Map<SourceFile, Usage>();
  readonly #published: Set<Page>;

  constructor({ pages, unusedFragments, loosePages }: Spec) {
    this.#published = new Set(pages);
    for (const page of [...pages, ...unusedFragments, ...loosePages]) {
      this.#use(page.file, page);
      for (const anchor of page.anchors.values()) {
        const usage = anchor.kind === "heading" && this.#use(anchor.span.file, page);
        if (usage) usage.headings.push(anchor);
      }
      for (const fence of page.fences) this.#use(fence.span.file, page)?.fences.push(fence);
    }
  }

  pagesShowing({ span }: Fence): Page[] {
    return this.#files.get(span.file)?.pages ?? [];
  }

  /** `keyword` is in every match. Few files hold it, so the pattern is tried on few. */
  *find(keyword: string, pattern: RegExp): Generator<Passage> {
    for (const [file, usage] of this.#files) {
      for (const match of matchesInFile(file, keyword, pattern)) {
        const source = wholeFile(file);
        const span = source.spanOf(match.index, match.index + match[0].length);
        if (!isHidden(span, usage)) yield { fence: this.excerptAsFence(span), match, source };
      }
    }
  }

  /** A stretch of one of the files, in the form that examples have. */
  excerptAsFence(span: Span): Fence {
    const { pages: [page] = [], headings = [] } = this.#files.get(span.file) ?? {};
    const heading = headings.findLast((each) => each.span.start <= span.start);
    const trail = heading?.trail ?? [];
    const source = wholeFile(span.file);
    const isPublished = page !== undefined && this.#published.has(page);
    return {
      kind: "fence",
      span,
      language: "markdown",
      content: slice(source, span.start, span.end),
      attributes: [],
      hidden: false,
      placement: isPublished
        ? { url: page.url, anchor: heading?.id, trail: [page.title, ...trail] }
        : undefined,
      context: {
        headings: trail,
        before: slice(source, heading?.span.end ?? 0, span.start),
        after: slice(source, span.end, span.end),
        sectionSchemas: [],
      },
    };
  }

  /** The file's usage, if this is the first page to show it. */
  #use(file: SourceFile, page: Page): Usage | undefined {
    if (!/\.(md|markdown)$/i.test(file.path)) return undefined;
    const usage = this.#files.get(file) ?? { pages: [], headings: [], fences: [] };
    this.#files.set(file, usage);
    if (usage.pages.at(-1) !== page) usage.pages.push(page);
    return usage.pages[0] === page ? usage : undefined;
  }
}

function isHidden({ file, start }: Span, usage: Usage): boolean {
  usage.hidden ??= [
    ...usage.fences.map(({ content }) => content.spanOf(0, content.text.length)),
    ...Array.from(file.text.matchAll(/(?<!`)<!--.*?(?:-->|$)/gs), ({ index, 0: comment }) => ({
      start: index,
      end: index + comment.length,
    })),
  ];
  return usage.hidden.some((range) => range.start <= start && start < range.end);
}

/**
 * A pattern for a sentence, which may be wrapped anywhere: a space stands for any white space, and
 * `{name}` for a code span whose text becomes the group of that name.
 */
export function sentence(wording: string): RegExp {
  const source = wording.replaceAll(" ", "[\\s>]+").replace(/\{([a-z]\w*)\}/g, "`(?<$1>[^`\\n]+)`");
  return new RegExp(source, "dg");
}

/** The items of the list that starts at an offset, each without its marker. */
export function listItemsAt(source: Excerpt, offset: number): Excerpt[] {
  const item = /\s*^[ \t]*(?:[-*+]|\d+[.)])[ \t]+(.*(?:\r?\n[ \t]+(?![-*+] |\d+[.)] )\S.*)*)/dmy;
  const items: Excerpt[] = [];
  item.lastIndex = offset;
  for (let match = item.exec(source.text); match; match = item.exec(source.text)) {
    items.push(slice(source, ...(match.indices?.[1] ?? [0, 0])));
  }
  return items;
}
