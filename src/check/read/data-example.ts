import { flatten } from "../../schema/flatten.ts";
import { typesOf } from "../../schema/keywords.ts";
import { matches } from "../../schema/validate.ts";
import { embedded } from "../../source/excerpt.ts";
import { parseJsonLines } from "../../source/json/lines.ts";
import { isObject, type Json } from "../../source/json-value.ts";
import type { DataExample } from "../../spec/example.ts";
import { addInstance, newParsedExample, type ParsedExample } from "../parsed-example.ts";

const JSON_LINES = /\/(x-)?(jsonl(ines)?|ndjson)\s*(;|$)/i;

/** Text in another media type is an encoding of the data, unless the schema describes the text itself. */
export function isEncoded({ schema, value, mediaType, isSerialized }: DataExample): boolean {
  const isText = (mediaType !== undefined || isSerialized) && typeof value === "string";
  return !!isText && schema !== undefined && !typesOf(flatten(schema)).includes("string");
}

/** Tools differ on whether this is data, and its author hardly meant it to be. */
function remoteAddressOf(value: Json): string | undefined {
  const reference = isObject(value) && Object.keys(value).length === 1 && value.$ref;
  return typeof reference === "string" && /^https?:/i.test(reference) ? reference : undefined;
}

export function readDataExample(example: DataExample): ParsedExample {
  const parsed = newParsedExample(example, false);
  const { value, span, schema, mediaType = "" } = example;
  if (example.isIncomplete) return parsed;
  const address = remoteAddressOf(value);
  if (address !== undefined && schema && !matches(value, schema)) {
    const message = `The example at ${address} is not read, because only files of the specification are.`;
    parsed.problems.push({ code: "unread-example", span, message });
    parsed.syntax = "text";
  } else if (!isEncoded(example)) {
    addInstance(parsed, { value, span, elided: new Set(), isFragment: false });
  } else if (JSON_LINES.test(mediaType)) {
    const { items, elided, problems } = parseJsonLines(embedded(String(value), span));
    for (const item of items) addInstance(parsed, { ...item, elided });
    parsed.problems.push(...problems.map((problem) => ({ ...problem, fix: undefined })));
  } else {
    parsed.syntax = "text";
  }
  return parsed;
}
