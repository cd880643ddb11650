/** Signs that Markdown was written for a site generator, which finds more than GitHub does. */
import { posix } from "node:path";
import type { SourceTree } from "../../source/source-tree.ts";

/** These make one hyphen of `A & B` in an anchor, where GitHub makes two. */
const JOINING_HYPHENS = /^(mkdocs\.ya?ml|\.vitepress|\.vuepress|_sidebar\.md)$/;
const OTHERS =
  /^(_config\.yml|conf\.py|book\.(toml|json)|docusaurus\.config\.\w+|hugo\.(toml|ya?ml))$/;

/** As MkDocs, Jekyll, mdBook, VitePress and Hugo write it. */
const INCLUSION =
  /^[ \t]*(-+8<-+|::: [\w-]+(\.|\n[ \t])|\{!|\{%-? *include|\{\{ *#include|<!-- *@include|\{\{[<%] *(include|readfile))/m;

export interface Generator {
  joinsHyphens: boolean;
}

/** The generator whose config is in a folder above the file. */
export function generatorOf(path: string, tree: SourceTree): Generator | undefined {
  const folder = posix.dirname(path);
  const names = tree.entries(folder === "." ? "" : folder).map(({ name }) => name);
  const joinsHyphens = names.some((name) => JOINING_HYPHENS.test(name));
  if (joinsHyphens || names.some((name) => OTHERS.test(name))) return { joinsHyphens };
  return folder === "." ? undefined : generatorOf(folder, tree);
}

/** Whether a generator would bring in text from elsewhere, with its anchors and link definitions. */
export function includesOtherText(markdown: string): boolean {
  return INCLUSION.test(markdown);
}
