import { wholeFile } from "../../../source/excerpt.ts";
import { messageOf } from "../../../source/input-error.ts";
import { type InformalJson, parseInformalJson } from "../../../source/json/parse.ts";
import { SourceFile, type Span } from "../../../source/source-file.ts";
import type { Mark } from "./editor.ts";

export function markAt({ start, end }: Span, message: string): Mark {
  return { from: start, to: end, message };
}

/** Reads one value as the checker would, with a mark for each slip. */
export function readJson(text: string): InformalJson & { marks: Mark[] } {
  const read = parseInformalJson(wholeFile(new SourceFile("", text)));
  const marks = read.problems.map(({ span, message }) => markAt(span, message));
  const [first, second] = read.items;
  if (second) marks.push(markAt(second.span, "There must be only one value."));
  if (!first && marks.length === 0) marks.push({ from: 0, to: 0, message: "There is no value." });
  return { ...read, marks };
}

/** Where text that `JSON.parse` has refused is at fault. Browsers do not all say. */
export function strictMarks(text: string, error: unknown): Mark[] {
  const { marks, shorthand } = readJson(text);
  if (marks.length > 0) return marks;
  if (shorthand)
    return [markAt(shorthand, "An input can have no comment, ellipsis or placeholder.")];
  return [{ from: 0, to: text.length, message: messageOf(error) }];
}
