import { posix } from "node:path";
import { decodeUri } from "../../schema/pointer.ts";
import { asText, listAt, stringAt, valueAt } from "../../source/json-value.ts";
import type { MarkdownFile } from "../../source/markdown/front-matter.ts";
import { excerptAt } from "../../source/origin.ts";
import { withoutMarkdownExtension } from "../files/names.ts";
import type { Page } from "../model.ts";
import type { SpecBuilder } from "../preset.ts";
import { dialectOf } from "./context.ts";
import { expandMarkdown } from "./expand.ts";
import { isAlias } from "./front-matter-keys.ts";
import { Outline } from "./outline.ts";
import { findTitle, liftTitle, menuLabelOf } from "./title.ts";

/** `content/x.md`, `content/x/_index.md` and `content/x/index.md` all give `/x/`. */
export function urlOfContent(path: string): string {
  const stem = withoutMarkdownExtension(path)
    .replace(/^content\//, "/")
    .replace(/\/_?index$/, "");
  return `${stem.normalize().toLowerCase().replace(/\s/g, "-")}/`;
}

function aliasUrl(alias: string, pageUrl: string): string {
  const { pathname } = new URL(alias.replace(/^\/+/, "/"), `file://${pageUrl}../`);
  return decodeUri(pathname).replace(/(\/index\.html|\/)?$/, "/");
}

export interface PageAddress {
  url: string;
  /** Its title if it gives none. */
  name: string;
}

function addressInContent(path: string): PageAddress {
  const url = urlOfContent(path);
  return { url, name: url.split("/").at(-2) ?? "" };
}

export function buildPage(
  { file, frontMatter, body }: MarkdownFile,
  builder: SpecBuilder,
  { url, name } = addressInContent(file.path),
): Page {
  const dialect = dialectOf(builder, file.path);
  const parsed = dialect === "github" ? builder.markdown.get(body.text, dialect) : undefined;
  const heading = parsed && "tree" in parsed ? findTitle(parsed.tree, body.text) : undefined;
  const title = asText(valueAt(frontMatter, "title") ?? heading ?? name);
  // The front page's title is the site's, which the header shows already.
  const shortened = url === "/" ? "Home" : menuLabelOf(title);
  const label =
    dialect === "github" ? (stringAt(frontMatter, "sidebar_label") ?? shortened) : title;
  const page: Page = {
    url,
    file,
    folder: /^content\/(.*\/)?_?index\.\w+$/.test(file.path) ? posix.dirname(file.path) : undefined,
    dialect,
    frontMatter,
    title,
    linkTitle: asText(valueAt(frontMatter, "linkTitle") ?? label),
    lead: excerptAt(frontMatter, "description"),
    status: stringAt(frontMatter, "status"),
    aliases: listAt(frontMatter, "aliases")
      .filter(isAlias)
      .map((alias) => aliasUrl(alias, url)),
    tree: { type: "root", children: [] },
    anchors: new Map(),
    githubIds: new Map(),
    lostAnchors: [],
    links: [],
    fences: [],
    prose: [],
  };
  if (page.lead) page.prose.push(page.lead);
  const host = {
    page,
    outline: new Outline(page, builder.report),
    included: { count: 0, bytes: Buffer.byteLength(file.text) },
  };
  page.tree.children = expandMarkdown({
    builder,
    host,
    source: body,
    links: page.links,
    includeChain: [file.path],
  });
  if (dialect === "github") liftTitle(page, heading === title);
  return page;
}
