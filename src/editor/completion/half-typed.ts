import { isMarkdown } from "../../spec/files/names.ts";
import { type Cursor, fenceAt } from "../cursor.ts";

/**
 * The file without the member that is being typed, if something keeps it from being read. An
 * example is bound to its schema only once it can be read.
 */
export function withoutHalfTyped(cursor: Cursor): string | undefined {
  const { result, file, line, before, lineText } = cursor;
  const isUnreadable = result.diagnostics.some(
    (diagnostic) => diagnostic.file === file.path && diagnostic.code.endsWith("-syntax"),
  );
  if (!isUnreadable || (isMarkdown(file.path) && !fenceAt(cursor))) return undefined;
  const memberStart = Math.max(...[",", "{", "["].map((mark) => before.lastIndexOf(mark))) + 1;
  const margin = /^[\s>]*/.exec(before)?.[0] ?? "";
  const head = before.slice(0, memberStart || margin.length);
  const tail = lineText.slice(before.length).replace(/^[^,}\]]*,?/, "");
  const lines = file.text.split("\n");
  return lines.map((text, index) => (index === line ? head + tail : text)).join("\n");
}
