import type { Element, ElementContent, Root } from "hast";
import { raw } from "hast-util-raw";
import { type Schema, sanitize } from "hast-util-sanitize";
import type { Html } from "mdast";
import { limits } from "../../source/limits.ts";
import type { SourceFile } from "../../source/source-file.ts";
import { sourcesOf } from "../../spec/pages/raw-html.ts";
import type { PageContext } from "./context.ts";

const TAGS =
  `a abbr b bdi bdo blockquote br caption cite code col colgroup dd del details dfn div dl dt
  em figcaption figure h1 h2 h3 h4 h5 h6 hr i img ins kbd li mark ol p picture pre q rp rt ruby s samp small
  source span strike strong sub summary sup table tbody td tfoot th thead time tr tt u ul var wbr`.split(
    /\s+/,
  );

/** Any other class could dress an author's text as a badge or a control of the site. */
const INERT_CLASSES = ["no-numbers", "release-info", "title-ref"];

/** GitHub drops these and keeps what is in them. Any other unknown tag is more likely a placeholder. */
const DROPPED_TAGS = /^(article|aside|big|center|font|footer|nav|nobr|section)$/;

const cell = ["colSpan", "rowSpan", "scope", "vAlign", "width"];

/** URLs are left to `Links`, which vets those of Markdown links too. */
const allowlist: Schema = {
  tagNames: TAGS,
  attributes: {
    "*": ["id", "title", "lang", "dir", "align", "name", ["className", ...INERT_CLASSES]],
    a: ["href"],
    col: ["span"],
    details: ["open"],
    img: ["src", "alt", "width", "height"],
    li: ["value"],
    ol: ["start", "reversed", "type"],
    source: ["srcSet", "media", "type"],
    time: ["dateTime"],
    td: cell,
    th: cell,
  },
  allowComments: true,
  ancestors: {},
  clobber: [],
  protocols: {},
  required: { img: { alt: "" } },
};

/** These end by themselves, so a run of them is no nesting. */
const SELF_ENDING = /^(br|col|dd|dt|hr|img|li|p|source|t[dhr]|wbr)$/;

/**
 * Makes a function that drops comments and escapes each tag that is not allowed, so that
 * `<hostname>` stays visible. It closes `<a name="x"/>`, which HTML would leave open. It also escapes tags that nest past the limit, over all its calls.
 */
function tagFilter(isGitHubs: boolean): (html: string) => string {
  const open: string[] = [];
  const isAllowed = (name: string, isClosing: boolean): boolean => {
    if (!TAGS.includes(name) && !(isGitHubs && DROPPED_TAGS.test(name))) return false;
    if (SELF_ENDING.test(name)) return true;
    if (!isClosing) return open.length < limits.depth && open.push(name) > 0;
    if (open.includes(name)) open.splice(open.lastIndexOf(name), 1);
    return true;
  };
  return (html) =>
    html
      .replace(/<!--[\s\S]*?(-->|$)/g, "")
      .replace(/(<a\s[^<>]*[\s"'])\/>/gi, "$1></a>")
      .replace(/<(?=(\/?)([^\s/>]{0,20}))/g, (bracket, slash: string, name: string) =>
        isAllowed(name.toLowerCase(), slash !== "") ? bracket : "&lt;",
      );
}

/** The file that each pending piece is written in. */
const files = new WeakMap<ElementContent, SourceFile>();

/** Stands for a piece of an author's HTML until `resolveRawHtml` has seen its siblings. */
export function pendingHtml({ value: html, file }: Html): Element {
  const pending: Element = {
    type: "element",
    tagName: "pending-html",
    properties: { html },
    children: [],
  };
  if (file) files.set(pending, file);
  return pending;
}

function isPending(node: ElementContent): node is Element {
  return node.type === "element" && node.tagName === "pending-html";
}

type FileFinder = (url: string) => SourceFile | undefined;

/** The pieces on a page may come from several files, and a relative URL starts from its own. */
function urlFinder(pieces: Element[]): FileFinder {
  const [first, another] = new Set(pieces.map((piece) => files.get(piece)));
  return (url) => {
    const holds = ({ properties }: Element): boolean => String(properties.html).includes(url);
    const piece = another && !/^([/#]|\w+:)/.test(url) ? pieces.find(holds) : undefined;
    return piece ? files.get(piece) : first;
  };
}

function vetUrls({ properties }: Element, { links, page }: PageContext, fileOf: FileFinder): void {
  const { href, src, srcSet } = properties;
  const image = (url: string) => links.image(url, page.url, fileOf(url));
  if (typeof href === "string") properties.href = links.written(href, page.url, fileOf(href));
  if (typeof src === "string") properties.src = image(src);
  if (srcSet) properties.srcSet = image(sourcesOf(String(srcSet))[0] ?? "");
}

/** Browsers follow a link to a `name` only on `<a>`, and GitHub on any tag. */
function nameAsId(element: Element): void {
  const { tagName, properties } = element;
  const { name, id } = properties;
  if (tagName === "a" || name === undefined) return;
  properties.name = undefined;
  if (tagName === "details" || name === id) return;
  if (id === undefined) properties.id = name;
  else
    element.children.unshift({
      type: "element",
      tagName: "span",
      properties: { id: name },
      children: [],
    });
}

/**
 * Tags may open before a Markdown node and close after it. Each such node is held out as a
 * numbered comment, which an HTML parser never moves, so only the author's HTML is parsed.
 */
function parseAround(siblings: ElementContent[], context: PageContext): ElementContent[] {
  const filterTags = tagFilter(context.page.dialect === "github");
  const fileOf = urlFinder(siblings.filter(isPending));
  const children = siblings.map(
    (node, index): ElementContent =>
      isPending(node)
        ? { type: "raw", value: filterTags(String(node.properties.html)) }
        : { type: "comment", value: String(index) },
  );
  const waiting = new Map(siblings.map((node, index) => [String(index), node]));
  const restore = (nodes: ElementContent[]): ElementContent[] =>
    nodes.flatMap((node) => {
      if (node.type === "comment") {
        const held = waiting.get(node.value);
        waiting.delete(node.value);
        return held && !isPending(held) ? held : [];
      }
      if (node.type !== "element") return node;
      vetUrls(node, context, fileOf);
      nameAsId(node);
      return { ...node, children: restore(node.children) };
    });
  const clean = sanitize(raw({ type: "root", children }), allowlist) as Root;
  const restored = restore(clean.children as ElementContent[]);
  // A tag that is never finished swallows what follows it.
  return [...restored, ...[...waiting.values()].filter((node) => !isPending(node))];
}

export function resolveRawHtml(nodes: ElementContent[], context: PageContext): ElementContent[] {
  for (const node of nodes) {
    if (node.type === "element") node.children = resolveRawHtml(node.children, context);
  }
  return nodes.some(isPending) ? parseAround(nodes, context) : nodes;
}
