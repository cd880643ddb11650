import GithubSlugger, { slug as githubSlug } from "github-slugger";
import type { JsonObject } from "../../source/json-value.ts";
import type { Report } from "../../source/problem.ts";
import type { Span } from "../../source/source-file.ts";
import type { Placement } from "../example.ts";
import type { Anchor, Page } from "../model.ts";
import { slug } from "../slug.ts";

const GENERATOR_TAG = /\{\{?[%<].*[%>]\}\}?/;

interface Section {
  depth: number;
  title: string;
  id?: string;
  /** What it and its subsections render. */
  schemas: JsonObject[];
}

/** What a block did to an outline. A claim without a span was made at the block's shortcode. */
export type OutlineStep =
  | { schema: JsonObject }
  | { wanted: string; kind: Anchor["kind"]; span?: Span; titles: string[]; id: string };

/** Hands out a page's ids in document order, and knows which section is being built. */
export class Outline {
  readonly #page: Page;
  readonly #report: Report;
  readonly #sections: Section[];
  /** Only Markdown headings take part in Hugo's numbering. */
  readonly #headingIds = new Set<string>();
  readonly #nextSuffix = new Map<string, number>();
  readonly #githubSlugs = new GithubSlugger();
  /** The last id that raw HTML was given, and how to take it back. */
  #lastHtml?: { id: string; end: number; release(): void };
  #recording?: { span: Span; steps: OutlineStep[] };

  constructor(page: Page, report: Report) {
    this.#page = page;
    this.#report = report;
    this.#sections = [{ depth: 0, title: page.title, schemas: [] }];
  }

  /** Starts a section, and returns its id. */
  enter(
    depth: number,
    title: string,
    span: Span,
    id: { explicit?: string; slugText: string; githubText?: string },
  ): string {
    while ((this.#sections.at(-1)?.depth ?? 0) >= depth) this.#sections.pop();
    const onGitHub = this.githubId(id.githubText ?? id.slugText);
    const isGitHubs = this.#page.dialect === "github" && onGitHub !== "";
    const wanted =
      id.explicit ?? (isGitHubs ? onGitHub : this.#firstFree(slug(id.slugText) || "heading"));
    this.#headingIds.add(wanted);
    this.#takeOverHtmlAnchor(wanted, span);
    const given = this.claim(wanted, "heading", span, [title]);
    // A picture or an anchor before the words leaves a hyphen, which authors cannot be expected to guess.
    const spellings = [onGitHub, onGitHub.replace(/^-+|-+$/g, "")];
    // GitHub shows a generator's tag as text, but the author's own site leaves it out.
    if (isGitHubs && GENERATOR_TAG.test(title)) {
      spellings.push(githubSlug(title.replace(GENERATOR_TAG, "").trim()));
    }
    for (const spelling of spellings) {
      const { githubIds } = this.#page;
      if (spelling !== given && !githubIds?.has(spelling)) githubIds?.set(spelling, given);
    }
    this.#sections.push({ depth, title, id: given, schemas: [] });
    return given;
  }

  /** The anchor that GitHub would give the next heading, which has this text. */
  githubId(text: string): string {
    return this.#githubSlugs.slug(text);
  }

  /** `release` removes the id from the HTML, should a heading right there want the same one. */
  claimForHtml(wanted: string, span: Span, release: () => void): string {
    const id = this.claim(wanted, "html", span);
    this.#lastHtml = { id, end: span.end, release };
    return id;
  }

  /** Returns the id to use. Links lead to an id's first holder, so a later one gets another. */
  claim(wanted: string, kind: Anchor["kind"], span: Span, titles: string[] = []): string {
    const { anchors } = this.#page;
    const holder = anchors.get(wanted);
    let id = wanted;
    while (anchors.has(id)) id = this.#numbered(`${wanted}-`, 2);
    if (holder && this.#isAuthorsClash(holder, kind)) {
      this.#report({
        code: "duplicate-id",
        span,
        message: `The id "${wanted}" is already used on this page, so links to it cannot lead here.`,
        related: { label: "first", span: holder.span },
      });
    }
    anchors.set(id, { id, kind, span, trail: [...this.headings(), ...titles] });
    const ownSpan = span === this.#recording?.span ? undefined : span;
    this.#recording?.steps.push({ wanted, kind, span: ownSpan, titles, id });
    return id;
  }

  /** Notes what the making of a block at `span` does to this outline. */
  record<Nodes>(span: Span, make: () => Nodes): { nodes: Nodes; steps: OutlineStep[] } {
    const steps: OutlineStep[] = [];
    this.#recording = { span, steps };
    try {
      return { nodes: make(), steps };
    } finally {
      this.#recording = undefined;
    }
  }

  /** Does the same for a block that is now at `span`, and says whether it got the same ids. */
  replay(span: Span, steps: OutlineStep[]): boolean {
    for (const step of steps) {
      if ("schema" in step) this.addSchema(step.schema);
      else if (this.claim(step.wanted, step.kind, step.span ?? span, step.titles) !== step.id)
        return false;
    }
    return true;
  }

  headings(): string[] {
    return this.#sections.slice(1).map((section) => section.title);
  }

  placement(anchor = this.#sections.at(-1)?.id, ...titles: string[]): Placement {
    const { url, title, dialect } = this.#page;
    const headings = this.headings();
    const startsWithTitle = dialect === "github" && headings[0] === title;
    return { url, anchor, trail: [...(startsWithTitle ? [] : [title]), ...headings, ...titles] };
  }

  addSchema(schema: JsonObject): void {
    this.#recording?.steps.push({ schema });
    for (const section of this.#sections) section.schemas.push(schema);
  }

  /** Innermost first. The lists keep growing until their sections end. */
  sectionSchemas(): JsonObject[][] {
    return this.#sections.map((section) => section.schemas).reverse();
  }

  /** Table ids are made up, and a heading right above its own event or definition leads there anyway. */
  #isAuthorsClash(holder: Anchor, kind: Anchor["kind"]): boolean {
    // GitHub makes a heading's id unasked, and lets it repeat an author's.
    if (this.#page.dialect === "github" && holder.kind !== kind) return false;
    const isOwnHeading =
      holder.id === this.#sections.at(-1)?.id && (kind === "event" || kind === "definition");
    return kind !== "table" && !isOwnHeading;
  }

  #takeOverHtmlAnchor(id: string, heading: Span): void {
    const last = this.#lastHtml;
    if (this.#page.dialect !== "github" || last?.id !== id) return;
    const between = heading.file.text.slice(last.end, Math.max(last.end, heading.start));
    if (!/^[^<>]*>\s*(<\/\w+>\s*)?$|^$/.test(between)) return;
    last.release();
    this.#page.anchors.delete(id);
  }

  #firstFree(base: string): string {
    let id = base;
    while (this.#headingIds.has(id)) id = this.#numbered(base, 1);
    return id;
  }

  #numbered(base: string, first: number): string {
    const suffix = this.#nextSuffix.get(base) ?? first;
    this.#nextSuffix.set(base, suffix + 1);
    return `${base}-${suffix}`;
  }
}
