/** Everything in a site that is not a page, the browser code or the search index. */

import { join } from "node:path";
import { toXml } from "xast-util-to-xml";
import { x } from "xastscript";
import { generatedFiles } from "../../check/generated-files.ts";
import { findClashes } from "../../check/rules/files/clashes.ts";
import type { Spec } from "../../spec/model.ts";
import type { Site } from "../site.ts";
import { deepLinksFile } from "./deep-links.ts";

/** Text to write, or the absolute path of a file to copy, which is never held in memory. */
export type FileContent = { text: string } | { copyOf: string };

/** A sitemap may hold only absolute URLs, so a site that does not know its origin has none. */
function sitemap({ pages, links }: Site): string | undefined {
  if (!links.address.site) return undefined;
  const entries = pages.map(({ url }) => x("url", {}, x("loc", links.absolute(url))));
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

export function staticFile(
  { assets, assetTexts, tree }: Spec,
  path: string,
): FileContent | undefined {
  const rewrite = assetTexts.get(path);
  if (rewrite) return { text: rewrite() };
  const source = assets.get(path);
  if (source === undefined || !tree.isFile(source)) return undefined;
  return { copyOf: join(tree.root, tree.realPathOf(source)) };
}

/** By path. The check has reported each file that is left out because its path is taken. */
export function siteFiles(site: Site): Map<string, FileContent> {
  const { spec } = site.result;
  const lost = findClashes(spec).flatMap(({ later, isOnlyByCase }) => (isOnlyByCase ? [] : later));
  const files = new Map<string, FileContent>();
  const generated = [
    { path: "sitemap.xml", text: sitemap(site) },
    { path: "robots.txt", text: robots(site) },
    ...generatedFiles(site.result, site.links.address),
    deepLinksFile(spec.pages),
  ];
  for (const file of generated)
    if (file?.text !== undefined) files.set(file.path, { text: file.text });
  for (const { path, source } of lost) if (source === undefined) files.delete(path);

  const lostStatic = new Set(lost.map(({ path }) => path));
  for (const path of spec.assets.keys()) {
    const content = lostStatic.has(path) ? undefined : staticFile(spec, path);
    if (content) files.set(path, content);
  }
  return files;
}
