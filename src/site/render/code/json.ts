import type { Element } from "hast";
import { jsonText, memberText } from "../../../source/json-text.ts";
import {
  isContainer,
  type Json,
  type JsonContainer,
  sortedByKey,
} from "../../../source/json-value.ts";
import type { Span } from "../../../source/source-file.ts";
import { h } from "../h.ts";
import { jsonTokens } from "./json-tokens.ts";
import { markUp } from "./tokens.ts";

interface Layout {
  /** Whatever fits within this stays on one line. */
  width: number;
  sortsKeys?: boolean;
}

function layOut(value: JsonContainer, layout: Layout, indent: string, used: number): string {
  const isList = Array.isArray(value);
  const entries = Object.entries(value);
  const members = (layout.sortsKeys && !isList ? sortedByKey(entries) : entries).map(
    ([key, member]) => {
      const label = isList ? "" : `${JSON.stringify(key)}: `;
      if (!isContainer(member)) return label + memberText(value, key);
      return label + layOut(member, layout, `${indent}  `, label.length);
    },
  );
  const [open, close] = isList ? "[]" : "{}";
  const line = `${open}${members.join(", ")}${close}`;
  const fits = indent.length + used + line.length <= layout.width && !line.includes("\n");
  if (fits || members.length === 0) return line;
  const lines = members.map((member) => `${indent}  ${member}`);
  return `${open}\n${lines.join(",\n")}\n${indent}${close}`;
}

/** Indented JSON, with each number's written digits. */
export function compactSample(
  { value, span }: { value: Json; span?: Span },
  layout: Layout,
): string {
  return isContainer(value) ? layOut(value, layout, "", 0) : jsonText(value, { span });
}

/** Indented JSON, in which whatever fits within `width` stays on one line. */
export function compactJson(value: Json, width = 64): string {
  return compactSample({ value }, { width });
}

/** A value in a result. It wraps, where an example would scroll. */
export function jsonValue(value: Json, width?: number): Element {
  const text = compactJson(value, width);
  return h("code.value", markUp(text, jsonTokens(text)));
}
