import type { PhrasingContent, Root, RootContent } from "mdast";
import { limits } from "../../source/limits.ts";
import { needsLoader } from "../../source/markdown/parsed.ts";
import { parseShortcode, unescapeShortcodes } from "../../source/markdown/shortcode.ts";
import type { Span } from "../../source/source-file.ts";
import { runShortcode } from "../shortcodes/run.ts";
import { asAlert } from "./alerts.ts";
import { type Context, dialectIn, spanOfNode } from "./context.ts";
import { FenceReader } from "./fences.ts";
import { buildHeading } from "./headings.ts";
import { withoutKramdownAttributes } from "./kramdown.ts";
import { LinkReader } from "./link-reader.ts";
import { liftShortcodes, rejoin } from "./loose-shortcodes.ts";
import { readRawHtml } from "./raw-html.ts";
import { checkStrayMarkup } from "./stray-markup.ts";
import { checkCode, checkHtml, checkParagraphText } from "./swallowed-markup.ts";

/** From the index of each tag that is closed to that of its closing tag. */
function pairTags(nodes: RootContent[]): Map<number, number> {
  const closers = new Map<number, number>();
  const open = new Map<string, number[]>();
  for (const [index, node] of nodes.entries()) {
    if (node.type !== "shortcode") continue;
    const { name, isClosing } = parseShortcode(node.value);
    const indexes = open.get(name) ?? [];
    open.set(name, indexes);
    if (!isClosing) indexes.push(index);
    const opener = isClosing ? indexes.pop() : undefined;
    if (opener !== undefined) closers.set(opener, index);
  }
  return closers;
}

function footnotePrefixOf({ host, source, includeChain }: Context): string {
  if (!host) return `${source.spanOf(0, 0).start}-`;
  return includeChain.length > 1 ? `${host.included.count}-` : "";
}

/** Turns one file's parsed tree into part of a page. The parsed tree is shared, so whatever changes is copied. */
class Expander {
  readonly #context: Context;
  readonly #links: LinkReader;
  readonly #isHugo: boolean;
  /** Keeps this file's footnotes apart from those of others on the page. */
  readonly #footnotePrefix: string;
  readonly #fences: FenceReader;
  #boxDepth = 0;

  constructor(tree: Root, context: Context) {
    this.#context = context;
    this.#links = new LinkReader(tree, context);
    this.#isHugo = dialectIn(context) === "hugo";
    this.#footnotePrefix = footnotePrefixOf(context);
    this.#fences = new FenceReader(context);
  }

  root(tree: Root): RootContent[] {
    const nodes = [...this.#children(tree.children)];
    const { length } = this.#context.source.text;
    this.#fences.endSection(length, length);
    this.#links.finish();
    return nodes;
  }

  #children(written: RootContent[]): RootContent[] {
    if (!written.some(needsLoader)) return written;
    const { shortcodes } = this.#context.builder.preset;
    const nodes = this.#isHugo ? liftShortcodes(written, shortcodes) : written;
    let closers: Map<number, number> | undefined;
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
      const mayClose = !tag.isClosing && (!isKnown || shortcodes[tag.name]?.isPaired);
      if (mayClose) closers ??= pairTags(nodes);
      const close = (mayClose ? closers?.get(index) : undefined) ?? -1;
      const inner = close === -1 ? undefined : nodes.slice(index + 1, close);
      const span = spanOfNode(node, this.#context);
      const body = inner && (() => this.#body(inner, span));
      for (const result of runShortcode(tag, span, this.#context, body)) expanded.push(result);
      index = Math.max(index, close);
    }
    const hasShortcode = nodes.some((node) => node.type === "shortcode");
    return hasShortcode ? rejoin(expanded) : expanded;
  }

  #body(nodes: RootContent[], span: Span): RootContent[] {
    if (this.#boxDepth >= limits.includeDepth) {
      const message = `Boxes are nested deeper than the limit of ${limits.includeDepth}.`;
      this.#context.builder.report({ code: "limit-exceeded", span, message });
      return [{ type: "failure", value: message }];
    }
    this.#boxDepth++;
    const expanded = this.#children(nodes);
    this.#boxDepth--;
    return expanded;
  }

  #node(node: RootContent): RootContent[] {
    switch (node.type) {
      case "code": {
        const code = this.#fences.read(node, checkCode(node, this.#context));
        return code ? [code] : [];
      }
      case "heading":
        this.#fences.endSection(...(node.range ?? [0, 0]));
        return [
          buildHeading(node, this.#children(node.children) as PhrasingContent[], this.#context),
        ];
      case "html":
        checkHtml(node, this.#context);
        return [readRawHtml(node, this.#context)];
      case "text":
        checkParagraphText(node, this.#context);
        checkStrayMarkup(node, this.#context);
        return this.#isHugo
          ? [{ type: "text", value: unescapeShortcodes(node.value) }]
          : withoutKramdownAttributes(node, this.#context);
      case "inlineCode":
        checkParagraphText(node, this.#context);
        return [
          { type: "inlineCode", value: this.#isHugo ? unescapeShortcodes(node.value) : node.value },
        ];
      case "definition":
        return [];
      case "link":
      case "linkReference":
      case "image":
      case "imageReference":
        return [this.#copy(this.#links.read(node))];
      case "footnoteReference":
      case "footnoteDefinition":
        return [{ ...this.#copy(node), identifier: this.#footnotePrefix + node.identifier }];
      case "blockquote": {
        const quote = this.#copy(node);
        return [asAlert(quote) ?? quote];
      }
      default:
        return [this.#copy(node)];
    }
  }

  #copy<Node extends RootContent>(node: Node): Node {
    return "children" in node ? { ...node, children: this.#children(node.children) } : { ...node };
  }
}

export function expandMarkdown(context: Context): RootContent[] {
  const { builder, source } = context;
  const parsed = builder.markdown.get(source.text, dialectIn(context));
  if ("tree" in parsed) return new Expander(parsed.tree, context).root(parsed.tree);
  const span = source.spanOf(parsed.offset, parsed.offset + 1);
  builder.report({ code: "limit-exceeded", span, message: parsed.refusal });
  context.host?.page.lostAnchors.push("");
  return [{ type: "failure", value: parsed.refusal }];
}
