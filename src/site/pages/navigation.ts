import type { Link, Page } from "../../spec/model.ts";
import type { Links } from "../urls/links.ts";
import type { NamedLink } from "./view-model.ts";

/** The most links of one list that is repeated on many pages. */
const WINDOW = 60;

export interface Neighbours {
  previous?: NamedLink;
  next?: NamedLink;
}

function linkTo(page: Page, links: Links): NamedLink {
  return { name: page.linkTitle, href: links.to(page.url) };
}

export function ancestorsOf({ parent }: Page, links: Links): NamedLink[] {
  return parent ? [...ancestorsOf(parent, links), linkTo(parent, links)] : [];
}

/** Of the page at `index` in the reading order. */
export function neighboursOf(index: number, pages: Page[], links: Links): Neighbours {
  const [previous, next] = [pages[index - 1], pages[index + 1]];
  return { previous: previous && linkTo(previous, links), next: next && linkTo(next, links) };
}

/** Which part of a list of `length` links to show, as the bounds of a slice that holds `index`. */
export function windowAround(index: number, length: number): [start: number, end: number] {
  const start = Math.max(0, Math.min(index - WINDOW / 2, length - WINDOW));
  return [start, Math.min(length, start + WINDOW)];
}

/** Leaves out those whose URL is unsafe. */
export function configuredLinks(written: Link[], links: Links): NamedLink[] {
  return written.flatMap(({ name, url }) => {
    const href = links.written(url);
    return href ? { name, href } : [];
  });
}
