/** The ways in which OpenAPI gives an example: as data, as the text that is sent, or as a file. */
import { posix } from "node:path";
import { isDataFile } from "../../schema/data-files.ts";
import { flatten } from "../../schema/flatten.ts";
import { decodeUri } from "../../schema/pointer.ts";
import { type Excerpt, wholeFile } from "../../source/excerpt.ts";
import { parseInformalJson } from "../../source/json/parse.ts";
import { type Json, type JsonObject, stringAt, valueAt } from "../../source/json-value.ts";
import { excerptAt, valueSpan } from "../../source/origin.ts";
import { type Span, startOf } from "../../source/source-file.ts";
import { isJsonMediaType } from "../openapi/media.ts";
import type { SpecSources } from "../preset.ts";

export type ExampleSources = Pick<SpecSources, "tree" | "data" | "report">;

export interface ExampleValue {
  value: Json;
  /** The resolved value that it was taken from. */
  written: Json;
  span: Span;
  /** `text` is what is sent. OpenAPI's `value` and `example` may be `either`. */
  form: "data" | "text" | "either";
}

const TEXT_TYPE = /^text\/|xml|json|yaml|x-www-form-urlencoded/i;

export function memberValue(holder: JsonObject, key: string): ExampleValue[] {
  const written = valueAt(holder, key);
  if (written === undefined) return [];
  const form = key === "dataValue" ? "data" : "either";
  return [{ value: flatten(written), written, span: valueSpan(holder, key), form }];
}

/** JSON is parsed, so that it can be validated. */
function textValue(
  text: Excerpt,
  span: Span,
  mediaType: string | undefined,
  { report }: ExampleSources,
): ExampleValue[] {
  if (mediaType === undefined || !isJsonMediaType(mediaType)) {
    return [{ value: text.text, written: text.text, span, form: "text" }];
  }
  const { items, problems, shorthand } = parseInformalJson(text);
  const [first, second] = items;
  for (const problem of problems) report({ ...problem, fix: undefined });
  if (problems.length === 0 && (!first || first.isFragment || second || shorthand)) {
    const message = `An example of ${mediaType} must be exactly one JSON value, with no comments or shorthand.`;
    report({ code: "json-syntax", span: shorthand ?? second?.span ?? span, message });
  }
  return first ? [{ value: first.value, written: first.value, span, form: "data" }] : [];
}

/** The file that `externalValue` names. Why there is none is reported. */
function findExternal(entry: JsonObject, { tree, data, report }: ExampleSources) {
  const address = stringAt(entry, "externalValue");
  if (address === undefined) return undefined;
  const span = valueSpan(entry, "externalValue");
  if (/^([a-z][a-z\d+.-]*:|\/)/i.test(address)) {
    const message = `The example at ${address} is not read, because only files of the specification are.`;
    report({ code: "unread-example", span, message });
    return undefined;
  }
  const path = posix.join(posix.dirname(span.file.path), decodeUri(address.replace(/[?#].*/s, "")));
  if (tree.isFile(path)) return tree.spellingOf(path);
  if (tree.escapes(path)) {
    const message = `The example "${address}" lies outside the specification.`;
    report({ code: "outside-root", span, message });
  } else {
    const message = `The externalValue "${address}" names no file.${data.suggest(path)}`;
    report({ code: "missing-example", span, message });
  }
  return undefined;
}

function externalValue(
  entry: JsonObject,
  mediaType: string | undefined,
  sources: ExampleSources,
): ExampleValue[] {
  const { tree, data } = sources;
  const path = findExternal(entry, sources);
  if (path === undefined) return [];
  if (isDataFile(path)) {
    const value = data.raw(path);
    const span = data.spanOf(path);
    return value === undefined ? [] : [{ value, written: value, span, form: "data" }];
  }
  const file = TEXT_TYPE.test(mediaType ?? "") ? tree.read(path) : undefined;
  if (file) return textValue(wholeFile(file), startOf(file), mediaType, sources);
  return [];
}

/** The values of an example object. The first is the one to show. */
export function valuesOfExample(
  entry: JsonObject,
  mediaType: string | undefined,
  sources: ExampleSources,
): ExampleValue[] {
  const text = excerptAt(entry, "serializedValue");
  return [
    ...memberValue(entry, "value"),
    ...memberValue(entry, "dataValue"),
    ...(text ? textValue(text, valueSpan(entry, "serializedValue"), mediaType, sources) : []),
    ...externalValue(entry, mediaType, sources),
  ];
}
