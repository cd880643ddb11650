import { posix } from "node:path";
import { asText, compareText, stringAt } from "../../source/json-value.ts";
import type { MarkdownFile } from "../../source/markdown/front-matter.ts";
import { startOf } from "../../source/source-file.ts";
import { withApiPages } from "../api-pages/index.ts";
import { schemaFilesOf } from "../data/data-paths.ts";
import type { Page } from "../model.ts";
import type { SpecBuilder } from "../preset.ts";
import { compareVersions } from "../slug.ts";
import { buildPage, urlOfContent } from "./build-page.ts";
import { dialectOf } from "./context.ts";
import { isDraft } from "./front-matter-keys.ts";
import { buildRepositoryPages } from "./repository-pages.ts";

const BUNDLE_INDEX = /^content\/.+\/index\.(md|markdown)$/;

interface Entry {
  source: MarkdownFile;
  url: string;
  children: Entry[];
}

/** As in Hugo, the other files beside an `index.md` are its material and not pages. */
function isPage(source: MarkdownFile, bundles: Set<string>): boolean {
  if (source.frontMatter.headless === true || isDraft(source)) return false;
  const { path } = source.file;
  let folder = posix.dirname(BUNDLE_INDEX.test(path) ? posix.dirname(path) : path);
  while (folder !== "." && !bundles.has(folder)) folder = posix.dirname(folder);
  return folder === ".";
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
function buildContentPages(sources: MarkdownFile[], builder: SpecBuilder): Page[] {
  const indexes = sources.filter(({ file }) => BUNDLE_INDEX.test(file.path));
  const bundles = new Set(indexes.map(({ file }) => posix.dirname(file.path)));
  const pages: Page[] = [];
  const build = ({ source, children }: Entry, parent?: Page): void => {
    const page = Object.assign(buildPage(source, builder), { parent });
    pages.push(page);
    for (const child of children) build(child, page);
  };
  const published = sources.filter(
    (source) => isPage(source, bundles) && !builder.preset.isFragment?.(source),
  );
  for (const entry of arrange(published, builder)) build(entry);
  return pages;
}

export function buildPages(
  sources: MarkdownFile[],
  builder: SpecBuilder,
): { pages: Page[]; unusedFragments: Page[] } {
  const isContent = ({ file }: MarkdownFile): boolean => dialectOf(builder, file.path) === "hugo";
  const pages = buildRepositoryPages(
    sources.filter((source) => !isContent(source) && !isDraft(source)),
    builder,
    buildContentPages(sources.filter(isContent), builder),
    (written) => withApiPages(written, builder, schemaFilesOf(builder)),
  );
  const published = new Set(pages.map((page) => page.file));
  const others = sources.filter(({ file }) => !published.has(file));
  return { pages, unusedFragments: buildUnpublished(others, builder) };
}

/** Builds pages for their checks alone, unless another has included them. Nothing may link to them. */
export function buildUnpublished(sources: MarkdownFile[], builder: SpecBuilder): Page[] {
  if (sources.length === 0) return [];
  const examples = () => [...builder.fences.values(), ...builder.examples.all()];
  const placed = new Set(examples().filter((example) => example.placement));
  const apart = { ...builder, schemaUrls: new Map(), assets: new Map() };
  const pages: Page[] = [];
  for (const source of sources) {
    if (builder.includedFiles.has(source.file.path)) continue;
    const url = urlOfContent(posix.join("/", source.file.path.replace(/^content\//, "")));
    pages.push(buildPage(source, apart, { url, name: url.split("/").at(-2) ?? "" }));
  }
  for (const example of examples()) if (!placed.has(example)) example.placement = undefined;
  return pages;
}
