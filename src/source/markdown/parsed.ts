import type { Root } from "mdast";

export type ParsedMarkdown = { tree: Root } | { refusal: string; offset: number };

declare module "mdast" {
  interface Node {
    /** Start and end offsets in the parsed text, in place of `position`. */
    range?: [number, number];
  }
}
