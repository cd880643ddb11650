/**
 * A file is parsed a section at a time. That is quicker than parsing it whole, shares out well among
 * threads, and after an edit leaves one section to parse again.
 */
import type { Nodes, Root, RootContent } from "mdast";
import { needsLoader } from "./parsed.ts";

const FENCE_OR_HEADING = /(?:^|\n)(?:[ \t]*(`{3,}|~{3,})|\n#{1,6} )/g;

/** With one of these, the sections would be parsed for nothing. */
const DEFINITION = /\n\n\[[^\]\n]+\]: *\S/;

/** Cuts before each heading that seems to be outside a fence. `joinSections` makes sure of that. */
export function splitSections(text: string): string[] {
  if (DEFINITION.test(text)) return [text];
  const starts = [0];
  let openFence: string | undefined;
  for (const { 1: marker, index } of text.matchAll(FENCE_OR_HEADING)) {
    if (marker === undefined) {
      if (openFence === undefined && text.startsWith("\n\n", index)) starts.push(index + 2);
    } else if (openFence === undefined) openFence = marker;
    else if (marker.startsWith(openFence)) openFence = undefined;
  }
  return starts.map((start, index) => text.slice(start, starts[index + 1]));
}

/** A definition gives meaning to text in other sections. */
function hasDefinition(node: Nodes): boolean {
  if (node.type === "definition" || node.type === "footnoteDefinition") return true;
  return node.hasActive === true && "children" in node && node.children.some(hasDefinition);
}

/** A fence or an HTML block that takes in the final blank line would have taken in the next heading too. */
function isLeftOpen(node: Nodes, text: string): boolean {
  const last = "children" in node ? node.children.at(-1) : undefined;
  return last ? isLeftOpen(last, text) : (node.range?.[1] ?? 0) >= text.length - 1;
}

function shifted<Node extends Nodes>(node: Node, offset: number): Node {
  if (!needsLoader(node)) return node;
  const copy = { ...node };
  if (node.range) copy.range = [node.range[0] + offset, node.range[1] + offset];
  if ("children" in copy && copy.hasActive) {
    copy.children = copy.children.map((child) => shifted(child, offset)) as typeof copy.children;
  }
  return copy;
}

/** The tree of the whole, or nothing if its sections cannot be read apart. */
export function joinSections(sections: { text: string; tree: Root }[]): Root | undefined {
  const children: RootContent[] = [];
  let offset = 0;
  for (const [index, { text, tree }] of sections.entries()) {
    if (hasDefinition(tree) || (index < sections.length - 1 && isLeftOpen(tree, text))) {
      return undefined;
    }
    for (const child of tree.children) children.push(shifted(child, offset));
    offset += text.length;
  }
  return { type: "root", children, ...(children.some(needsLoader) && { hasActive: true }) };
}
