import type { Nodes, Root } from "mdast";
import { defListFromMarkdown } from "mdast-util-definition-list";
import { gfmFromMarkdown } from "mdast-util-gfm";
import { defList } from "micromark-extension-definition-list";
import { gfm } from "micromark-extension-gfm";
import remarkParse from "remark-parse";
import { unified } from "unified";
import { limits } from "../limits.ts";
import { TIMED_OUT, withinTime } from "../time-limit.ts";
import { hugoSyntax, hugoTree } from "./hugo-syntax.ts";
import type { ParsedMarkdown } from "./parsed.ts";

const processor = unified()
  .use(remarkParse)
  .data("micromarkExtensions", [gfm({ singleTilde: false }), defList, hugoSyntax])
  .data("fromMarkdownExtensions", [gfmFromMarkdown(), defListFromMarkdown, hugoTree])
  .freeze();

const TOO_DEEP = `This Markdown is nested deeper than the limit of ${limits.depth} levels.`;
const DEEP_LINE = new RegExp(
  `^ {0,3}(?:> ?|[-+*] (?![-*] *$)|\\d{1,9}[.)] ){${limits.depth}}`,
  "m",
);

/** Text this short cannot take long, so it is spared the cost of a watchdog. */
const HARMLESS_LENGTH = 2000;

/** Swaps positions for offsets, which are a fifth of the size in the cache. */
function compact(node: Nodes, depth: number): void {
  if (depth > limits.depth) throw new RangeError(TOO_DEEP);
  const { start, end } = node.position ?? {};
  if (start?.offset !== undefined && end?.offset !== undefined)
    node.range = [start.offset, end.offset];
  node.position = undefined;
  if ("children" in node) for (const child of node.children) compact(child, depth + 1);
}

function parse(text: string): Root {
  const tree = processor.parse(text);
  compact(tree, 0);
  return tree;
}

export function parseMarkdown(text: string): ParsedMarkdown {
  const deepLine = DEEP_LINE.exec(text);
  if (deepLine) return { refusal: TOO_DEEP, offset: deepLine.index };
  try {
    if (text.length < HARMLESS_LENGTH) return { tree: parse(text) };
    const milliseconds =
      limits.markdownMilliseconds + text.length * limits.markdownMillisecondsPerByte;
    const tree = withinTime(milliseconds, () => parse(text));
    if (tree !== TIMED_OUT) return { tree };
    const refusal =
      "This Markdown takes longer to parse than the limit allows. Look for long runs of brackets or emphasis marks.";
    return { refusal, offset: 0 };
  } catch (error) {
    if (error instanceof RangeError) return { refusal: TOO_DEEP, offset: 0 };
    throw error;
  }
}
