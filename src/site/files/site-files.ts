/** Everything in a site that is not a page, the browser code or the search index. */

import { toXml } from "xast-util-to-xml";
import { x } from "xastscript";
import { generatedFiles } from "../../check/generated-files.ts";
import type { Site } from "../site.ts";

/** Gives the content when it is wanted, so that large files are never all in memory. */
export type FileSource = () => string | Uint8Array | undefined;

function sitemap({ pages, links }: Site): string {
  const entries = pages.map(({ url }) =>
    x("url", {}, x("loc", links.absolute(url) ?? links.to(url))),
  );
  const declaration = 'version="1.0" encoding="UTF-8"';
  return toXml([
    { type: "instruction", name: "xml", value: declaration },
    x("urlset", { xmlns: "http://www.sitemaps.org/schemas/sitemap/0.9" }, entries),
  ]);
}

function robots({ links }: Site): string {
  const sitemapUrl = links.absolute("sitemap.xml");
  return `User-agent: *\nAllow: /\n${sitemapUrl ? `Sitemap: ${sitemapUrl}\n` : ""}`;
}

/** By path. A static file replaces the sitemap or `robots.txt`, but nothing else. */
export function siteFiles(site: Site): Map<string, FileSource> {
  const { spec } = site.result;
  const files = new Map<string, FileSource>([
    ["sitemap.xml", () => sitemap(site)],
    ["robots.txt", () => robots(site)],
  ]);
  for (const [path, source] of spec.assets) files.set(path, () => spec.tree.readBytes(source));
  for (const { path, text } of generatedFiles(site.result, site.links.address)) {
    files.set(path, () => text);
  }
  return files;
}
