/** The files that a site publishes besides its pages. */
import { posix } from "node:path";
import { toXml } from "xast-util-to-xml";
import { decode, normalise } from "../../source/encoding.ts";
import { messageOf } from "../../source/input-error.ts";
import type { Report } from "../../source/problem.ts";
import { spanOfPath } from "../../source/source-file.ts";
import type { SourceTree } from "../../source/source-tree.ts";
import { parseInertSvg } from "../../source/svg.ts";
import { isExternal } from "../links/resolver.ts";
import type { LinkUse, Page, Spec } from "../model.ts";
import { isDraft } from "../pages/front-matter-keys.ts";
import { proseKey } from "../prose.ts";
import type { SpecFiles } from "./find-files.ts";
import { isMarkdown, withoutMarkdownExtension } from "./names.ts";

/** `static/` is published as it is, and so is whatever lies among the pages of `content/`. */
export function standingAssets({ assets }: SpecFiles, report: Report): Map<string, string> {
  const sources = new Map<string, string>();
  for (const source of assets) {
    const path = source.replace(/^\w+\//, "");
    const other = sources.get(path);
    if (other !== undefined) {
      const message = `This file and ${source} would both be published as /${path}.`;
      report({ code: "file-clash", span: spanOfPath(other), message });
    }
    sources.set(path, source);
  }
  return sources;
}

/** By path in the site, with the source of those that are published only if linked to. */
function filesLinkedBy(spec: Spec, shown: [LinkUse[], Page?][]): Map<string, string | undefined> {
  const files = new Map<string, string | undefined>();
  for (const [links, from] of shown) {
    for (const { url, isImage, span } of links) {
      if (url.startsWith("#") || isExternal(url)) continue;
      const found = spec.links.resolve({ url, isImage, file: span.file }, from);
      if (found.kind === "file") files.set(found.path, found.source);
    }
  }
  return files;
}

function linksShown({ pages, proseLinks, files }: Spec): [LinkUse[], Page?][] {
  const written = pages.map((page): [LinkUse[], Page] => {
    const described = page.prose.flatMap((prose) => proseLinks.get(proseKey(prose)) ?? []);
    return [[...page.links, ...described], page];
  });
  // Generated pages are not built until they are shown, and may show any description.
  const showsAll = files.kind === "repository" || pages.some((page) => page.api);
  const all = showsAll ? [...proseLinks.values()].flat() : [];
  return [...written, [all.filter(({ span }) => !isMarkdown(span.file.path))]];
}

/** What lies in a draft's folder, shares its name, or is linked to by it. */
function belongingsOf(drafts: Page[], spec: Spec): string[] {
  const stems = new Set(drafts.map(({ file }) => withoutMarkdownExtension(file.path)));
  const isBeside = (source: string): boolean => {
    if (stems.has(source.replace(/\.[^/]*$/, "")) || stems.has(source)) return true;
    if (stems.has(`${source}/index`) || stems.has(`${source}/_index`)) return true;
    return source.includes("/") && isBeside(posix.dirname(source));
  };
  const linked = filesLinkedBy(
    spec,
    drafts.map((page) => [page.links, page]),
  );
  const beside = [...spec.assets].filter(
    ([path, source]) => source.startsWith("content/") && (linked.has(path) || isBeside(source)),
  );
  return beside.map(([path]) => path);
}

function inertSvg(source: string, tree: SourceTree, report: Report): string | undefined {
  const text = normalise(decode(tree.readBytes(source) ?? Buffer.alloc(0)).raw);
  try {
    return toXml(parseInertSvg(text.trimStart()), { closeEmptyElements: true, tightClose: true });
  } catch (error) {
    const reason = error instanceof RangeError ? "It is nested too deeply" : messageOf(error);
    report({
      code: "missing-image",
      span: spanOfPath(source),
      message: `This SVG file is not well-formed XML, so it is not published. ${reason.split("\n", 1)[0]}.`,
      hint: "Correct the file, or export it again.",
    });
    return undefined;
  }
}

/** Adds the files that pages link to, and takes out those that must not or cannot be published. */
export function settleAssets(spec: Spec, report: Report): void {
  const { assets, assetTexts, tree } = spec;
  const linked = filesLinkedBy(spec, linksShown(spec));
  const drafts = spec.unusedFragments.filter(isDraft);
  for (const path of drafts.length > 0 ? belongingsOf(drafts, spec) : []) {
    if (!linked.has(path)) assets.delete(path);
  }
  for (const [path, source] of linked) if (source !== undefined) assets.set(path, source);
  const isStatic = (source: string): boolean =>
    spec.files.kind === "content" && source.startsWith("static/");
  for (const [path, source] of assets) {
    if (!tree.fits(source)) assets.delete(path);
    else if (/\.svg$/i.test(path) && !isStatic(source)) {
      const text = inertSvg(source, tree, report);
      if (text === undefined) assets.delete(path);
      else assetTexts.set(path, () => text);
    }
  }
}
