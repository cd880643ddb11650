/** The place in an example that the cursor is at, with the schemas that describe it. */
import { SchemaIndex } from "../check/bind/schema-index.ts";
import { ExampleError } from "../check/example-error.ts";
import type { AttributeValue } from "../check/read/notation.ts";
import { applicableSchemas, type InstancePart, memberSchemas } from "../schema/applicable.ts";
import { isObject, type JsonObject, valueAt } from "../source/json-value.ts";
import { lineOf } from "../source/source-file.ts";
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
  return place && describe(place, bindings.partsAt(file.path, opening), named ? [named] : []);
}

/** An example in a data file is the whole file, or stands under a key such as `example`. */
function placeInDataFile(cursor: Cursor): ExamplePlace | undefined {
  const { file, bindings } = cursor;
  const start = Math.max(-1, ...bindings.linesIn(file.path).filter((line) => line <= cursor.line));
  if (start === -1) return undefined;
  const pathAt = (at: Cursor): string[] => {
    const place = placeInYaml(textFrom(0, at));
    return place.key === undefined ? place.path : [...place.path, place.key];
  };
  const parts = bindings.partsAt(file.path, start);
  const startText = file.lineText(start + 1);
  const holder =
    /^\s*(- +)?["']?(example|value|dataValue|x-example|application\/\S+?)["']?\s*:|^\s*- /.exec(
      startText,
    );
  const base = holder ? pathAt({ ...cursor, line: start, before: `${holder[0]} ` }) : [];
  const place = placeInYaml(textFrom(0, cursor));
  if (!base.every((key, index) => place.path[index] === key)) return undefined;
  const isWholeFile = /^\s*(#.*\s*|---\s*)*$/.test(
    textFrom(0, { ...cursor, line: start, before: "" }),
  );
  if (!holder && !isWholeFile) return undefined;
  return describe({ ...place, path: place.path.slice(base.length) }, parts, []);
}

export function examplePlaceAt(cursor: Cursor): ExamplePlace | undefined {
  const fence = fenceAt(cursor);
  if (fence) return placeInFence(fence, cursor);
  return isMarkdown(cursor.file.path) ? undefined : placeInDataFile(cursor);
}
