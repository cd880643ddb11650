/** JSON Schema 2020-12 keywords, with the few that OpenAPI 3.1 adds. */
import {
  isObject,
  type Json,
  type JsonObject,
  listAt,
  objectEntries,
} from "../source/json-value.ts";

export type Shape =
  | "schema"
  | "schemas"
  | "schema map"
  | "string"
  | "strings"
  | "number"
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
      minProperties: "number",
      maxProperties: "number",
    },
  ),
  ...group(
    { appliesTo: "array" },
    {
      items: "schema",
      prefixItems: "schemas",
      unevaluatedItems: "schema",
      contains: "schema",
      minContains: "number",
      maxContains: "number",
      minItems: "number",
      maxItems: "number",
      uniqueItems: "boolean",
    },
  ),
  ...group(
    { appliesTo: "string" },
    { pattern: "pattern", minLength: "number", maxLength: "number" },
  ),
  ...group(
    { appliesTo: "number" },
    {
      minimum: "number",
      maximum: "number",
      exclusiveMinimum: "number",
      exclusiveMaximum: "number",
      multipleOf: "number",
    },
  ),
  ...group(
    { isAnnotation: true },
    {
      $schema: "string",
      $id: "string",
      $ref: "string",
      $anchor: "string",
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

/** The pattern as JavaScript's Unicode mode takes it, which refuses needless escapes such as `\@`. */
export function compilePattern(pattern: string): RegExp | undefined {
  const withoutNeedlessEscapes = pattern.replace(/\\(.)/gs, (sequence, character: string) =>
    /[-!"#%&',:;<=>@_`~ ]/.test(character)
      ? `\\x${character.charCodeAt(0).toString(16)}`
      : sequence,
  );
  for (const source of [pattern, withoutNeedlessEscapes]) {
    try {
      return new RegExp(source, "u");
    } catch {
      // Try the next spelling.
    }
  }
  return undefined;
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

/** The members of `oneOf` and `anyOf`. */
export function variantsOf(schema: Json | undefined): JsonObject[] {
  return [...listAt(schema, "oneOf"), ...listAt(schema, "anyOf")].filter(isObject);
}

export function typesOf(schema: JsonObject): string[] {
  return [schema.type].flat().filter((type) => typeof type === "string");
}
