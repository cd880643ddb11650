import { printable } from "../../report/text.ts";
import { type Phrase, plainText } from "../phrase.ts";
import type { Section } from "./sections.ts";

const shown = (phrase: Phrase): string => printable(plainText(phrase));

function formatSection({ title, count, entries, most }: Section, colour: boolean): string {
  const paint = (style: number, text: string): string =>
    colour ? `\u001b[${style}m${text}\u001b[0m` : text;
  // The markers also keep an author's `::` from the start of a line, where a CI runner would obey it.
  const lines = entries
    .slice(0, most)
    .flatMap(({ line, notes }) => [
      `  - ${shown(line)}`,
      ...notes.map((note) => paint(2, `    | ${shown(note)}`)),
    ]);
  if (entries.length > most) lines.push(`  and ${entries.length - most} more (--all lists them)`);
  return [paint(1, `${title} (${count})`), ...lines].join("\n");
}

export function formatText(sections: Section[], summary: string, colour: boolean): string {
  if (sections.length === 0) return "";
  const blocks = sections.map((section) => formatSection(section, colour));
  return `${[...blocks, summary].join("\n\n")}\n`;
}
