import type { Element, ElementContent, Root } from "hast";
import { raw } from "hast-util-raw";
import { type Schema, sanitize } from "hast-util-sanitize";
import { limits } from "../../source/limits.ts";
import type { PageContext } from "./context.ts";

const TAGS = `a abbr b bdi blockquote br caption cite code col colgroup dd del details dfn div dl dt
  em figcaption figure h1 h2 h3 h4 h5 h6 hr i img ins kbd li mark ol p pre q rp rt ruby s samp small
  span strike strong sub summary sup table tbody td tfoot th thead tr tt u ul var wbr`.split(/\s+/);

/** Any other class could dress an author's text as a badge or a control of the site. */
const INERT_CLASSES = ["no-numbers", "release-info", "title-ref"];

const cell = ["align", "colSpan", "rowSpan", "scope"];

/** URLs are left to `Links`, which vets those of Markdown links too. */
const allowlist: Schema = {
  tagNames: TAGS,
  attributes: {
    "*": ["id", "title", "lang", "dir", ["className", ...INERT_CLASSES]],
    a: ["href", "name"],
    col: ["span"],
    details: ["open"],
    img: ["src", "alt", "width", "height"],
    li: ["value"],
    ol: ["start", "reversed", "type"],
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
const SELF_ENDING = /^(br|col|dd|dt|hr|img|li|p|t[dhr]|wbr)$/;

/**
 * Makes a function that drops comments and escapes each tag that is not allowed, so that
 * `<hostname>` stays visible. It also escapes tags that nest past the limit, over all its calls.
 */
function tagFilter(): (html: string) => string {
  const open: string[] = [];
  const isAllowed = (name: string, isClosing: boolean): boolean => {
    if (!TAGS.includes(name)) return false;
    if (SELF_ENDING.test(name)) return true;
    if (!isClosing) return open.length < limits.depth && open.push(name) > 0;
    if (open.includes(name)) open.splice(open.lastIndexOf(name), 1);
    return true;
  };
  return (html) =>
    html
      .replace(/<!--[\s\S]*?(-->|$)/g, "")
      .replace(/<(?=(\/?)([^\s/>]{0,20}))/g, (bracket, slash: string, name: string) =>
        isAllowed(name.toLowerCase(), slash !== "") ? bracket : "&lt;",
      );
}

/** Stands for a piece of an author's HTML until `resolveRawHtml` has seen its siblings. */
export function pendingHtml(html: string): Element {
  return { type: "element", tagName: "pending-html", properties: { html }, children: [] };
}

function isPending(node: ElementContent): node is Element {
  return node.type === "element" && node.tagName === "pending-html";
}

function vetUrls({ properties }: Element, { links, page }: PageContext): void {
  const { href, src } = properties;
  if (typeof href === "string") properties.href = links.written(href, page.url);
  if (typeof src === "string") properties.src = links.image(src, page.url);
}

/**
 * Tags may open before a Markdown node and close after it. Each such node is held out as a
 * numbered comment, which an HTML parser never moves, so only the author's HTML is parsed.
 */
function parseAround(siblings: ElementContent[], context: PageContext): ElementContent[] {
  const filterTags = tagFilter();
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
      vetUrls(node, context);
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
