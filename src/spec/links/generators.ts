/** Signs that Markdown was written for a site generator, which finds more than GitHub does. */
import { posix } from "node:path";
import type { SourceTree } from "../../source/source-tree.ts";

/** These make one hyphen of `A & B` in an anchor, where GitHub makes two. */
const JOINING_HYPHENS = /^(mkdocs\.ya?ml|\.vitepress|\.vuepress|_sidebar\.md)$/;
const OTHERS = /^(_config\.yml|book\.(toml|json)|docusaurus\.config\.\w+|hugo\.(toml|ya?ml))$/;

/** Doxygen and Docsify take a path from their root, and not from the page. */
const STARTING_AT_ROOT = /^(Doxyfile\b.*|_sidebar\.md|_navbar\.md|_coverpage\.md)$/i;
/** Sphinx takes any target for a label, which may be in a page that its build generates. */
const SPHINX = "conf.py";

/** As MkDocs, Jekyll, mdBook, VitePress and Hugo write it. */
const INCLUSION =
  /^[ \t]*(-+8<-+|::: [\w-]+(\.|\n[ \t])|\{!|\{%-? *include|\{\{ *#include|<!-- *@include|\{\{[<%] *(include|readfile))/m;

export interface Generator {
  joinsHyphens: boolean;
  startsAtRoot: boolean;
  hasLabels: boolean;
}

/** The generator whose config is in a folder above the file. */
export function generatorOf(path: string, tree: SourceTree): Generator | undefined {
  const folder = posix.dirname(path);
  const names = tree.entries(folder === "." ? "" : folder).map(({ name }) => name);
  const has = (config: RegExp): boolean => names.some((name) => config.test(name));
  const generator = {
    joinsHyphens: has(JOINING_HYPHENS),
    startsAtRoot: has(STARTING_AT_ROOT),
    hasLabels: names.includes(SPHINX),
  };
  if (Object.values(generator).includes(true) || has(OTHERS)) return generator;
  return folder === "." ? undefined : generatorOf(folder, tree);
}

/** Whether a generator would bring in text from elsewhere, with its anchors and link definitions. */
export function includesOtherText(markdown: string): boolean {
  return INCLUSION.test(markdown);
}
