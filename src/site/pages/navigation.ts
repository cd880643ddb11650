import type { Link, Page, SiteSettings } from "../../spec/model.ts";
import type { Links } from "../urls/links.ts";
import type { MenuEntry, NamedLink } from "./view-model.ts";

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

export function neighboursOf(page: Page, pages: Page[], links: Links): Neighbours {
  const readable = pages.filter((each) => each.redirect === undefined);
  const index = readable.indexOf(page);
  const [previous, next] = [readable[index - 1], readable[index + 1]];
  return { previous: previous && linkTo(previous, links), next: next && linkTo(next, links) };
}

export function pageMenu(pages: Page[], links: Links, parent?: Page): MenuEntry[] {
  return pages
    .filter((page) => page.parent === parent)
    .map((page) => ({
      ...linkTo(page, links),
      status: page.status,
      children: pageMenu(pages, links, page),
    }));
}

/** Leaves out those whose URL is unsafe. */
export function configuredLinks(written: Link[], links: Links): NamedLink[] {
  return written.flatMap(({ name, url }) => {
    const href = links.written(url);
    return href ? { name, href } : [];
  });
}

/** Releases are published beside this site or, if it stands alone, beside the latest one. */
export function releaseLinks({ releases, version }: SiteSettings, links: Links): NamedLink[] {
  const { base } = links.address;
  const latest = version?.latestUrl && links.written(version.latestUrl);
  const sibling = base === "/" && latest ? latest : base;
  const folder = sibling.replace(/(?<![/:])\/[^/]+\/?$|^\/[^/]+\/$/, "").replace(/\/$/, "");
  const names = releases.map(({ name }) => name);
  return names.map((name) => ({
    name,
    href: name === version?.label ? base : `${folder}/${encodeURIComponent(name)}/`,
  }));
}
