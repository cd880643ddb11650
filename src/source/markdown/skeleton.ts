import type { Nodes } from "mdast";
import { needsLoader, type ParsedMarkdown } from "./parsed.ts";

function prune<Node extends Nodes>(node: Node): Node {
  if (!("children" in node) || node.type === "heading") return node;
  // The words around a shortcode may make a link of it.
  const keepsText = node.children.some((child) => child.type === "shortcode");
  const kept = node.children.filter(
    (child) => needsLoader(child) || (keepsText && child.type === "text"),
  );
  return { ...node, children: kept.map(prune) };
}

/** The tree without its plain prose, which no check reads. It is a third of the size in the cache. */
export function skeletonOf(parsed: ParsedMarkdown): ParsedMarkdown {
  return "tree" in parsed ? { tree: prune(parsed.tree) } : parsed;
}
