import { printable } from "../../report/text.ts";
import type { Phrase } from "../phrase.ts";
import type { Entry } from "./entries.ts";
import type { Section } from "./sections.ts";

/** GitHub takes 65,536 characters in a comment. Bytes are counted, with room for a line or two more. */
const MAX_BYTES = 64_000;
const MAX_QUOTE_LENGTH = 300;
const MAX_PHRASE_PARTS = 200;

/** Inside a code span nothing is markup, a link or a mention. */
function codeSpan(text: string): string {
  const characters = [...printable(text)];
  const ending = characters.length > MAX_QUOTE_LENGTH ? "…" : "";
  const content = characters.slice(0, MAX_QUOTE_LENGTH).join("") + ending;
  const longestRun = Math.max(0, ...(content.match(/`+/g) ?? []).map((run) => run.length));
  const ticks = "`".repeat(longestRun + 1);
  const padding = longestRun > 0 || content === "" ? " " : "";
  return ticks + padding + content + padding + ticks;
}

function inline(phrase: Phrase): string {
  const parts = phrase.slice(0, MAX_PHRASE_PARTS);
  const line = parts.map(({ text, isQuoted }) => (isQuoted ? codeSpan(text) : text)).join("");
  return parts.length < phrase.length ? `${line} …` : line;
}

function listItem({ line, notes }: Entry): string {
  return [`- ${inline(line)}`, ...notes.map((note) => `  - ${inline(note)}`)].join("\n");
}

function folded(summary: string, body: string): string {
  return ["<details>", `<summary>${summary}</summary>`, "", body, "", "</details>"].join("\n");
}

interface Draft {
  section: Section;
  items: string[];
}

function formatSection({ section, items }: Draft): string {
  const { title, count, entries, most, isMinor } = section;
  const cut = entries.length - items.length;
  const note = `- and ${cut} more, which \`--format json\` lists`;
  const lines = cut > 0 ? [...items, note] : items;
  if (isMinor) return folded(`${title} (${count})`, lines.join("\n"));
  const blocks = [`### ${title} (${count})`];
  if (items.length <= most) return [...blocks, lines.join("\n")].join("\n\n");
  const rest = folded(`${entries.length - most} more`, lines.slice(most).join("\n"));
  return [...blocks, lines.slice(0, most).join("\n"), rest].join("\n\n");
}

/** Gives every section a few entries, then what a reader needs in order of importance, then the rest. */
function fill(drafts: Draft[], budget: number): void {
  let left = budget;
  const rounds = [() => 3, ({ most }: Section) => most, ({ entries }: Section) => entries.length];
  for (const wanted of rounds) {
    for (const { section, items } of drafts) {
      for (const entry of section.entries.slice(items.length, wanted(section))) {
        const item = listItem(entry);
        const size = Buffer.byteLength(item) + 1;
        if (size > left) break;
        items.push(item);
        left -= size;
      }
    }
  }
}

export function formatMarkdown(sections: Section[], summary: string): string {
  if (sections.length === 0) return "";
  const drafts = sections.map((section): Draft => ({ section, items: [] }));
  const write = (): string =>
    `${["## Changes to the specification", `${summary}.`, ...drafts.map(formatSection)].join("\n\n")}\n`;
  const foldBytes = sections.length * folded("000000 more", "").length;
  fill(drafts, MAX_BYTES - Buffer.byteLength(write()) - foldBytes);
  return write();
}
