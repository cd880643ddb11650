/** What each part of a file is, which decides what a `$ref` or an `allOf` there means. */
import { isObject, type Json, type JsonObject, stringAt } from "../../source/json-value.ts";
import { constrains, hasShape, keywords } from "../keywords.ts";
import { type Dialect, dialectNamed, isOpenApiDocument } from "./dialects.ts";

export type Role =
  | "schema"
  /** A list or map of schemas. */
  | "schemas"
  /** An OpenAPI object, whose keys are fields. */
  | "object"
  /** A list or map of those, whose keys are the author's names. */
  | "objects"
  /** An OpenAPI Example object, and a map of them. */
  | "example"
  | "examples"
  /** A value such as an example or a default, in which no key is special. */
  | "data"
  /** Part of a file that nothing refers to, to be told by its looks. */
  | "unknown";

const NAMED_OBJECTS = new Set([
  "additionalOperations",
  "callbacks",
  "content",
  "encoding",
  "headers",
  "links",
  "mediaTypes",
  "parameters",
  "pathItems",
  "paths",
  "requestBodies",
  "responses",
  "securityDefinitions",
  "securitySchemes",
  "variables",
  "webhooks",
]);

const DATA_KEYS = new Set(["example", "x-example", "default", "const", "enum", "examples"]);

export function isReference(value: Json | undefined): value is JsonObject & { $ref: string } {
  return isObject(value) && typeof value.$ref === "string";
}

function roleOfData(key: string, member: Json): Role {
  // Where a list must stand, a `$ref` can only be meant to include one.
  return (key === "enum" || key === "examples") && isReference(member) ? "object" : "data";
}

function roleInObject(key: string, member: Json, dialect: Dialect): Role {
  if (key === "schema" || key === "itemSchema" || key === "items") return "schema";
  if (key === "schemas" || key === "definitions") return "schemas";
  if (key === "examples" && dialect.openApi !== "2.0") return "examples";
  if (DATA_KEYS.has(key)) return roleOfData(key, member);
  return NAMED_OBJECTS.has(key) ? "objects" : "object";
}

function roleInSchema(key: string, member: Json): Role {
  const shape = keywords.get(key)?.shape;
  if (shape === "schema" || key === "additionalItems") return "schema";
  if (shape === "schemas" || shape === "schema map" || key === "dependencies") return "schemas";
  if (DATA_KEYS.has(key)) return roleOfData(key, member);
  return shape !== undefined || key === "components" || key.startsWith("x-") ? "object" : "unknown";
}

/** The role of a member of an object. */
export function memberRole(role: Role, key: string, member: Json, dialect: Dialect): Role {
  if (role === "schema") return roleInSchema(key, member);
  if (role === "object") return roleInObject(key, member, dialect);
  if (role === "example") return key === "value" || key === "dataValue" ? "data" : "object";
  return itemRole(role);
}

/** The role of an item of a list. */
export function itemRole(role: Role): Role {
  if (role === "schemas") return "schema";
  if (role === "objects") return "object";
  return role === "examples" ? "example" : role;
}

function looksLikeOpenApiObject(value: JsonObject): boolean {
  if (/^(apiKey|http|oauth2|openIdConnect|mutualTLS)$/.test(stringAt(value, "type") ?? "")) {
    return true;
  }
  if (typeof value.in === "string" || typeof value.operationId === "string") return true;
  const isMediaMap = Object.keys(isObject(value.content) ? value.content : {})[0]?.includes("/");
  const isDescribed = typeof value.description === "string";
  return value.type === undefined && (isMediaMap || (isDescribed && isObject(value.schema)));
}

/** Tells a schema from a map of schemas, one of which may be named `items` or `type`. */
function looksLikeSchema(value: JsonObject): boolean {
  if (typeof value.type === "string" || dialectNamed(stringAt(value, "$schema"))) return true;
  let [signs, doubts] = [0, 0];
  for (const [key, member] of Object.entries(value)) {
    const shape = keywords.get(key)?.shape;
    const isSign = constrains(key) || /^(\$defs|definitions|\$id|example|title)$/.test(key);
    if (shape && hasShape(member, shape)) signs += Number(isSign);
    else if (isObject(member) && !key.startsWith("x-")) doubts++;
  }
  return signs > doubts;
}

/** The role of a value, once its looks have settled an unknown one. */
export function settleRole(role: Role, value: Json): Role {
  if (role !== "unknown" || !isObject(value)) return role;
  if (isOpenApiDocument(value) || looksLikeOpenApiObject(value)) return "object";
  if (isObject(value.components) && value.type === undefined) return "object";
  return looksLikeSchema(value) ? "schema" : "unknown";
}
