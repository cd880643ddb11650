import type { CompletionItem } from "vscode-languageserver";
import { type Cursor, rangeOnLine } from "../cursor.ts";

export type Suggestion = CompletionItem & {
  /** What to write, if not the label. */
  text?: string;
};

/** Items that replace what has been `typed` before the cursor, and `ahead` characters after it. */
export function replacing(
  typed: string,
  suggestions: Suggestion[],
  { line, character }: Cursor,
  ahead = 0,
): CompletionItem[] {
  const range = rangeOnLine(line, character - typed.length, character + ahead);
  const distinct = new Map(suggestions.map((suggestion) => [suggestion.label, suggestion]));
  return [...distinct.values()].map(({ text, ...item }) => {
    const newText = text ?? item.label;
    return {
      ...item,
      filterText: typed === "" ? item.label : newText,
      textEdit: { range, newText },
    };
  });
}
