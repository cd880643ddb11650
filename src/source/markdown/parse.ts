import type { Nodes, Root } from "mdast";
import { limits } from "../limits.ts";
import { TIMED_OUT, withinTime } from "../time-limit.ts";
import { restoreAdmonitions, rewriteAdmonitions } from "./admonitions.ts";
import { type Dialect, needsLoader, type ParsedMarkdown } from "./parsed.ts";
import { processorFor } from "./processors.ts";

const TOO_DEEP = `This Markdown is nested deeper than the limit of ${limits.depth} levels.`;
const DEEP_LINE = new RegExp(
  `^ {0,3}(?:> ?|[-+*] (?![-*] *$)|\\d{1,9}[.)] ){${limits.depth + 1}}`,
  "m",
);

/** Text this short cannot take long, so it is spared the cost of a watchdog. */
const HARMLESS_LENGTH = 2000;

/** Nodes that the loader acts on, and so must be able to point at. */
const ACTIVE_TYPES =
  /^(code|heading|html|link|image|definition|footnote(Definition|Reference)|shortcode|linkReference|imageReference)$/;

/** The nodes that can hold their own kind, however indirectly. */
const NESTING =
  /^(blockquote|listItem|footnoteDefinition|defListDescription|emphasis|strong|delete)$/;

/** What may be a shortcode, a link reference, an alert, attributes or a fence that was not read as one. */
const ODD_TEXT = /\{[{:]|\]\[|^\[!|^\{|``|~~|'{3}/;
const ODD_CODE = /\{\{|^\w+( .*|\{.*)?\n/;

function isActive(node: Nodes): boolean {
  if (node.type === "text") return ODD_TEXT.test(node.value);
  if (node.type === "inlineCode") return ODD_CODE.test(node.value);
  return ACTIVE_TYPES.test(node.type);
}

/** Keeps offsets only where they are needed, and marks the way to those nodes. */
function compact(node: Nodes, depth: number): Nodes {
  if (depth > limits.depth) throw new RangeError(TOO_DEEP);
  const { position, ...kept } = node;
  const copy = kept as Nodes;
  const [start, end] = [position?.start.offset, position?.end.offset];
  if (isActive(node)) copy.range = [start ?? 0, end ?? 0];
  if ("children" in copy) {
    const children = copy.children.map((child) =>
      compact(child, depth + Number(NESTING.test(child.type))),
    );
    Object.assign(copy, { children }, children.some(needsLoader) && { hasActive: true });
  }
  return copy;
}

function parse(text: string, dialect: Dialect): Root {
  const rewritten = dialect === "github" ? rewriteAdmonitions(text) : undefined;
  const tree = processorFor(text, dialect).parse(rewritten?.text ?? text);
  if (rewritten?.admonitions.size) restoreAdmonitions(tree, rewritten.admonitions);
  return compact(tree, 0) as Root;
}

export function parseMarkdown(text: string, dialect: Dialect = "hugo"): ParsedMarkdown {
  const deepLine = DEEP_LINE.exec(text);
  if (deepLine) return { refusal: TOO_DEEP, offset: deepLine.index };
  try {
    if (text.length < HARMLESS_LENGTH) return { tree: parse(text, dialect) };
    const milliseconds =
      limits.markdownMilliseconds + text.length * limits.markdownMillisecondsPerByte;
    const tree = withinTime(milliseconds, () => parse(text, dialect));
    if (tree !== TIMED_OUT) return { tree };
    const refusal =
      "This Markdown takes longer to parse than the limit allows. Look for long runs of brackets or emphasis marks.";
    return { refusal, offset: 0 };
  } catch (error) {
    if (error instanceof RangeError) return { refusal: TOO_DEEP, offset: 0 };
    throw error;
  }
}
