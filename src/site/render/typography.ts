import type { Parents, Text } from "mdast";

const SYMBOLS: Record<string, string> = {
  "---": "—",
  "--": "–",
  "...": "…",
  "<<": "«",
  ">>": "»",
};

/** `before` is the character in front of `text`, which decides which way a leading quote curls. */
function smarten(text: string, before = " "): string {
  return text.replace(/---?|\.\.\.|<<|>>|["']/g, (found, offset: number) => {
    const symbol = SYMBOLS[found];
    if (symbol) return symbol;
    const opens = /[\s([{/=–—-]/.test(text[offset - 1] ?? before);
    if (found === '"') return opens ? "“" : "”";
    return opens ? "‘" : "’";
  });
}

export function typeset(node: Text, parent: Parents | undefined): string {
  const isBareUrl = parent?.type === "link" && parent.url.endsWith(node.value);
  if (isBareUrl) return node.value;
  // Where the source's lines were wrapped is of no use to a page, and makes it compress worse.
  const text = node.value.replaceAll("\n", " ");
  if (!parent || !/^["']/.test(text)) return smarten(text);
  const siblings: { type: string }[] = parent.children;
  const previous = siblings[siblings.indexOf(node) - 1];
  return smarten(text, previous && previous.type !== "break" ? "a" : " ");
}
