import type { CompletionItem } from "vscode-languageserver";
import type { Cursor } from "../cursor.ts";
import { completeAttribute } from "./attributes.ts";
import { completeExample } from "./examples.ts";
import { completeLink, completeShortcode } from "./prose.ts";

/** Each source gives nothing unless the cursor is in its kind of place. */
export function complete(cursor: Cursor): CompletionItem[] {
  return (
    completeAttribute(cursor) ??
    completeShortcode(cursor) ??
    completeLink(cursor) ??
    completeExample(cursor) ??
    []
  );
}
