/** Cuts a long page into pages of one section each. */
import type { Heading } from "mdast";
import type { Page } from "../../spec/model.ts";
import { type OutlineEntry, titleOf } from "../render/outline.ts";
import type { RenderedPage, RenderedSection } from "../render/page.ts";
import { claimUrl, fragment, type Links } from "../urls/links.ts";
import { windowAround } from "./navigation.ts";
import type { ContentsEntry, NamedLink } from "./view-model.ts";

/** A page with more characters of prose than this also comes one section at a time. */
const LONG_PAGE = 30_000;
/** Beyond this many sections, short ones share a page, since the frame would outweigh them. */
const MANY_SECTIONS = 100;
/** In characters of HTML. */
const SHORT_SECTION = 10_000;

export interface SectionPage extends RenderedSection {
  heading: Heading;
  url: string;
  /** The URL and the id of each further section that it holds. */
  joined: [url: string, id: string][];
}

function isDivided(page: Page, { sections, records }: RenderedPage): boolean {
  if (page.api || sections.filter(({ heading }) => heading).length < 2) return false;
  if (sections.some(({ heading }) => heading?.module !== undefined)) return true;
  const texts = records.flatMap((record) => record.text);
  return texts.reduce((sum, text) => sum + text.length, 0) > LONG_PAGE;
}

export function sectionPages(
  page: Page,
  rendered: RenderedPage,
  takenUrls: Set<string>,
): SectionPage[] {
  if (!isDivided(page, rendered)) return [];
  const mayJoin = rendered.sections.length > MANY_SECTIONS;
  const pages: SectionPage[] = [];
  for (const { heading, html, ids } of rendered.sections) {
    if (!heading) continue;
    const id = heading.id ?? "";
    const url = claimUrl(takenUrls, page.url, id);
    const last = pages.at(-1);
    if (mayJoin && last && last.html.length < SHORT_SECTION) {
      last.html += html;
      last.ids = last.ids.concat(ids);
      last.joined.push([url, id]);
    } else {
      pages.push({ heading, html, ids, url, joined: [] });
    }
  }
  return pages;
}

export function linkToSection({ heading, url }: SectionPage, links: Links): NamedLink {
  return { name: titleOf(heading), href: links.to(url) };
}

interface Row {
  entry: OutlineEntry;
  level: number;
}

function rowsOf(outline: OutlineEntry[], level = 0): Row[] {
  return outline.flatMap((entry) => [{ entry, level }, ...rowsOf(entry.children, level + 1)]);
}

function nest(rows: (Row & { href: string })[]): ContentsEntry[] {
  const top: ContentsEntry[] = [];
  let open: { level: number; children: ContentsEntry[] }[] = [];
  for (const { entry, level, href } of rows) {
    const children: ContentsEntry[] = [];
    open = open.filter((ancestor) => ancestor.level < level);
    const siblings = open.at(-1)?.children ?? top;
    siblings.push({ name: entry.title, href, number: entry.number, children });
    open.push({ level, children });
  }
  return top;
}

/** The contents of each section: its own in full, and the way to the sections around it. */
export function sectionContents(
  sections: SectionPage[],
  outline: OutlineEntry[],
  page: Page,
  links: Links,
): ContentsEntry[][] {
  const rowById = new Map(rowsOf(outline).map((row) => [row.entry.id, row]));
  const starts = sections.map(({ heading, url }) => {
    const row = rowById.get(heading.id ?? "");
    return row ? [{ ...row, href: links.to(url) }] : [];
  });
  const rest = (name: string, section: SectionPage | undefined): ContentsEntry[] =>
    section ? [{ name, href: links.to(page.url, section.heading.id), children: [] }] : [];

  return sections.map(({ ids }, index) => {
    const own = [...new Set(ids)].flatMap((id) => {
      const row = rowById.get(id);
      return row ? { ...row, href: fragment(id) } : [];
    });
    const [start, end] = windowAround(index, sections.length);
    const before = starts.slice(start, index).flat();
    const after = starts.slice(index + 1, end).flat();
    return [
      ...rest("Earlier sections…", sections[start - 1]),
      ...nest([...before, ...own, ...after]),
      ...rest("Later sections…", sections[end]),
    ];
  });
}
