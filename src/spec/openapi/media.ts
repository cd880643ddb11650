import { type JsonObject, objectAt, objectEntries, sortedByKey } from "../../source/json-value.ts";
import { sideTable } from "../../source/side-table.ts";
import { derived } from "./reshape.ts";

/** The media types of a request body, response or parameter. */
export function mediaOf(holder: JsonObject | undefined): [string, JsonObject][] {
  return sortedByKey(objectEntries(holder, "content"));
}

/** One JSON value, and so not a sequence such as `application/json-seq`. */
export function isJsonMediaType(mediaType: string): boolean {
  return /^(application|text)\/([\w.+-]+\+)?json\s*(;|$)/i.test(mediaType);
}

export function jsonSchemaOf(holder: JsonObject | undefined): JsonObject | undefined {
  const media = mediaOf(holder).find(([mediaType]) => isJsonMediaType(mediaType));
  return objectAt(media?.[1], "schema");
}

const sequences = sideTable<JsonObject, JsonObject>();

/** The schema of a whole body. That of a stream is a list of its `itemSchema`. */
export function bodySchemaOf(media: JsonObject): JsonObject | undefined {
  const [schema, items] = [objectAt(media, "schema"), objectAt(media, "itemSchema")];
  if (!items) return schema;
  const list =
    sequences.get(media) ??
    derived(media, { type: "array", items, allOf: schema && [schema] }, { items: "itemSchema" });
  sequences.set(media, list);
  return list;
}
