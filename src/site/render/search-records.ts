import type { Element, ElementContent } from "hast";
import { toString as plainText } from "hast-util-to-string";
import type { EndpointBlock } from "../../spec/blocks/types.ts";
import { operationIdOf } from "../../spec/openapi/operations.ts";
import type { PageContext } from "./context.ts";
import { hasClass } from "./html.ts";
import { titleOf } from "./outline.ts";

/** One thing that a search can land on: a page's opening, a section, or a block. */
export interface SearchRecord {
  id?: string;
  kind: "section" | "endpoint" | "event" | "definition";
  title: string;
  /** The names that it defines, such as the terms of a definition list. */
  terms: string[];

  text: string[];
}

const INLINE_TAGS = new Set("a b code em i s strong sub sup".split(" "));
const UNINDEXED_CLASSES = [
  "example",
  "math",
  "box-label",
  "body-type",
  "chip",
  "part-title",
  "type",
  // Generated pages: lists of links, code, and what repeats from one operation to the next.
  "index",
  "tabs",
  "embed",
  "headers",
  "summary",
];

function isIndexed(node: Element): boolean {
  if (node.tagName === "summary" || node.tagName === "thead") return false;
  return !node.properties.className || !UNINDEXED_CLASSES.some((name) => hasClass(node, name));
}

/** On a generated page, an operation fills the section of its own heading. */
function fillWithOperation(
  section: SearchRecord,
  { method, path, operation }: EndpointBlock,
): void {
  const route = `${method} ${operation?.route.trim() ?? path}`;
  section.kind = "endpoint";
  section.text.push(`${section.title}. `, `${(operation && operationIdOf(operation)) ?? ""} `);
  if (section.title !== route) section.title = `${section.title}: ${route}`;
}

export function searchRecords(nodes: ElementContent[], context: PageContext): SearchRecord[] {
  const records: SearchRecord[] = [];
  const start = (kind: SearchRecord["kind"], title: string, id?: string): SearchRecord => {
    const record = { id, kind, title, terms: [], text: [] };
    records.push(record);
    return record;
  };
  let section = start("section", context.page.title);

  const visit = (node: ElementContent, block?: SearchRecord): void => {
    const record = block ?? section;
    if (node.type === "text") record.text.push(node.value);
    if (node.type !== "element" || !isIndexed(node)) return;
    const landmark = context.landmarks.get(node);
    let inner = block;
    if (landmark && "depth" in landmark) {
      const isSchema =
        context.page.api && context.page.anchors.get(landmark.id ?? "")?.kind === "definition";
      section = start(isSchema ? "definition" : "section", titleOf(landmark), landmark.id);
      return;
    }
    if (landmark && "method" in landmark && context.page.api) {
      fillWithOperation(section, landmark);
    } else if (landmark && "method" in landmark) {
      inner = start("endpoint", `${landmark.method} ${landmark.path.trim()}`, landmark.id);
    } else if (landmark && landmark.kind !== "fields") {
      inner = start(landmark.kind, landmark.title, landmark.id);
    }
    if (node.tagName === "dt" && !block) record.terms.push(plainText(node));

    for (const child of node.children) visit(child, inner);
    if (!INLINE_TAGS.has(node.tagName)) record.text.push(" ");
  };
  for (const node of nodes) visit(node);
  return records;
}
