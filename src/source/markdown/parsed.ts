import type { Node, Root } from "mdast";

/** `hugo` has shortcodes and definition lists. `github` is Markdown as a repository's host shows it. */
export type Dialect = "hugo" | "github";

export type ParsedMarkdown = { tree: Root } | { refusal: string; offset: number };

declare module "unist" {
  interface Node {
    /** Start and end offsets in the parsed text. Only the nodes that the loader acts on have them. */
    range?: [number, number];
    /** Some node below has a `range`. */
    hasActive?: boolean;
  }
}

/** Most of a document is plain prose, which can go into a page without a second look. */
export function needsLoader(node: Node): boolean {
  return node.range !== undefined || node.hasActive === true;
}
