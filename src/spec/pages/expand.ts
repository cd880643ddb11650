import type {
  Definition,
  Image,
  ImageReference,
  Link,
  LinkReference,
  Nodes,
  PhrasingContent,
  Root,
  RootContent,
  Text,
} from "mdast";
import { limits } from "../../source/limits.ts";
import { needsLoader } from "../../source/markdown/parsed.ts";
import { parseShortcode, unescapeShortcodes } from "../../source/markdown/shortcode.ts";
import { runShortcode } from "../shortcodes/run.ts";
import { type Context, spanOfNode } from "./context.ts";
import { FenceReader } from "./fences.ts";
import { buildHeading } from "./headings.ts";
import { liftShortcodes, rejoin } from "./loose-shortcodes.ts";
import { readRawHtml } from "./raw-html.ts";
import { checkStrayMarkup } from "./stray-markup.ts";

function findDefinitions(node: Nodes, found: Map<string, Definition>): Map<string, Definition> {
  if (node.type === "definition" && !found.has(node.identifier)) found.set(node.identifier, node);
  if (node.type !== "paragraph" && node.hasActive && "children" in node) {
    for (const child of node.children) findDefinitions(child, found);
  }
  return found;
}

/** The index of the tag that closes the one at `open`, or -1. */
function closingIndex(nodes: RootContent[], open: number, name: string): number {
  let depth = 0;
  for (let index = open; index < nodes.length; index++) {
    const node = nodes[index];
    const tag = node?.type === "shortcode" ? parseShortcode(node.value) : undefined;
    if (tag?.name !== name) continue;
    depth += tag.isClosing ? -1 : 1;
    if (depth === 0) return index;
  }
  return -1;
}

/** Turns one file's parsed tree into part of a page. The parsed tree is shared, so whatever changes is copied. */
class Expander {
  readonly #context: Context;
  readonly #definitions: Map<string, Definition>;
  readonly #fences: FenceReader;
  #boxDepth = 0;

  constructor(tree: Root, context: Context) {
    this.#context = context;
    this.#definitions = findDefinitions(tree, new Map());
    this.#fences = new FenceReader(context);
  }

  root(tree: Root): RootContent[] {
    const nodes = [...this.#children(tree.children)];
    const { length } = this.#context.source.text;
    this.#fences.endSection(length, length);
    return nodes;
  }

  #children(written: RootContent[]): RootContent[] {
    if (!written.some(needsLoader)) return written;
    const { shortcodes } = this.#context.builder.preset;
    const nodes = liftShortcodes(written, shortcodes);
    const expanded: RootContent[] = [];
    for (let index = 0; index < nodes.length; index++) {
      const node = nodes[index];
      if (node?.type !== "shortcode") {
        if (node && needsLoader(node)) expanded.push(...this.#node(node));
        else if (node) expanded.push(node);
        continue;
      }
      const tag = parseShortcode(node.value);
      const isKnown = Object.hasOwn(shortcodes, tag.name);
      const mayClose =
        !tag.isClosing &&
        (!isKnown || shortcodes[tag.name]?.isPaired) &&
        this.#boxDepth < limits.includeDepth;
      const close = mayClose ? closingIndex(nodes, index, tag.name) : -1;
      const inner = close === -1 ? undefined : nodes.slice(index + 1, close);
      const body = inner && (() => this.#body(inner));
      const span = spanOfNode(node, this.#context);
      for (const result of runShortcode(tag, span, this.#context, body)) expanded.push(result);
      index = Math.max(index, close);
    }
    const hasShortcode = nodes.some((node) => node.type === "shortcode");
    return hasShortcode ? rejoin(expanded) : expanded;
  }

  #body(nodes: RootContent[]): RootContent[] {
    this.#boxDepth++;
    const expanded = this.#children(nodes);
    this.#boxDepth--;
    return expanded;
  }

  #node(node: RootContent): RootContent[] {
    switch (node.type) {
      case "code": {
        const code = this.#fences.read(node);
        return code ? [code] : [];
      }
      case "heading":
        this.#fences.endSection(...(node.range ?? [0, 0]));
        return [
          buildHeading(node, this.#children(node.children) as PhrasingContent[], this.#context),
        ];
      case "html":
        return [readRawHtml(node, this.#context)];
      case "text":
        return [this.#text(node)];
      case "inlineCode":
        return [{ type: "inlineCode", value: unescapeShortcodes(node.value) }];
      case "definition":
        this.#noteLink(node, node.url, false);
        return [];
      case "linkReference":
      case "imageReference":
        return [this.#reference(node)];
      case "link":
      case "image":
        this.#noteLink(node, node.url, node.type === "image");
        return [this.#copy(node)];
      default:
        return [this.#copy(node)];
    }
  }

  #copy<Node extends RootContent>(node: Node): Node {
    return "children" in node ? { ...node, children: this.#children(node.children) } : { ...node };
  }

  #reference(node: LinkReference | ImageReference): Link | Image {
    const { url = "", title } = this.#definitions.get(node.identifier) ?? {};
    if (node.type === "imageReference") return { type: "image", url, title, alt: node.alt };
    return {
      type: "link",
      url,
      title,
      children: this.#children(node.children) as PhrasingContent[],
    };
  }

  #text(node: Text): Text {
    if (node.value.includes("{{") || node.value.includes("][")) {
      checkStrayMarkup(node, this.#context);
    }
    return { type: "text", value: unescapeShortcodes(node.value) };
  }

  #noteLink(node: RootContent, url: string, isImage: boolean): void {
    const { source, links } = this.#context;
    const [start, end] = node.range ?? [0, 0];
    const written = source.text.slice(start, end);
    // A bare address in a sentence is mentioned, not linked to.
    if (!written.startsWith("[") && !isImage && !written.startsWith("<")) return;
    const at = url === "" ? -1 : written.lastIndexOf(url);
    const span =
      at === -1 ? source.spanOf(start, end) : source.spanOf(start + at, start + at + url.length);
    links.push({ url, span, isImage });
  }
}

export function expandMarkdown(context: Context): RootContent[] {
  const { builder, source } = context;
  const parsed = builder.markdown.get(source.text);
  if ("tree" in parsed) return new Expander(parsed.tree, context).root(parsed.tree);
  const span = source.spanOf(parsed.offset, parsed.offset + 1);
  builder.report({ code: "limit-exceeded", span, message: parsed.refusal });
  context.host?.page.lostAnchors.push("");
  return [{ type: "failure", value: parsed.refusal }];
}
