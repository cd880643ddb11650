/**
 * MkDocs indents the content of an admonition or a tab under a line such as `!!! note "Title"`. To
 * CommonMark that is code, so its examples would go unchecked. Such a line is therefore parsed as a
 * list marker of the same length, which keeps every offset, and the item is then made a quote.
 */
import type { Blockquote, ListItem, Nodes, Paragraph, RootContent } from "mdast";

const OPENER = /^( *)(?:!!!|\?\?\?\+?|===) +(?=\S{3})([\w-]*)[\w -]*(?:"(.*)")? *$/;
const FENCE = /^\s*(`{3,}|~{3,})/;

const ALERTS: [RegExp, string][] = [
  [/^(tip|hint|success)$/, "TIP"],
  [/^(warning|attention)$/, "WARNING"],
  [/^(caution|danger|error|failure|bug)$/, "CAUTION"],
  [/^important$/, "IMPORTANT"],
  [/./, "NOTE"],
];

interface Admonition {
  /** Empty for a tab. */
  kind: string;
  title: string;
}

export interface Rewritten {
  text: string;
  /** By the offset of the list marker. */
  admonitions: Map<number, Admonition>;
}

export function rewriteAdmonitions(text: string): Rewritten {
  const admonitions = new Map<number, Admonition>();
  if (!/^ *(!!!|\?\?\?\+?|===) +["\w]/m.test(text)) return { text, admonitions };
  let offset = 0;
  let openFence: string | undefined;
  const lines = text.split("\n").map((line) => {
    const start = offset;
    offset += line.length + 1;
    const marker = FENCE.exec(line)?.[1];
    if (openFence === undefined) openFence = marker;
    else if (marker?.startsWith(openFence)) openFence = undefined;
    const [, indent, kind = "", title = ""] =
      (openFence === undefined && line.length < 200 && OPENER.exec(line)) || [];
    const below = text.slice(offset, offset + 200).replace(/^\s*\n/, "");
    if (indent === undefined || !below.startsWith(`${indent}    `)) return line;
    admonitions.set(start + indent.length, { kind, title });
    return `${indent}+   ___`.padEnd(line.length);
  });
  return { text: lines.join("\n"), admonitions };
}

function quoteOf({ children }: ListItem, { kind, title }: Admonition): Blockquote {
  const alert = ALERTS.find(([names]) => names.test(kind))?.[1];
  const head: Paragraph[] = [];
  if (alert) head.push({ type: "paragraph", children: [{ type: "text", value: `[!${alert}]` }] });
  if (title) {
    const strong = { type: "strong" as const, children: [{ type: "text" as const, value: title }] };
    head.push({ type: "paragraph", children: [strong] });
  }
  return { type: "blockquote", children: [...head, ...children.slice(1)] };
}

/** Changes the tree in place. */
export function restoreAdmonitions(node: Nodes, admonitions: Rewritten["admonitions"]): void {
  if (!("children" in node)) return;
  for (const child of node.children) restoreAdmonitions(child, admonitions);
  const restored = node.children.flatMap((child): RootContent[] => {
    if (child.type !== "list") return [child];
    const found = child.children.map((item) => admonitions.get(item.position?.start.offset ?? -1));
    if (!found.some(Boolean)) return [child];
    return child.children.map((item, index) => {
      const admonition = found[index];
      return admonition ? quoteOf(item, admonition) : { ...child, children: [item] };
    });
  });
  Object.assign(node, { children: restored });
}
