import type { ElementContent } from "hast";
import type { Heading } from "mdast";
import type { PageContext } from "./context.ts";

export interface Section {
  /** Absent for what comes before the first heading. */
  heading?: Heading;
  nodes: ElementContent[];
}

/** Cuts a rendered page before each top-level heading, each module, and whatever follows a module. */
export function splitSections(nodes: ElementContent[], { landmarks }: PageContext): Section[] {
  let current: Section = { nodes: [] };
  const sections = [current];
  for (const node of nodes) {
    const heading = node.type === "element" ? landmarks.get(node) : undefined;
    if (heading && "depth" in heading && startsSection(heading, current.heading)) {
      current = { heading, nodes: [] };
      sections.push(current);
    }
    current.nodes.push(node);
  }
  return sections;
}

function startsSection(heading: Heading, open: Heading | undefined): boolean {
  if (heading.module !== undefined || heading.depth <= 2) return true;
  return open?.module !== undefined && heading.depth <= open.depth && heading.file !== open.file;
}
