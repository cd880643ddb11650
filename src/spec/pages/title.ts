/** In a repository, a page's title is its first heading. */
import { posix } from "node:path";
import type { Heading, Html, Nodes, Root, RootContent } from "mdast";
import { withoutMarkdownExtension } from "../files/names.ts";
import type { Page } from "../model.ts";
import { withEmoji } from "./emoji.ts";
import { headingTitle, textOfHtml } from "./headings.ts";

const HTML_TITLE = /<h1\b([^<>]*)>([\s\S]{0,2000}?)<\/h1>/i;

/** `getting-started.md` gives "Getting started". */
export function titleOfPath(path: string): string {
  const name = withoutMarkdownExtension(posix.basename(path));
  const words =
    name
      .replace(/(?<=^[a-z]{2,})[A-Z](?=[a-z]+$)/, (letter) => ` ${letter.toLowerCase()}`)
      .replace(/(?<=\D)[-_]+|[-_]+(?=\D)/g, " ")
      .trim() || name;
  if (/^(apis?|rfcs?|adrs?|faq|sdks?|cli)$/.test(words)) {
    return words.replace(/^\w{3}/, (letters) => letters.toUpperCase());
  }
  const isShouted = words.length > 4 && words === words.toUpperCase();
  return words.charAt(0).toUpperCase() + (isShouted ? words.toLowerCase() : words).slice(1);
}

/** A long title's closing remark in brackets would crowd the menu. */
export function menuLabelOf(title: string): string {
  return title.length > 50 ? title.replace(/(?<=\S) +\([^()]*\)$/, "") : title;
}

function isHeadingLike(node: RootContent): node is Heading | Html {
  if (node.type !== "html") return node.type === "heading";
  return !node.value.trimStart().startsWith("<!--") && HTML_TITLE.test(node.value);
}

/** The first heading, unless it is merely the first of several sections. */
export function findTitle({ children }: Root, text: string): string | undefined {
  const [first, ...others] = children.filter(isHeadingLike);
  if (first?.type === "html") {
    return withEmoji(textOfHtml(HTML_TITLE.exec(first.value)?.[2] ?? "").trim()) || undefined;
  }
  if (!first) return undefined;
  const startsPage = text.slice(0, first.range?.[0]).trim() === "";
  const hasPeer = others.some((other) => other.type === "html" || other.depth <= first.depth);
  const title = first.depth === 1 || (startsPage && !hasPeer) ? headingTitle(first) : "";
  const isRelease = hasPeer && /^\[?(v?\d+\.\d+\.\d+\b|unreleased\]?$)/i.test(title);
  return isRelease || /^((table of )?contents)?$/i.test(title) ? undefined : title;
}

function isPicture(node: Nodes): boolean {
  if (node.type === "html") return /^<img\b/i.test(node.value);
  return node.type === "image" || (node.type === "link" && node.children.some(isPicture));
}

/** What remains of the heading once the page's header shows its words: its anchors, and any badges. */
function remainsOf(node: Heading | Html, page: Page): RootContent[] {
  if (node.type === "html") {
    const value = node.value.replace(HTML_TITLE, (whole) =>
      whole.replace(/>[^<]+/g, ">").replace(/(<\/?)h1/gi, "$1div"),
    );
    return [{ type: "html", value }];
  }
  const { start = 0, end = 0 } = page.anchors.get(node.id ?? "")?.span ?? {};
  const within = [...page.anchors.values()].filter(
    ({ span }) => span.start >= start && span.end <= end,
  );
  const pictures = node.children.filter(isPicture);
  const anchors: RootContent = { type: "anchors", ids: within.map(({ id }) => id) };
  return pictures.length > 0 ? [anchors, { type: "paragraph", children: pictures }] : [anchors];
}

/** Takes the title out of a built page, and makes any other top-level headings its sections. */
export function liftTitle(page: Page, isTitled: boolean): void {
  const { children } = page.tree;
  const index = isTitled ? children.findIndex(isHeadingLike) : -1;
  const title = children[index];
  if (title && isHeadingLike(title)) children.splice(index, 1, ...remainsOf(title, page));
  const headings = children.filter((node) => node.type === "heading");
  if (!headings.some(({ depth }) => depth === 1)) return;
  for (const heading of headings)
    heading.depth = Math.min(heading.depth + 1, 6) as Heading["depth"];
}
