import type { BlockContent, Blockquote } from "mdast";
import type { Box } from "../nodes.ts";

const MARKER = /^\[!(note|tip|important|warning|caution)\][ \t]*(\n|$)/i;

/** A quote that starts with a line such as `[!NOTE]` is a box, as on GitHub. */
export function asAlert(quote: Blockquote): Box | undefined {
  const [paragraph, ...blocks] = quote.children;
  if (paragraph?.type !== "paragraph") return undefined;
  const [first, ...others] = paragraph.children;
  const [marker, name = "", lineEnd] = (first?.type === "text" && MARKER.exec(first.value)) || [];
  if (first?.type !== "text" || marker === undefined) return undefined;
  if (!lineEnd && others.length > 0 && others[0]?.type !== "break") return undefined;
  const rest = lineEnd
    ? [{ ...first, value: first.value.slice(marker.length) }, ...others]
    : others.slice(1);
  const children = rest.length > 0 ? [{ ...paragraph, children: rest }, ...blocks] : blocks;
  return {
    type: "box",
    kind: name.toLowerCase() as Box["kind"],
    children: children as BlockContent[],
  };
}
