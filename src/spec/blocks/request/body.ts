import { mergedView } from "../../../schema/merged.ts";
import { memberText } from "../../../source/json-text.ts";
import {
  isContainer,
  isObject,
  type JsonObject,
  objectAt,
  objectEntries,
  stringAt,
} from "../../../source/json-value.ts";
import type { DataExample } from "../../example.ts";
import { isJsonMediaType } from "../../openapi/apis.ts";
import { memberOf, type Sample, Sampler } from "./samples.ts";
import { escapeAll, escapeFor, escapeNothing, pairsOf, textOf } from "./styles.ts";
import type { Part, RequestBody } from "./types.ts";

const WILDCARDS = new Map([
  ["image/*", "image/png"],
  ["audio/*", "audio/mpeg"],
  ["video/*", "video/mp4"],
  ["text/*", "text/plain"],
]);

/** A request names one media type, where its description may give a range or a list. */
function concreteType(written: string): string {
  const [first = ""] = written.split(/,\s*(?=[\w*-]+\/)/);
  return first.includes("*") ? (WILDCARDS.get(first) ?? "application/octet-stream") : first;
}

function isFile(view: JsonObject): boolean {
  if (view.format === "binary") return true;
  const saysNothing = [
    "type",
    "properties",
    "enum",
    "const",
    "oneOf",
    "anyOf",
    "example",
    "examples",
  ];
  const isRaw = view.contentMediaType !== undefined && view.contentEncoding === undefined;
  return isRaw || saysNothing.every((key) => view[key] === undefined);
}

function isStyled(encoding: JsonObject): boolean {
  return ["style", "explode", "allowReserved"].some((key) => encoding[key] !== undefined);
}

function fieldsOf({ value }: Sample): [string, Sample][] {
  if (!isContainer(value)) return [];
  return Object.keys(value).map((key) => [key, memberOf(value, key) ?? { value: null }]);
}

/** Without a style, each item of a list is a field of its own, and an object is JSON. */
function itemsOf(sample: Sample): Sample[] {
  return Array.isArray(sample.value) ? fieldsOf(sample).map(([, item]) => item) : [sample];
}

export function formPairs(sample: Sample, media: JsonObject): [string, string][] {
  return fieldsOf(sample).flatMap(([name, field]) => {
    const encoding = objectAt(media, "encoding", name) ?? {};
    if (isStyled(encoding)) return pairsOf(name, field, encoding, escapeFor(encoding));
    return itemsOf(field).map((item): [string, string] => [
      escapeAll(name),
      escapeAll(textOf(item)),
    ]);
  });
}

function partsOf(sample: Sample, view: JsonObject, media: JsonObject): Part[] {
  const encodingOf = (name: string) => objectAt(media, "encoding", name) ?? {};
  const typeOf = (name: string, schema?: JsonObject) => {
    const type = stringAt(encodingOf(name), "contentType") ?? stringAt(schema, "contentMediaType");
    return type && concreteType(type);
  };
  const files = objectEntries(view, "properties").flatMap(([name, schema]): Part[] => {
    const property = mergedView(schema);
    const content = mergedView(objectAt(property, "items") ?? property);
    if (!isFile(content) || property.readOnly === true) return [];
    return [{ name, file: "FILE", mediaType: typeOf(name, content) }];
  });
  const fields = fieldsOf(sample).filter(([name]) => !files.some((file) => file.name === name));
  const texts = fields.flatMap(([name, field]): Part[] => {
    if (isStyled(encodingOf(name))) {
      const pairs = pairsOf(name, field, encodingOf(name), escapeNothing);
      return pairs.map(([key, text]) => ({ name: key, text }));
    }
    return itemsOf(field).map((item) => {
      const mediaType = typeOf(name) ?? (isContainer(item.value) ? "application/json" : undefined);
      return { name, text: textOf(item), mediaType };
    });
  });
  return [...texts, ...files];
}

/** An example that was written for this body is sent as it is. One from the schema is completed. */
function sampleOf(schema: JsonObject | undefined, example: DataExample | undefined): Sample {
  if (example?.role === "body") return example;
  return schema ? new Sampler().sample(schema, "value", example) : { value: {} };
}

export function requestBodyOf(
  written: string,
  media: JsonObject,
  example: DataExample | undefined,
): RequestBody {
  const schema = objectAt(media, "schema");
  const view = mergedView(schema ?? {});
  const isStructured = view.type === "object" || view.type === "array" || isObject(view.properties);
  const isAnyJson = /^(\*|application)\/\*$/.test(written) && isStructured;
  const mediaType = isAnyJson ? "application/json" : concreteType(written.replace("/*+", "/"));
  const sample = sampleOf(schema, example);
  const text = stringAt(example?.about, "serializedValue") ?? stringAt(example?.value);
  if (/^multipart\//i.test(mediaType)) {
    const fields = isObject(sample.value) ? sample : sampleOf(schema, undefined);
    const parts = partsOf(fields, view, media);
    const anyPart = { name: "file", file: "FILE" };
    return { kind: "multipart", mediaType, parts: parts.length > 0 ? parts : [anyPart] };
  }
  if (view.format === "binary") return { kind: "file", mediaType, file: "FILE" };
  if (isJsonMediaType(mediaType) && !example?.isSerialized)
    return { kind: "json", mediaType, sample };
  if (text !== undefined) return { kind: "text", mediaType, text };
  if (/^application\/x-www-form-urlencoded/i.test(mediaType)) {
    return { kind: "form", mediaType, pairs: formPairs(sample, media) };
  }
  const items = example?.value;
  if (/jsonl|ndjson/i.test(mediaType) && Array.isArray(items)) {
    const lines = items.map((_, index) => `${memberText(items, String(index))}\n`);
    return { kind: "text", mediaType, text: lines.join("") };
  }
  return { kind: "file", mediaType, file: "FILE" };
}
