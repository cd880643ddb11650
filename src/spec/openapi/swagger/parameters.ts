/** Swagger writes the schema of a parameter or header on the object itself. */
import { TYPE_NAMES } from "../../../schema/keywords.ts";
import {
  asText,
  isContainer,
  isObject,
  type Json,
  type JsonObject,
  objectAt,
  stringAt,
} from "../../../source/json-value.ts";
import { sideTable } from "../../../source/side-table.ts";
import { derived, membersWhere, without } from "../reshape.ts";

const SCHEMA_KEYS = new Set([
  "type",
  "format",
  "items",
  "default",
  "enum",
  "maximum",
  "exclusiveMaximum",
  "minimum",
  "exclusiveMinimum",
  "multipleOf",
  "maxLength",
  "minLength",
  "pattern",
  "maxItems",
  "minItems",
  "uniqueItems",
]);

/** OpenAPI 3 has no style for tabs, and the export says so with an extension. */
const COLLECTION_FORMATS = new Map([
  ["ssv", { style: "spaceDelimited", separator: " " }],
  ["tsv", { style: "tabDelimited", separator: "\t" }],
  ["pipes", { style: "pipeDelimited", separator: "|" }],
]);

const JSON_SCALAR = /^(true|false|-?(0|[1-9]\d*)(\.\d+)?)$/;

function exclusiveBound(holder: JsonObject, bound: string, flag: string) {
  if (typeof holder[flag] !== "boolean") return {};
  return holder[flag] ? { [bound]: undefined, [flag]: holder[bound] } : { [flag]: undefined };
}

function schemaOf(holder: JsonObject, more: Record<string, Json | undefined> = {}): JsonObject {
  const { items } = holder;
  const members = {
    ...membersWhere(holder, (key) => SCHEMA_KEYS.has(key)),
    // A wrong type is an error of the parameter, and need not be one of its schema too.
    type: TYPE_NAMES.includes(asText(holder.type)) ? holder.type : undefined,
    ...(holder.type === "file" && { type: "string", format: "binary" }),
    ...exclusiveBound(holder, "minimum", "exclusiveMinimum"),
    ...exclusiveBound(holder, "maximum", "exclusiveMaximum"),
    items: isObject(items) ? schemaOf(items) : items,
    ...more,
  };
  return derived(holder, members, { example: "x-example" });
}

/** `x-example` may be the text that is sent, such as "false" for a boolean. */
function typedExample(example: Json | undefined, holder: JsonObject): Json | undefined {
  if (example === undefined || example === null || isContainer(example)) return example;
  const text = asText(example);
  if (holder.type === "array") {
    const separator = COLLECTION_FORMATS.get(asText(holder.collectionFormat))?.separator ?? ",";
    return text
      .split(separator)
      .map((item) => typedExample(item, objectAt(holder, "items") ?? {}) ?? item);
  }
  if (holder.type === "string") return text;
  return typeof example === "string" && JSON_SCALAR.test(text) ? JSON.parse(text) : example;
}

/** The `style` and `explode` that stand for a list's `collectionFormat`. */
export function styleOf(parameter: JsonObject): JsonObject {
  if (parameter.type !== "array") return {};
  const format = stringAt(parameter, "collectionFormat") ?? "csv";
  const isForm = parameter.in === "query" || parameter.in === "formData";
  const style = COLLECTION_FORMATS.get(format)?.style ?? (isForm ? "form" : "simple");
  return { style, explode: format === "multi" };
}

const converted = sideTable<JsonObject, JsonObject>();

/** A header, or a parameter that is not part of the body. One that is shared stays shared. */
export function convertParameter(parameter: JsonObject): JsonObject {
  let result = converted.get(parameter);
  if (!result) {
    const members = {
      ...without(parameter, ...SCHEMA_KEYS, "collectionFormat", "x-example"),
      ...styleOf(parameter),
      schema: objectAt(parameter, "schema") ?? schemaOf(parameter),
      example: typedExample(parameter["x-example"], parameter) ?? parameter.example,
    };
    const example = Object.hasOwn(parameter, "x-example") ? "x-example" : "example";
    const renamed = { example, style: "collectionFormat", explode: "collectionFormat" };
    result = derived(parameter, members, renamed);
    converted.set(parameter, result);
  }
  return result;
}

/** A `formData` parameter, as a property of the body. */
export function formProperty(parameter: JsonObject): JsonObject {
  const example = typedExample(parameter["x-example"], parameter);
  return schemaOf(parameter, { description: parameter.description, example });
}
