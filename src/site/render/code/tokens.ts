import type { ElementContent } from "hast";

/** A stretch of code to colour. The class names are short, because a page has thousands. */
export interface Token {
  start: number;
  end: number;
  /** Key, described key, string, number or literal, keyword, function or tag, comment, placeholder. */
  kind: "k" | "d" | "s" | "n" | "w" | "f" | "c" | "p";
}

/** `tokens` are in order. Of two that overlap, a described key stays, or else the first. */
export function markUp(text: string, tokens: Token[]): ElementContent[] {
  const nodes: ElementContent[] = [];
  let cursor = 0;
  for (const [index, { start, end, kind }] of tokens.entries()) {
    const next = tokens[index + 1];
    if (start < cursor || (kind !== "d" && next?.kind === "d" && next.start < end)) continue;
    if (start > cursor) nodes.push({ type: "text", value: text.slice(cursor, start) });
    nodes.push({
      type: "element",
      tagName: "span",
      properties: { className: [kind] },
      children: [{ type: "text", value: text.slice(start, end) }],
    });
    cursor = end;
  }
  if (cursor < text.length) nodes.push({ type: "text", value: text.slice(cursor) });
  return nodes;
}
