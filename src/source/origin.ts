/**
 * Where parsed values were written. Values stay plain JSON, and their places are kept beside them,
 * so a value can be traced to its file after `$ref`, `allOf` and composition have moved it.
 */

import { type Excerpt, embedded } from "./excerpt.ts";
import {
  isContainer,
  type Json,
  type JsonContainer,
  type JsonPath,
  stringAt,
  valueAt,
} from "./json-value.ts";
import { sideTable } from "./side-table.ts";
import { type Span, spanOfPath } from "./source-file.ts";

export interface MemberOrigin {
  /** Absent for an item of a list. */
  key?: Span;
  value: Span;
}

export interface Origin {
  /** The key that the container was written under, or else its first character. */
  head: Span;
  member(key: string): MemberOrigin | undefined;
}

const origins = sideTable<JsonContainer, Origin>();
const nowhere = spanOfPath("");

export function setOrigin(container: JsonContainer, origin: Origin): void {
  origins.set(container, origin);
}

export function originOf(container: JsonContainer): Origin | undefined {
  return origins.get(container);
}

/** Records that `copy` stands where the last source does, and has members from the last to hold them. */
export function inheritOrigin<Copy extends JsonContainer>(
  copy: Copy,
  ...sources: JsonContainer[]
): Copy {
  const last = sources.findLast((source) => origins.get(source));
  if (!last) return copy;
  origins.set(copy, {
    head: headOf(last),
    member(key) {
      const source = sources.findLast((candidate) => Object.hasOwn(candidate, key));
      return source && origins.get(source)?.member(key);
    },
  });
  return copy;
}

export function headOf(container: JsonContainer): Span {
  return origins.get(container)?.head ?? nowhere;
}

export function keySpan(container: JsonContainer, key: string | number): Span {
  const member = origins.get(container)?.member(String(key));
  return member?.key ?? member?.value ?? headOf(container);
}

/** For a container, its head: wherever it was really written, which a `$ref` may have hidden. */
export function valueSpan(container: JsonContainer, key: string | number): Span {
  const value = valueAt(container, String(key));
  if (isContainer(value) && origins.get(value)) return headOf(value);
  return origins.get(container)?.member(String(key))?.value ?? headOf(container);
}

/** The place of a part of `root`, or `fallback` when it has none of its own. */
export function spanAt(
  root: Json,
  path: JsonPath,
  fallback: Span,
  part: "key" | "value" = "value",
): Span {
  const last = path.at(-1);
  const parent = valueAt(root, ...path.slice(0, -1));
  if (!isContainer(parent) || !origins.get(parent)) return fallback;
  if (last === undefined) return headOf(parent);
  return part === "key" ? keySpan(parent, last) : valueSpan(parent, last);
}

/** A string member together with its place, such as a description. */
export function excerptAt(container: JsonContainer, key: string): Excerpt | undefined {
  const text = stringAt(container, key);
  if (text === undefined) return undefined;
  const span = valueSpan(container, key);
  const isBlockScalar = span.start > 0 && /[|>]/.test(span.file.text.charAt(span.start));
  const start = isBlockScalar ? span.file.text.indexOf("\n", span.start) + 1 : span.start;
  return embedded(text, { ...span, start: Math.max(start, span.start) });
}
