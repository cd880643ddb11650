import type { ElementContent, Properties } from "hast";

/** A stretch of code to colour. The class names are short, because a page has thousands. */
export interface Token {
  start: number;
  end: number;
  /** Key, string, number or literal, keyword, function or tag, comment, placeholder. */
  kind: "k" | "s" | "n" | "w" | "f" | "c" | "p";
  properties?: Properties;
}

/** `tokens` are in order. One that overlaps the one before it is left out. */
export function markUp(text: string, tokens: Token[]): ElementContent[] {
  const nodes: ElementContent[] = [];
  let cursor = 0;
  for (const { start, end, kind, properties } of tokens) {
    if (start < cursor) continue;
    if (start > cursor) nodes.push({ type: "text", value: text.slice(cursor, start) });
    nodes.push({
      type: "element",
      tagName: "span",
      properties: { className: [kind], ...properties },
      children: [{ type: "text", value: text.slice(start, end) }],
    });
    cursor = end;
  }
  if (cursor < text.length) nodes.push({ type: "text", value: text.slice(cursor) });
  return nodes;
}
