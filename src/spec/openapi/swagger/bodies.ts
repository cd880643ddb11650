/** Swagger's request bodies and responses, whose media types are listed apart from their schemas. */
import { typesOf } from "../../../schema/keywords.ts";
import { parseInformalJson } from "../../../source/json/parse.ts";
import {
  asText,
  isObject,
  type Json,
  type JsonObject,
  objectAt,
} from "../../../source/json-value.ts";
import { excerptAt, headOf, type MemberOrigin, setOrigin } from "../../../source/origin.ts";
import { isJsonMediaType } from "../media.ts";
import { isExtension } from "../operations.ts";
import { derived, mapMembers, membersWhere, without } from "../reshape.ts";
import { convertParameter, formProperty, styleOf } from "./parameters.ts";

const JSON_TYPE = "application/json";
const FORM_TYPE = /^(multipart\/form-data|application\/x-www-form-urlencoded)\b/i;
const BINARY_TYPE = /^(\*\/|image\/|audio\/|video\/|application\/(octet-stream|pdf|zip)\b)/i;

const isText = (schema: JsonObject | undefined): boolean =>
  typesOf(schema ?? {}).includes("string");

/** One list serves all of an operation's responses, but its JSON error is never a JPEG. */
function typesFor(schema: JsonObject | undefined, listed: string[]): string[] {
  const fitting = isText(schema) ? listed : listed.filter((type) => !BINARY_TYPE.test(type));
  if (fitting.length > 0) return fitting;
  return [schema?.format === "binary" ? "application/octet-stream" : JSON_TYPE];
}

/** An example shows what a body looks like, so JSON may be given as text. */
function exampleIn(examples: JsonObject, type: string, schema?: JsonObject): Json | undefined {
  const text = isJsonMediaType(type) && !isText(schema) ? excerptAt(examples, type) : undefined;
  const parsed = text && parseInformalJson(text);
  const isJson = parsed?.problems.length === 0 && parsed.items.length === 1;
  return isJson ? parsed.items[0]?.value : examples[type];
}

function contentOf(holder: JsonObject, examplesKey: string, listed: string[]): JsonObject {
  const schema = objectAt(holder, "schema");
  const examples = objectAt(holder, examplesKey) ?? {};
  const shown = Object.keys(examples).filter((key) => key.includes("/"));
  const types = new Set([...(schema ? typesFor(schema, listed) : []), ...shown]);
  const entries = [...types].map((type) => {
    const example = exampleIn(examples, type, schema);
    const place = shown.includes(type) ? examples : holder;
    return [type, derived(place, { schema, example }, { example: type })];
  });
  return derived(holder, Object.fromEntries(entries));
}

export function convertResponse(response: JsonObject, produces: string[]): JsonObject {
  const content = contentOf(response, "examples", produces);
  const headers = objectAt(response, "headers");
  return derived(response, {
    ...without(response, "schema", "examples"),
    content: Object.keys(content).length > 0 ? content : undefined,
    headers:
      headers && mapMembers(headers, (each) => (isObject(each) ? convertParameter(each) : each)),
  });
}

export function convertBody(parameter: JsonObject, consumes: string[]): JsonObject {
  return derived(parameter, {
    ...membersWhere(parameter, (key) => isExtension(key) && key !== "x-examples"),
    description: parameter.description,
    required: parameter.required,
    content: contentOf(parameter, "x-examples", consumes),
  });
}

/** Gives each member the place of the parameter that it was made from. */
function placedAt<Members extends JsonObject | Json[]>(
  members: Members,
  fields: JsonObject[],
): Members {
  const places = new Map<string, MemberOrigin>(
    Object.keys(members).map((key, index) => {
      const field = Array.isArray(members)
        ? fields[index]
        : fields.find((each) => each.name === key);
      return [key, { value: headOf(field ?? {}) }];
    }),
  );
  setOrigin(members, { head: headOf(fields[0] ?? {}), member: (key) => places.get(key) });
  return members;
}

export function convertForm(fields: JsonObject[], consumes: string[]): JsonObject {
  const [first = {}] = fields;
  const nameOf = (field: JsonObject): string => asText(field.name);
  const byName = (some: JsonObject[], convert: (field: JsonObject) => JsonObject): JsonObject =>
    placedAt(Object.fromEntries(some.map((field) => [nameOf(field), convert(field)])), some);
  const required = fields.filter((field) => field.required === true);
  const lists = fields.filter((field) => field.type === "array");
  const schema = derived(first, {
    type: "object",
    properties: byName(fields, formProperty),
    required: required.length > 0 ? placedAt(required.map(nameOf), required) : undefined,
  });
  const encoding = lists.length > 0 ? byName(lists, styleOf) : undefined;
  const listed = consumes.filter((type) => FORM_TYPE.test(type));
  const hasFile = fields.some((field) => field.type === "file");
  const usual = hasFile ? "multipart/form-data" : "application/x-www-form-urlencoded";
  const media = (listed.length > 0 ? listed : [usual]).map((type) => [
    type,
    derived(first, { schema, encoding }),
  ]);
  return derived(first, {
    required: required.length > 0 || undefined,
    content: derived(first, Object.fromEntries(media)),
  });
}
