import { scrollerOf, targetOf } from "./dom.ts";

/** How far below the top of the window a heading counts as being read, in pixels. */
const READING_LINE = 120;
/** How much of the list stays visible beyond the current entry. */
const MARGIN = 80;

interface Entry {
  link: HTMLAnchorElement;
  heading: HTMLElement;
}

function entryBeingRead(entries: Entry[]): Entry | undefined {
  const isAtEnd = scrollY > 0 && innerHeight + scrollY >= document.documentElement.scrollHeight - 2;
  // The last headings of a page can never reach the reading line.
  const aimedAt = isAtEnd && entries.find(({ link }) => link.hash === location.hash);
  if (aimedAt && aimedAt.heading.getBoundingClientRect().top >= 0) return aimedAt;
  let low = 0;
  let high = entries.length;
  while (low < high) {
    const middle = (low + high) >> 1;
    const top = entries[middle]?.heading.getBoundingClientRect().top ?? 0;
    if (top <= READING_LINE) low = middle + 1;
    else high = middle;
  }
  return entries[low - 1];
}

/** The link itself or, if it is folded away, the nearest entry above it that shows. */
function visibleLink(link: Element): Element {
  const parent = link.closest("details:not([open])")?.previousElementSibling;
  return parent ? visibleLink(parent) : link;
}

/** Scrolls the list, and never the page, by as little as brings the link into view. */
function keepInView(link: Element): void {
  const list = scrollerOf(link);
  if (!list) return;
  const [inner, outer] = [link.getBoundingClientRect(), list.getBoundingClientRect()];
  const above = inner.top - outer.top - MARGIN;
  const below = inner.bottom - outer.bottom + MARGIN;
  const distance = above < 0 ? above : Math.max(below, 0);
  // After a leap through the page, the middle shows the most of what is around.
  const isFar = Math.abs(distance) > MARGIN * 2;
  list.scrollTop += isFar ? (above + below) / 2 : distance;
}

export function followReader(): void {
  // A page of endpoints has no contents, because the menu lists them.
  const nav = document.querySelector("nav.contents") ?? document.querySelector("nav.pages");
  if (!nav) return;
  const entries = [...nav.querySelectorAll<HTMLAnchorElement>('a[href^="#"]')].flatMap((link) => {
    const heading = targetOf(link.hash);
    return heading ? { link, heading } : [];
  });
  if (entries.length === 0) return;
  const isSection = document.body.dataset.view === "section";
  let current: Element | undefined;

  const update = () => {
    const entry = entryBeingRead(entries) ?? (isSection ? entries[0] : undefined);
    const link = entry && visibleLink(entry.link);
    if (link === current) return;
    current?.removeAttribute("aria-current");
    link?.setAttribute("aria-current", "location");
    current = link;
    if (link && !nav.matches(":hover")) keepInView(link);
  };
  addEventListener("scroll", update, { passive: true });
  nav.addEventListener("toggle", update, true);
  nav.parentElement?.addEventListener("toggle", () => current && keepInView(current));
  if (isSection) entries[0]?.link.parentElement?.querySelector("details")?.setAttribute("open", "");
  update();
}
