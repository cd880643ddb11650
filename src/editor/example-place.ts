/** The place in an example that the cursor is at, with the schemas that describe it. */
import { SchemaIndex } from "../check/bind/schema-index.ts";
import { ExampleError } from "../check/example-error.ts";
import type { AttributeValue } from "../check/read/notation.ts";
import { applicableSchemas, type InstancePart, memberSchemas } from "../schema/applicable.ts";
import { isObject, type JsonObject, valueAt } from "../source/json-value.ts";
import { lineOf, type Span } from "../source/source-file.ts";
import type { Fence } from "../spec/example.ts";
import { isMarkdown } from "../spec/files/names.ts";
import type { Spec } from "../spec/model.ts";
import { type Cursor, fenceAt } from "./cursor.ts";
import { type Place, placeInBrackets, placeInYaml } from "./example-path.ts";

export interface ExamplePlace extends Place {
  /** Those of the object or list at `path`. */
  schemas: JsonObject[];
  /** The keys that it has already. */
  present: string[];
}

export function namedSchema(name: AttributeValue, spec: Spec): JsonObject | undefined {
  try {
    return new SchemaIndex(spec).named(name);
  } catch (error) {
    if (error instanceof ExampleError) return undefined;
    throw error;
  }
}

export function schemasOfMember(schemas: JsonObject[], key: string): JsonObject[] {
  const items = /^\d+$/.test(key) ? memberSchemas(schemas, key, true) : [];
  return applicableSchemas(items.length > 0 ? items : memberSchemas(schemas, key));
}

/** What the checker found for a part comes first, since a preset may have bound it by its content. */
function describe(place: Place, parts: InstancePart[], root: JsonObject[]): ExamplePlace {
  const schemasAt = (path: string[]): JsonObject[] => {
    const part = parts.find((each) => each.path.join("\n") === path.join("\n"));
    const last = path.at(-1);
    const outer =
      last === undefined
        ? applicableSchemas(root)
        : schemasOfMember(schemasAt(path.slice(0, -1)), last);
    return part?.schemas.length ? part.schemas : outer;
  };
  const object = valueAt(parts[0]?.value, ...place.path);
  const isSure = isObject(object) && !(place.isBlock && place.path.includes("0"));
  return { ...place, schemas: schemasAt(place.path), present: isSure ? Object.keys(object) : [] };
}

function textFrom(firstLine: number, { file, line, before }: Cursor): string {
  const lines = Array.from({ length: line - firstLine }, (_, index) =>
    file.lineText(firstLine + index + 1),
  );
  return [...lines, before].join("\n");
}

function placeInFence(fence: Fence, cursor: Cursor): ExamplePlace | undefined {
  const { result, file, bindings } = cursor;
  const opening = lineOf(fence.span) - 1;
  const parsed = result.parsedExamples.find(({ example }) => example === fence);
  if (cursor.line === opening || parsed?.notation.cases) return undefined;
  // A quote or a list puts a margin before each line.
  const margin = file.lineText(opening + 1).search(/[`~]/);
  const text = textFrom(opening + 1, cursor).replace(
    new RegExp(`^[ >]{0,${Math.max(0, margin)}}`, "gm"),
    "",
  );
  const place = parsed?.syntax === "yaml" ? placeInYaml(text) : placeInBrackets(text);
  const named = parsed?.notation.schema && namedSchema(parsed.notation.schema, result.spec);
  const parts = bindings.at(file.path, opening)?.parts() ?? [];
  const described = place && describe(place, parts, named ? [named] : []);
  // The parts are those of the first line, which says nothing of the keys that this one has.
  return described && parsed?.syntax === "lines" ? { ...described, present: [] } : described;
}

/** The keys from the top of a data file to an example, whose span is its own start or the key above it. */
function pathTo({ file: { text }, start, end }: Span): string[] {
  const isKey = end - start > 1 && /^\s*:/.test(text.slice(end));
  const { path, key } = placeInYaml(isKey ? `${text.slice(0, end)}: ` : text.slice(0, start));
  return key === undefined ? path : [...path, key];
}

/** The cursor is in the last example that starts above it, if it is still under that example's keys. */
function placeInDataFile(cursor: Cursor): ExamplePlace | undefined {
  const { file, bindings } = cursor;
  const start = Math.max(-1, ...bindings.linesIn(file.path).filter((line) => line <= cursor.line));
  const found = bindings.at(file.path, start);
  if (!found) return undefined;
  const base = pathTo(found.example.span);
  const place = placeInYaml(textFrom(0, cursor));
  if (!base.every((key, index) => place.path[index] === key)) return undefined;
  return describe({ ...place, path: place.path.slice(base.length) }, found.parts(), []);
}

export function examplePlaceAt(cursor: Cursor): ExamplePlace | undefined {
  const fence = fenceAt(cursor);
  if (fence) return placeInFence(fence, cursor);
  return isMarkdown(cursor.file.path) ? undefined : placeInDataFile(cursor);
}
