import type { Heading, Root } from "mdast";
import { toString as plainText } from "mdast-util-to-string";
import type { ContentsEntry } from "../pages/view-model.ts";
import { fragment } from "../urls/links.ts";

/** The headings that divide a page: not those inside boxes, lists or descriptions. */
export function sectionHeadings(tree: Root): Heading[] {
  return tree.children.filter((node): node is Heading => node.type === "heading" && node.depth > 1);
}

export function titleOf(heading: Heading): string {
  return heading.title ?? plainText(heading);
}

/** A skipped level counts as 0, as it does on the Hugo site, whose numbers people cite. */
export function numberHeadings(headings: Heading[]): Map<Heading, string> {
  const numbers = new Map<Heading, string>();
  let counters: number[] = [];
  for (const heading of headings) {
    if (heading.classes?.includes("no-numbers")) continue;
    const previous = counters;
    const level = heading.depth - 2;
    counters = Array.from({ length: level }, (_, index) => previous[index] ?? 0);
    counters.push((previous[level] ?? 0) + 1);
    numbers.set(heading, counters.join("."));
  }
  return numbers;
}

export interface OutlineEntry {
  id: string;
  title: string;
  number?: string;
  children: OutlineEntry[];
}

export function outlineOf(headings: Heading[], numbers: Map<Heading, string>): OutlineEntry[] {
  const top: OutlineEntry[] = [];
  let open: { depth: number; entry: OutlineEntry }[] = [];
  for (const heading of headings) {
    if (heading.id === undefined) continue;
    const { id, depth } = heading;
    const entry = { id, title: titleOf(heading), number: numbers.get(heading), children: [] };
    open = open.filter((ancestor) => ancestor.depth < depth);
    (open.at(-1)?.entry.children ?? top).push(entry);
    open.push({ depth, entry });
  }
  return top;
}

export function wholeContents(outline: OutlineEntry[]): ContentsEntry[] {
  return outline.map(({ id, title, number, children }) => ({
    name: title,
    href: fragment(id),
    number,
    children: wholeContents(children),
  }));
}
