import { posix } from "node:path";
import { asText, compareText, stringAt } from "../../source/json-value.ts";
import type { MarkdownFile } from "../../source/markdown/front-matter.ts";
import { startOf } from "../../source/source-file.ts";
import type { Page } from "../model.ts";
import type { SpecBuilder } from "../preset.ts";
import { compareVersions } from "../slug.ts";
import { buildPage, urlOfContent } from "./build-page.ts";

interface Entry {
  source: MarkdownFile;
  url: string;
  children: Entry[];
}

/** As in Hugo, the other files beside an `index.md` are its material and not pages. */
function isPage({ file, frontMatter }: MarkdownFile, bundles: string[]): boolean {
  if (frontMatter.headless === true || frontMatter.draft === true) return false;
  return !bundles.some(
    (folder) => file.path.startsWith(`${folder}/`) && file.path !== `${folder}/index.md`,
  );
}

export function timeOf({ frontMatter }: Pick<MarkdownFile, "frontMatter">): number {
  return Date.parse(stringAt(frontMatter, "date") ?? "") || 0;
}

/** By weight, then newest first, then by name. */
function compareEntries({ source: left }: Entry, { source: right }: Entry): number {
  const weightOf = ({ frontMatter: { weight } }: MarkdownFile): number =>
    typeof weight === "number" && weight !== 0 ? weight : Number.MAX_SAFE_INTEGER;
  const titleOf = ({ frontMatter }: MarkdownFile): string =>
    asText(frontMatter.linkTitle ?? frontMatter.title ?? "");
  return (
    weightOf(left) - weightOf(right) ||
    timeOf(right) - timeOf(left) ||
    compareVersions(titleOf(left), titleOf(right)) ||
    compareText(left.file.path, right.file.path)
  );
}

function arrange(sources: MarkdownFile[], { report }: SpecBuilder): Entry[] {
  const entries = new Map<string, Entry>();
  for (const source of sources) {
    const url = urlOfContent(source.file.path);
    const other = entries.get(url)?.source.file.path;
    if (other === undefined) entries.set(url, { source, url, children: [] });
    else {
      report({
        code: "duplicate-id",
        span: startOf(source.file),
        message: `This file and ${other} both give the page ${url}.`,
      });
    }
  }
  const parentOf = (url: string): Entry | undefined => {
    const above = posix.join(url, "../");
    return above === "/" ? undefined : (entries.get(above) ?? parentOf(above));
  };
  const top: Entry[] = [];
  for (const entry of [...entries.values()].sort(compareEntries)) {
    if (entry.url === "/") top.unshift(entry);
    else (parentOf(entry.url)?.children ?? top).push(entry);
  }
  return top;
}

/** Builds in reading order, so that an example's first placement is the one that readers meet first. */
export function buildPages(
  sources: MarkdownFile[],
  builder: SpecBuilder,
): { pages: Page[]; unusedFragments: Page[] } {
  const indexes = sources.filter(({ file }) => /^content\/.+\/index\.md$/.test(file.path));
  const bundles = indexes.map(({ file }) => posix.dirname(file.path));
  const pages: Page[] = [];
  const build = ({ source, children }: Entry, parent?: Page): void => {
    const page = Object.assign(buildPage(source, builder), { parent });
    pages.push(page);
    for (const child of children) build(child, page);
  };
  for (const entry of arrange(
    sources.filter((source) => isPage(source, bundles)),
    builder,
  )) {
    build(entry);
  }

  const published = new Set(pages.map((page) => page.file));
  const unusedFragments: Page[] = [];
  for (const source of sources) {
    if (published.has(source.file) || builder.includedFiles.has(source.file.path)) continue;
    unusedFragments.push(buildUnpublished(source, builder));
  }
  return { pages, unusedFragments };
}

/** Builds a page for its checks alone. Nothing may link to it. */
export function buildUnpublished(source: MarkdownFile, builder: SpecBuilder): Page {
  const page = buildPage(source, { ...builder, schemaUrls: new Map(), assets: new Map() });
  for (const example of [...page.fences, ...builder.examples.all()]) {
    if (example.placement?.url === page.url) example.placement = undefined;
  }
  return page;
}
