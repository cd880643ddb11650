import { decodeUri } from "../../schema/pointer.ts";
import { asText, listAt, stringAt, valueAt } from "../../source/json-value.ts";
import type { MarkdownFile } from "../../source/markdown/front-matter.ts";
import { excerptAt } from "../../source/origin.ts";
import type { Page } from "../model.ts";
import type { SpecBuilder } from "../preset.ts";
import { expandMarkdown } from "./expand.ts";
import { Outline } from "./outline.ts";

/** `content/x.md`, `content/x/_index.md` and `content/x/index.md` all give `/x/`. */
export function urlOfContent(path: string): string {
  const stem = path
    .replace(/^content\//, "/")
    .replace(/\.md$/i, "")
    .replace(/\/_?index$/, "");
  return `${stem.normalize().toLowerCase().replace(/\s/g, "-")}/`;
}

function aliasUrl(alias: string, pageUrl: string): string {
  const { pathname } = new URL(alias.replace(/^\/+/, "/"), `file://${pageUrl}../`);
  return decodeUri(pathname).replace(/(\/index\.html|\/)?$/, "/");
}

export function buildPage({ file, frontMatter, body }: MarkdownFile, builder: SpecBuilder): Page {
  const url = urlOfContent(file.path);
  const title = asText(valueAt(frontMatter, "title") ?? url.split("/").at(-2) ?? "");
  const aliases = listAt(frontMatter, "aliases").filter((alias) => typeof alias === "string");
  const page: Page = {
    url,
    file,
    frontMatter,
    title,
    linkTitle: asText(valueAt(frontMatter, "linkTitle") ?? title),
    lead: excerptAt(frontMatter, "description"),
    status: stringAt(frontMatter, "status"),
    aliases: aliases
      .filter((alias) => /^[\p{L}\p{N}_./ -]+$/u.test(alias))
      .map((alias) => aliasUrl(alias, url)),
    tree: { type: "root", children: [] },
    anchors: new Map(),
    lostAnchors: [],
    links: [],
    fences: [],
    prose: [],
  };
  if (page.lead) page.prose.push(page.lead);
  const host = {
    page,
    outline: new Outline(page, builder.report),
    included: { count: 0, bytes: 0 },
  };
  page.tree.children = expandMarkdown({
    builder,
    host,
    source: body,
    links: page.links,
    includeChain: [file.path],
  });
  return page;
}
