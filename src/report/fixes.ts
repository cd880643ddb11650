import type { Edit } from "../source/problem.ts";
import { citation, textOf } from "../source/source-file.ts";
import { counted } from "./summary.ts";
import { printable } from "./text.ts";

function onOneLine(text: string): string {
  return printable(text.trim().replace(/\s*\n\s*/g, " ")) || "(nothing)";
}

/** What `--fix` did to one file. A claim is shown before and after, since it may have been the right one. */
export function formatFixes(edits: Edit[]): string {
  const claims = edits
    .filter(({ span, text }) => /[^\s,]/.test(text + textOf(span)))
    .flatMap(({ span, text }) => [
      `  ${printable(citation(span))}: changed a claim`,
      `    from ${onOneLine(textOf(span))}`,
      `    to   ${onOneLine(text)}`,
    ]);
  const path = printable(edits[0]?.span.file.path ?? "");
  return [`Fixed ${counted(edits.length, "problem")} in ${path}`, ...claims].join("\n");
}
