import {
  isContainer,
  type Json,
  type JsonContainer,
  type JsonObject,
  objectAt,
  objectEntries,
  valueAt,
} from "../source/json-value.ts";
import { headOf, type MemberOrigin, setOrigin, valueSpan } from "../source/origin.ts";
import { sideTable } from "../source/side-table.ts";
import type { Span } from "../source/source-file.ts";
import { flatten } from "./flatten.ts";
import { variantsOf } from "./keywords.ts";

export interface SchemaExample {
  value: Json;
  span: Span;
  isComposed: boolean;
}

/** The examples that a schema gives, or inherits through `allOf`. */
export function writtenExamples(schema: JsonObject): SchemaExample[] {
  const flat = flatten(schema);
  const { examples } = flat;
  if (Array.isArray(examples) && examples.length > 0) {
    return examples.map((value, index) => ({
      value,
      span: valueSpan(examples, index),
      isComposed: false,
    }));
  }
  const value = valueAt(flat, "example");
  return value === undefined
    ? []
    : [{ value, span: valueSpan(flat, "example"), isComposed: false }];
}

const composedValues = new WeakSet<JsonContainer>();

/** Whether a container was put together here, and not written by an author. */
export function isComposed(value: Json): boolean {
  return isContainer(value) && composedValues.has(value);
}

function compose(schema: JsonObject): Json | undefined {
  const items = objectAt(schema, "items");
  const sources: [string, JsonObject][] = items
    ? [["0", items]]
    : objectEntries(schema, "properties");
  const members = new Map<string, MemberOrigin>();
  const entries: [string, Json][] = [];
  for (const [key, source] of sources) {
    const [example] = schemaExamples(source);
    if (!example) continue;
    members.set(key, { value: example.span });
    entries.push([key, example.value]);
  }
  if (entries.length === 0) return undefined;
  const composed = items ? entries.map(([, value]) => value) : Object.fromEntries(entries);
  setOrigin(composed, { head: headOf(schema), member: (key) => members.get(key) });
  composedValues.add(composed);
  return composed;
}

const known = sideTable<JsonObject, SchemaExample[]>();

/** The written examples, or else one composed from the first example of each property. */
export function schemaExamples(schema: JsonObject): SchemaExample[] {
  let examples = known.get(schema);
  if (!examples) {
    examples = writtenExamples(schema);
    const value = examples.length === 0 ? compose(flatten(schema)) : undefined;
    if (value !== undefined) examples = [{ value, span: headOf(schema), isComposed: true }];
    known.set(schema, examples);
  }
  return examples;
}

/** For a whole body or definition, where an object with no properties at all is shown as `{}`. */
export function rootExamples(schema: JsonObject): SchemaExample[] {
  const examples = schemaExamples(schema);
  const flat = flatten(schema);
  const hasMembers = objectEntries(flat, "properties").length > 0 || variantsOf(flat).length > 0;
  if (examples.length > 0 || flat.type !== "object" || hasMembers) return examples;
  const empty = {};
  composedValues.add(empty);
  return [{ value: empty, span: headOf(schema), isComposed: true }];
}
