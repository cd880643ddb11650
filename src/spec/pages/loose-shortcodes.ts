/** Hugo replaces shortcodes before it reads Markdown, so they may stand where the parser sees none. */
import type { Html, Paragraph, PhrasingContent, RootContent } from "mdast";
import { parseShortcode, SHORTCODE } from "../../source/markdown/shortcode.ts";
import type { Shortcode } from "../shortcodes/shortcode.ts";

const COMMENT_OR_SHORTCODE = new RegExp(`<!--[\\s\\S]*?(?:-->|$)|${SHORTCODE.source}`, "g");

/** Cuts raw HTML around the shortcodes in it. */
function splitHtml(node: Html): RootContent[] {
  const [offset] = node.range ?? [0, 0];
  const pieces: RootContent[] = [];
  let cursor = 0;
  const cut = (type: "html" | "shortcode", end: number): void => {
    if (end > cursor) {
      pieces.push({
        type,
        value: node.value.slice(cursor, end),
        range: [offset + cursor, offset + end],
      });
    }
    cursor = end;
  };
  for (const match of node.value.matchAll(COMMENT_OR_SHORTCODE)) {
    if (match[0].startsWith("<!--") || match[0].startsWith("/*", 3)) continue;
    cut("html", match.index);
    cut("shortcode", match.index + match[0].length);
  }
  if (pieces.length === 0) return [node];
  cut("html", node.value.length);
  return pieces;
}

/** Cuts a paragraph around the block shortcodes in it, as in a box written on one line. */
function splitParagraph(node: Paragraph, shortcodes: Record<string, Shortcode>): RootContent[] {
  const isBlock = (child: PhrasingContent): boolean => {
    if (child.type !== "shortcode") return false;
    const { name } = parseShortcode(child.value);
    return Object.hasOwn(shortcodes, name) && !shortcodes[name]?.isInline;
  };
  if (!node.children.some(isBlock)) return [node];
  const pieces: RootContent[] = [];
  let run: PhrasingContent[] = [];
  const endRun = (): void => {
    if (run.some((child) => child.type !== "text" || child.value.trim() !== "")) {
      pieces.push({ ...node, children: run });
    }
    run = [];
  };
  for (const child of node.children) {
    if (isBlock(child)) {
      endRun();
      pieces.push(child);
    } else {
      run.push(child);
    }
  }
  endRun();
  return pieces;
}

/** The same nodes, with every block shortcode and each one in raw HTML as a node of its own. */
export function liftShortcodes(
  nodes: RootContent[],
  shortcodes: Record<string, Shortcode>,
): RootContent[] {
  const lifted: RootContent[] = [];
  for (const node of nodes) {
    if (node.type === "paragraph" && node.hasActive) {
      lifted.push(...splitParagraph(node, shortcodes));
    } else if (node.type === "html" && node.value.includes("{{")) lifted.push(...splitHtml(node));
    else lifted.push(node);
  }
  return lifted;
}

const OPEN_ATTRIBUTE = /<[a-z][^<>]*=\s*["'][^"'<>]*$/i;
const OPEN_LINK = /\[([^[\]]*)\]\($/;

/** Mends the link around a shortcode that gave its address, in raw HTML or in `[text](…)`. */
export function rejoin(nodes: RootContent[]): RootContent[] {
  const joined: RootContent[] = [];
  for (const after of nodes) {
    const [before, address] = [joined.at(-2), joined.at(-1)];
    joined.push(after);
    if (address?.type !== "text" || !/^\/[^\s"'<>]*$/.test(address.value)) continue;
    if (
      before?.type === "html" &&
      after.type === "html" &&
      OPEN_ATTRIBUTE.test(before.value.slice(-500))
    ) {
      joined.splice(-3, 3, { type: "html", value: before.value + address.value + after.value });
    } else if (before?.type === "text" && after.type === "text" && after.value.startsWith(")")) {
      const [opening, label = ""] = OPEN_LINK.exec(before.value) ?? [];
      if (opening === undefined) continue;
      joined.splice(
        -3,
        3,
        { type: "text", value: before.value.slice(0, -opening.length) },
        { type: "link", url: address.value, children: [{ type: "text", value: label }] },
        { type: "text", value: after.value.slice(1) },
      );
    }
  }
  return joined;
}
