/** Names for what is shared without being listed under a name. */
import { posix } from "node:path";
import { withoutExtension } from "../../schema/data-files.ts";
import { type JsonObject, stringAt } from "../../source/json-value.ts";
import { headOf } from "../../source/origin.ts";
import { textOf } from "../../source/source-file.ts";

const KEYWORD = /^(schema|itemSchema|items|additionalProperties|allOf|oneOf|anyOf|then|else)$/;

export function stemOf(path: string): string {
  return withoutExtension(posix.basename(path)).replace(/[.-]schema$/, "");
}

/** The key that a value is written under, or the name of its file if it is the whole file. */
export function writtenName(value: JsonObject): string | undefined {
  const head = headOf(value);
  const key = textOf(head).replace(/^["']|["']$/g, "");
  const after = head.file.text.slice(head.end, head.end + 4);
  if (/^["']?\s*:/.test(after) && key !== "{") return KEYWORD.test(key) ? undefined : key;
  const isAtMargin = head.start === 0 || head.file.text[head.start - 1] === "\n";
  return isAtMargin ? stemOf(head.file.path) : undefined;
}

export interface Naming {
  name: string;
  /** A higher one is better. */
  rank: number;
}

/** `key` is what the value is called where it was met. */
export function namingOf(view: JsonObject, key: string): Naming {
  const title = stringAt(view, "title")?.trim();
  // Some authors put a sentence where the title belongs.
  if (title && !/(\s.*){3}|\.$/.test(title)) return { name: title, rank: 2 };
  const written = writtenName(view);
  // A name that differs from the key is that of a reference's target.
  return written && written !== key ? { name: written, rank: 1 } : { name: key, rank: 0 };
}
