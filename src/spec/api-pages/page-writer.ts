import type { JsonObject } from "../../source/json-value.ts";
import { excerptAt } from "../../source/origin.ts";
import type { SourceFile, Span } from "../../source/source-file.ts";
import { type BlockContext, noteProse, type References } from "../blocks/context.ts";
import type { AnchoredContext } from "../blocks/endpoint.ts";
import type { Anchor, Page } from "../model.ts";
import { expandMarkdown } from "../pages/expand.ts";
import { Outline } from "../pages/outline.ts";
import type { SpecBuilder } from "../preset.ts";
import { deepLinkKey } from "./deep-link-keys.ts";
import type { DeepLinks } from "./deep-links.ts";
import type { ApiPage, ApiPart } from "./types.ts";

/** Only a description with one of these can give its page an anchor. */
const MAY_HAVE_ANCHORS = /^ {0,3}(#{1,6}\s|[=-]{2,}\s*$)|<\w+\s[^>]*\b(id|name)=/m;

/** What the generated pages of a site share. */
export interface Generation {
  builder: SpecBuilder;
  references: References;
  /** In lower case, because some file systems compare that way. */
  takenUrls: Set<string>;
}

export interface PageOptions extends ApiPage {
  url: string;
  title: string;
  file: SourceFile;
  parent?: Page;
  menuGroup?: string;
}

/** `/name/` below `parent`, or else the first of `/name-2/`, `/name-3/` that is free. */
export function claimUrl({ takenUrls }: Generation, parent: string, name: string): string {
  const words = name
    .normalize()
    .toLowerCase()
    .match(/[\p{L}\p{N}]+/gu) ?? ["page"];
  const stem = parent + [...words.join("-")].slice(0, 60).join("");
  let url = `${stem}/`;
  for (let count = 2; takenUrls.has(url); count++) url = `${stem}-${count}/`;
  takenUrls.add(url);
  return url;
}

/** The URL and title of one of the pages that a long one is split into. */
export function partOf<Options extends { url: string; title: string }>(
  options: Options,
  index: number,
  count: number,
  generation: Generation,
): Options {
  if (index === 0) return options;
  const url = claimUrl(generation, options.url, String(index + 1));
  return { ...options, url, title: `${options.title} (${index + 1} of ${count})` };
}

/** The first to ask for a key keeps it. */
export function addDeepLink(deepLinks: DeepLinks, key: string, url: string): void {
  if (!deepLinks.has(key)) deepLinks.set(key, url);
}

/** Fills a generated page from top to bottom. */
export class PageWriter {
  readonly page: Page;
  readonly deepLinks: DeepLinks;
  readonly #context: BlockContext;

  constructor({ builder, references }: Generation, options: PageOptions) {
    const { url, title, file, parent, menuGroup, kind, deepLinks } = options;
    const page: Page = {
      url,
      file,
      frontMatter: {},
      title,
      linkTitle: title,
      // Pages do not nest under the front page.
      parent: parent?.url === "/" ? undefined : parent,
      menuGroup,
      aliases: [],
      tree: { type: "root", children: [] },
      anchors: new Map(),
      lostAnchors: [],
      links: [],
      fences: [],
      prose: [],
      api: { kind, deepLinks },
    };
    this.page = page;
    this.deepLinks = deepLinks;
    this.#context = {
      builder,
      references,
      page,
      outline: new Outline(page, builder.report),
      included: { count: 0, bytes: 0 },
      span: { file, start: 0, end: 0 },
    };
  }

  add(part: ApiPart): void {
    this.page.tree.children.push({ type: "apiPart", part });
  }

  /** Adds a heading, and gives the context for what stands under it. */
  heading(
    title: string,
    options: {
      id?: string;
      depth?: 2 | 3;
      kind?: Anchor["kind"];
      span?: Span;
      route?: string;
    } = {},
  ): AnchoredContext {
    const { depth = 2, kind = "heading", span = this.#context.span, route } = options;
    const { anchors, tree } = this.page;
    const words = (options.id ?? title.toLowerCase()).match(/[\p{L}\p{N}_.]+/gu) ?? ["section"];
    let id = words.join("-");
    for (let count = 2; anchors.has(id); count++) id = `${words.join("-")}-${count}`;
    anchors.set(id, { id, kind, span, trail: [...new Set([title, route ?? title])] });
    tree.children.push({
      type: "heading",
      depth,
      id,
      title,
      file: span.file,
      classes: ["no-numbers"],
      children: [{ type: "text", value: title }],
    });
    // A link to it still works when a split has moved it to another page.
    addDeepLink(this.deepLinks, deepLinkKey("section", id), this.urlOf(id));
    return { ...this.#context, span, anchor: { id, title } };
  }

  urlOf(id: string): string {
    return `${this.page.url}#${id}`;
  }

  noteProse(holder: JsonObject | undefined): void {
    noteProse(holder, this.#context);
  }

  /** Its headings become the page's own, from `depth` down. `tag` is whose description it is. */
  describe(holder: JsonObject | undefined, depth = 2, tag?: string): void {
    const source = holder && excerptAt(holder, "description");
    if (!source?.text.trim()) return;
    this.noteProse(holder);
    if (!MAY_HAVE_ANCHORS.test(source.text)) {
      this.add({ kind: "description", text: source });
      return;
    }
    const { page, deepLinks } = this;
    const known = page.anchors.size;
    const { builder } = this.#context;
    // An outline of its own keeps these headings from enclosing those of the next description.
    const host = { ...this.#context, outline: new Outline(page, () => {}) };
    // Its links are checked as those of any description are.
    const nodes = expandMarkdown({ builder, host, source, links: [], includeChain: [] });
    const headings = nodes.filter((node) => node.type === "heading");
    const shift = depth - Math.min(...headings.map((heading) => heading.depth));
    for (const heading of headings) {
      heading.depth = Math.min(heading.depth + shift, 6) as typeof heading.depth;
      heading.classes = ["no-numbers"];
    }
    for (const node of nodes) page.tree.children.push(node);
    for (const { id, trail } of [...page.anchors.values()].slice(known)) {
      for (const name of [trail.join(""), trail.slice(-2).join(""), id]) {
        addDeepLink(deepLinks, deepLinkKey("section", name), this.urlOf(id));
        if (tag) addDeepLink(deepLinks, deepLinkKey("section", tag, name), this.urlOf(id));
      }
    }
  }
}
