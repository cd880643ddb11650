import type { Page } from "../model.ts";
import { deepLinkKeys } from "./deep-link-keys.ts";

/** From the keys of `deepLinkKeys` to root-relative URLs with their anchors. */
export type DeepLinks = Map<string, string>;

const tablesBySite = new WeakMap<Page[], DeepLinks[]>();

/** One table for each API. */
export function deepLinkTables(pages: Page[]): DeepLinks[] {
  let tables = tablesBySite.get(pages);
  if (!tables) {
    tables = [...new Set(pages.flatMap((page) => page.api?.deepLinks ?? []))];
    tablesBySite.set(pages, tables);
  }
  return tables;
}

/**
 * Where an anchor that `page` lacks leads, if it is written as Redoc or Swagger UI would have it.
 * They show an API on one page, so such links name no page of ours. `anchor` is decoded.
 */
export function deepLinkTarget(anchor: string, page: Page, pages: Page[]): string | undefined {
  if (page.anchors.has(anchor)) return undefined;
  const own = page.api?.deepLinks;
  // A plain `#name` on a written page means a heading of that page.
  const others = anchor.includes("/") ? deepLinkTables(pages) : [];
  const keys = deepLinkKeys(anchor);
  for (const table of own ? [own, ...others] : others) {
    const key = keys.find((each) => table.has(each));
    if (key !== undefined) return table.get(key);
  }
  return undefined;
}
