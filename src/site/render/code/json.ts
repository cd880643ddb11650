import type { Element } from "hast";
import { isContainer, type Json } from "../../../source/json-value.ts";
import { h } from "../h.ts";
import { jsonTokens } from "./json-tokens.ts";
import { markUp } from "./tokens.ts";

function layOut(value: Json, width: number, indent: string, used: number): string {
  if (!isContainer(value)) return JSON.stringify(value);
  const isList = Array.isArray(value);
  const members = Object.entries(value).map(([key, member]) => {
    const label = isList ? "" : `${JSON.stringify(key)}: `;
    return label + layOut(member, width, `${indent}  `, label.length);
  });
  const [open, close] = isList ? "[]" : "{}";
  const line = `${open}${members.join(", ")}${close}`;
  const fits = indent.length + used + line.length <= width && !line.includes("\n");
  if (fits || members.length === 0) return line;
  const lines = members.map((member) => `${indent}  ${member}`);
  return `${open}\n${lines.join(",\n")}\n${indent}${close}`;
}

/** Indented JSON, in which whatever fits within `width` stays on one line. */
export function compactJson(value: Json, width = 64): string {
  return layOut(value, width, "", 0);
}

/** A value in a result. It wraps, where an example would scroll. */
export function jsonValue(value: Json, width?: number): Element {
  const text = compactJson(value, width);
  return h("code.value", markUp(text, jsonTokens(text)));
}
