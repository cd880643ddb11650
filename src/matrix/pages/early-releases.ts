/** What releases before v1.8 do in another way. */
import { posix } from "node:path";
import type { Heading, RootContent } from "mdast";
import { stringAt } from "../../source/json-value.ts";
import { type MarkdownFile, splitFrontMatter } from "../../source/markdown/front-matter.ts";
import type { Page } from "../../spec/model.ts";
import type { SpecBuilder } from "../../spec/preset.ts";
import { compareVersions, slug } from "../../spec/slug.ts";

export const MODULE_FOLDER = "content/client-server-api/modules";

const isModule = ({ file, frontMatter }: MarkdownFile): boolean =>
  posix.dirname(file.path) === MODULE_FOLDER && stringAt(frontMatter, "type") === "module";

/** Before their folders were headless, front matter marked the files that are only included. */
export function isFragment(source: MarkdownFile): boolean {
  const { file, frontMatter } = source;
  const isRoomFragment =
    file.path.startsWith("content/rooms/fragments/") && frontMatter.toc_hide === true;
  return isRoomFragment || isModule(source);
}

/** The file names of the modules, by weight. */
export function moduleNames({ tree, report }: SpecBuilder): string[] {
  const weightOf = ({ frontMatter: { weight } }: MarkdownFile): number =>
    typeof weight === "number" ? weight : Number.MAX_SAFE_INTEGER;
  return tree
    .list(MODULE_FOLDER)
    .filter((path) => path.endsWith(".md"))
    .flatMap((path) => tree.read(path) ?? [])
    .map((file) => splitFrontMatter(file, report))
    .filter(isModule)
    .sort((left, right) => weightOf(left) - weightOf(right))
    .map(({ file }) => posix.basename(file.path, ".md"));
}

/** Whether this is a release of Matrix itself, no later than `last`. */
export function isReleaseUpTo(last: string, { settings, tree }: SpecBuilder): boolean {
  const label = settings.version?.label ?? "";
  const isListed = settings.releases.some((release) => release.name === label);
  const isEarly = /^v1\.\d+$/.test(label) && tree.isFile("content/changelog.md");
  return (isListed || isEarly) && compareVersions(label, last) <= 0;
}

/** Makes `id` lead where `present` does, unless it is taken. */
function claimAlias(page: Page, id: string, present: string | undefined): boolean {
  const anchor = page.anchors.get(present ?? "");
  if (!anchor || page.anchors.has(id)) return false;
  page.anchors.set(id, { ...anchor, id, kind: "alias" });
  return true;
}

/** Hugo then made a heading's id from its source, raw HTML included. */
function addHeadingAlias(heading: Heading, page: Page): void {
  if (!heading.children.some((child) => child.type === "html")) return;
  const id = slug(heading.children.map((child) => ("value" in child ? child.value : "")).join(""));
  if (claimAlias(page, id, heading.id)) heading.aliases = [...(heading.aliases ?? []), id];
}

/** Before v1.7 a definition's id was its title alone. */
function withDefinitionAlias(node: RootContent, page: Page): RootContent[] {
  if (node.type !== "schema" || node.block.kind !== "definition") return [node];
  const id = slug(node.block.title);
  if (!claimAlias(page, id, node.block.id)) return [node];
  return [{ type: "paragraph", children: [], data: { hName: "span", hProperties: { id } } }, node];
}

export function addEarlyAnchors(pages: Page[], builder: SpecBuilder): void {
  if (!isReleaseUpTo("v1.7", builder)) return;
  for (const page of pages) {
    for (const node of page.tree.children) {
      if (node.type === "heading") addHeadingAlias(node, page);
    }
    if (isReleaseUpTo("v1.6", builder)) {
      page.tree.children = page.tree.children.flatMap((node) => withDefinitionAlias(node, page));
    }
  }
}
