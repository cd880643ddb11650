/** JSON Schema 2020-12 keywords, with the few that OpenAPI 3.1 adds. */
import {
  isObject,
  type Json,
  type JsonObject,
  listAt,
  objectEntries,
} from "../source/json-value.ts";
import { inheritOrigin } from "../source/origin.ts";
import { isUnread } from "./recursion.ts";

export type Shape =
  | "schema"
  | "schemas"
  | "schema map"
  | "string"
  | "strings"
  | "number"
  | "count"
  | "divisor"
  | "boolean"
  | "list"
  | "object"
  | "type"
  | "pattern"
  | "any";

export interface Keyword {
  shape: Shape;
  /** The only type of value that it constrains. */
  appliesTo?: string;
  /** It describes a value, and never rejects one. */
  isAnnotation?: boolean;
}

function group(traits: Omit<Keyword, "shape">, shapes: Record<string, Shape>): [string, Keyword][] {
  return Object.entries(shapes).map(([name, shape]) => [name, { shape, ...traits }]);
}

export const keywords = new Map<string, Keyword>([
  ...group(
    {},
    {
      type: "type",
      enum: "list",
      const: "any",
      allOf: "schemas",
      anyOf: "schemas",
      oneOf: "schemas",
      not: "schema",
      if: "schema",
      else: "schema",
    },
  ),
  ["then", { shape: "schema" }],
  ...group(
    { appliesTo: "object" },
    {
      properties: "schema map",
      patternProperties: "schema map",
      additionalProperties: "schema",
      unevaluatedProperties: "schema",
      propertyNames: "schema",
      required: "strings",
      dependentRequired: "object",
      dependentSchemas: "schema map",
      minProperties: "count",
      maxProperties: "count",
    },
  ),
  ...group(
    { appliesTo: "array" },
    {
      items: "schema",
      prefixItems: "schemas",
      unevaluatedItems: "schema",
      contains: "schema",
      minContains: "count",
      maxContains: "count",
      minItems: "count",
      maxItems: "count",
      uniqueItems: "boolean",
    },
  ),
  ...group({ appliesTo: "string" }, { pattern: "pattern", minLength: "count", maxLength: "count" }),
  ...group(
    { appliesTo: "number" },
    {
      minimum: "number",
      maximum: "number",
      exclusiveMinimum: "number",
      exclusiveMaximum: "number",
      multipleOf: "divisor",
    },
  ),
  ...group(
    { isAnnotation: true },
    {
      $schema: "string",
      $id: "string",
      $ref: "string",
      $anchor: "string",
      $dynamicAnchor: "string",
      $recursiveAnchor: "boolean",
      $vocabulary: "object",
      $comment: "string",
      $defs: "schema map",
      definitions: "schema map",
      title: "string",
      description: "string",
      format: "string",
      default: "any",
      example: "any",
      examples: "list",
      deprecated: "boolean",
      readOnly: "boolean",
      writeOnly: "boolean",
      contentEncoding: "string",
      contentMediaType: "string",
      contentSchema: "schema",
      discriminator: "object",
      externalDocs: "object",
      xml: "object",
    },
  ),
]);

export const TYPE_NAMES = ["array", "boolean", "integer", "null", "number", "object", "string"];

/** Syntax of other languages, which JavaScript would take as plain letters outside Unicode mode. */
const FOREIGN_SYNTAX = /\\[AZzhRQEpP]|\[:\w+:\]/;

/** Flags, named groups, atomic groups and possessive quantifiers, as Java, Go and Python write them. */
const FOREIGN_GROUPS = /\(\?([a-zA-Z-]+[:)<]|>)|[^\\][*+?}]\+/;

/** Whether a pattern that JavaScript refuses may be right for another language. */
export function isForeignPattern(pattern: string): boolean {
  return FOREIGN_SYNTAX.test(pattern) || FOREIGN_GROUPS.test(pattern);
}

function tryPattern(source: string, flags: string): RegExp | undefined {
  try {
    return new RegExp(source, flags);
  } catch {
    return undefined;
  }
}

/** Unicode mode comes first, but refuses needless escapes such as `\@` and classes such as `[\w-.]`. */
function toRegExp(pattern: string): RegExp | undefined {
  const withoutNeedlessEscapes = pattern.replace(/\\(.)/gs, (sequence, character: string) =>
    /[-!"#%&',:;<=>@_`~ ]/.test(character)
      ? `\\x${character.charCodeAt(0).toString(16)}`
      : sequence,
  );
  return (
    tryPattern(pattern, "u") ??
    tryPattern(withoutNeedlessEscapes, "u") ??
    (FOREIGN_SYNTAX.test(pattern) ? undefined : tryPattern(pattern, ""))
  );
}

const patterns = new Map<string, RegExp | undefined>();

export function compilePattern(pattern: string): RegExp | undefined {
  if (!patterns.has(pattern)) patterns.set(pattern, toRegExp(pattern));
  return patterns.get(pattern);
}

/** A schema as an object, even if it is written as `true` or `false`. Nothing for any other value. */
export function asSchema(value: Json | undefined): JsonObject | undefined {
  if (typeof value === "boolean") return value ? {} : { not: {} };
  return isObject(value) ? value : undefined;
}

/** `false`, or the object that `asSchema` makes of it. */
export function allowsNothing(schema: Json | undefined): boolean {
  if (!isObject(schema)) return schema === false;
  return isObject(schema.not) && Object.keys(schema.not).length === 0 && !isUnread(schema.not);
}

/** Whether a keyword can make a value invalid. */
export function constrains(name: string): boolean {
  const keyword = keywords.get(name);
  return keyword !== undefined && !keyword.isAnnotation;
}

const isSchema = (value: Json): boolean => isObject(value) || typeof value === "boolean";
const isTypeName = (value: Json): boolean =>
  typeof value === "string" && TYPE_NAMES.includes(value);

export function hasShape(value: Json, shape: Shape): boolean {
  switch (shape) {
    case "schema":
      return isSchema(value);
    case "schemas":
      return Array.isArray(value) && value.length > 0 && value.every(isSchema);
    case "strings":
      return Array.isArray(value) && value.every((item) => typeof item === "string");
    case "list":
      return Array.isArray(value);
    case "schema map":
    case "object":
      return isObject(value);
    case "type":
      return Array.isArray(value) ? value.length > 0 && value.every(isTypeName) : isTypeName(value);
    case "pattern":
      return typeof value === "string" && compilePattern(value) !== undefined;
    case "count":
      return Number.isInteger(value) && Number(value) >= 0;
    case "divisor":
      return typeof value === "number" && value > 0;
    case "any":
      return true;
    default:
      return typeof value === shape;
  }
}

export interface Subschema {
  keyword: string;
  /** Its key, under a keyword that holds a map. */
  name?: string;
  schema: JsonObject;
}

/** The schemas directly inside a schema. */
export function subschemas(schema: JsonObject): Subschema[] {
  const found: Subschema[] = [];
  for (const keyword in schema) {
    const value = schema[keyword];
    if (typeof value !== "object") continue;
    const shape = keywords.get(keyword)?.shape;
    if (shape === "schema" && isObject(value)) found.push({ keyword, schema: value });
    if (shape === "schemas") {
      for (const member of listAt(value).filter(isObject)) found.push({ keyword, schema: member });
    }
    if (shape === "schema map") {
      for (const [name, member] of objectEntries(value)) {
        found.push({ keyword, name, schema: member });
      }
    }
  }
  return found;
}

/** A copy with each schema directly inside it replaced. */
export function mapSubschemas(schema: JsonObject, replace: (inner: Json) => Json): JsonObject {
  const entries = Object.entries(schema).map(([keyword, value]): [string, Json] => {
    const shape = keywords.get(keyword)?.shape;
    if (shape === "schema") return [keyword, replace(value)];
    if (shape === "schemas" && Array.isArray(value)) {
      return [keyword, inheritOrigin(value.map(replace), value)];
    }
    if (shape !== "schema map" || !isObject(value)) return [keyword, value];
    const members = Object.entries(value).map(([name, member]) => [name, replace(member)]);
    return [keyword, inheritOrigin(Object.fromEntries(members), value)];
  });
  return inheritOrigin(Object.fromEntries(entries), schema);
}

/** The members of a schema's own `oneOf` and `anyOf`. */
export function ownVariantsOf(schema: Json | undefined): JsonObject[] {
  return [...listAt(schema, "oneOf"), ...listAt(schema, "anyOf")].filter(isObject);
}

/** The members of every choice of a flattened schema, which keeps further ones in its `allOf`. */
export function variantsOf(schema: Json | undefined): JsonObject[] {
  return [schema, ...listAt(schema, "allOf")].flatMap(ownVariantsOf);
}

export function typesOf(schema: JsonObject): string[] {
  return [schema.type].flat().filter((type) => typeof type === "string");
}
