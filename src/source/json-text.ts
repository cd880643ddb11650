/** JSON with each number's digits as they were written, which a 64-bit ID or `1.0` needs. */
import { compareText, isContainer, type Json, type JsonContainer, valueAt } from "./json-value.ts";
import { originOf } from "./origin.ts";
import { type Span, textOf } from "./source-file.ts";

export const JSON_NUMBER = /^-?(0|[1-9]\d*)(\.\d+)?([eE][-+]?\d+)?$/;

export interface TextOptions {
  /** Spaces a level. Without it, the text is one line. */
  indent?: number;
  sortKeys?: boolean;
  /** Where the value is written. Only a bare number needs it. */
  span?: Span;
}

export function numberText(value: number, span?: Span): string {
  const written = span ? textOf(span) : "";
  return JSON_NUMBER.test(written) && Number(written) === value ? written : JSON.stringify(value);
}

/** Where a member's own text is, or nothing if the container was not read from a file. */
export function writtenSpan(container: JsonContainer, key: string | number): Span | undefined {
  return originOf(container)?.member(String(key))?.value;
}

function write(value: Json, span: Span | undefined, options: TextOptions, margin: string): string {
  if (typeof value === "number") return numberText(value, span);
  if (!isContainer(value)) return JSON.stringify(value);
  const isList = Array.isArray(value);
  const entries = Object.entries(value).filter(([, member]) => member !== undefined);
  if (options.sortKeys && !isList) entries.sort(([left], [right]) => compareText(left, right));
  const [open, close] = isList ? "[]" : "{}";
  if (entries.length === 0) return `${open}${close}`;
  const inner = options.indent ? margin + " ".repeat(options.indent) : "";
  const colon = options.indent ? ": " : ":";
  const members = entries.map(([key, member]) => {
    const memberSpan = typeof member === "number" ? writtenSpan(value, key) : undefined;
    const text = write(member, memberSpan, options, inner);
    return isList ? text : JSON.stringify(key) + colon + text;
  });
  return `${open}${inner}${members.join(`,${inner}`)}${margin}${close}`;
}

/** As `JSON.stringify`. A copy keeps the digits of its source if it inherits the source's origin. */
export function jsonText(value: Json, options: TextOptions = {}): string {
  return write(value, options.span, options, options.indent ? "\n" : "");
}

/** One member as JSON, such as a schema's `maximum` or an item of its `enum`. */
export function memberText(
  container: JsonContainer,
  key: string | number,
  options: TextOptions = {},
): string {
  const span = writtenSpan(container, key);
  return jsonText(valueAt(container, String(key)) ?? null, { ...options, span });
}
