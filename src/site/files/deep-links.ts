import { type DeepLinks, deepLinkTables } from "../../spec/api-pages/deep-links.ts";
import type { GeneratedFile, Page } from "../../spec/model.ts";
import { encodePath, fragment } from "../urls/links.ts";
import { ASSET_FOLDER } from "./example-data.ts";

/** For one API. Every URL is percent-encoded, and relative to the site's base. */
export interface DeepLinkTable {
  pages: string[];
  /** By the keys of `deepLinkKeys`. */
  links: Record<string, string>;
}

function relative(url: string): string {
  const [path = "", id] = url.split("#");
  return encodePath(path.slice(1)) + (id ? fragment(id) : "");
}

/** What the browser needs to follow a link that was written for Redoc or Swagger UI. */
export function deepLinksFile(pages: Page[]): GeneratedFile | undefined {
  const tableOf = (deepLinks: DeepLinks): DeepLinkTable => ({
    pages: pages.filter(({ api }) => api?.deepLinks === deepLinks).map(({ url }) => relative(url)),
    links: Object.fromEntries([...deepLinks].map(([key, url]) => [key, relative(url)])),
  });
  const tables = deepLinkTables(pages).map(tableOf);
  if (tables.length === 0) return undefined;
  return { path: `${ASSET_FOLDER}/deep-links.json`, text: JSON.stringify(tables) };
}
