/** Small builders for generated content. Whatever text they are given stays text. */
import type { Link, Paragraph, PhrasingContent, Table, Text } from "mdast";

export type Cell = string | PhrasingContent[];

export function text(value: string): Text {
  return { type: "text", value };
}

export function link(url: string, label: string): Link {
  return { type: "link", url, children: [text(label)] };
}

export function paragraph(...children: PhrasingContent[]): Paragraph {
  return { type: "paragraph", children };
}

export function commaSeparated(items: PhrasingContent[]): PhrasingContent[] {
  return items.flatMap((item, index) => (index === 0 ? [item] : [text(", "), item]));
}

/** A first row of empty cells means that the table has no header. */
export function table(rows: Cell[][]): Table {
  const contentOf = (cell: Cell): PhrasingContent[] =>
    typeof cell === "string" ? [text(cell)].filter(({ value }) => value !== "") : cell;
  return {
    type: "table",
    children: rows.map((cells) => ({
      type: "tableRow",
      children: cells.map((cell) => ({ type: "tableCell", children: contentOf(cell) })),
    })),
  };
}
