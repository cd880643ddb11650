import type { Root } from "mdast";

export type ParsedMarkdown = { tree: Root } | { refusal: string; offset: number };

declare module "unist" {
  interface Node {
    /** Start and end offsets in the parsed text, in place of `position`. */
    range?: [number, number];
  }
}
