/** Which objects of OpenAPI hold which others. It tells them from data that has the same keys. */
import { isObject, type Json, type JsonObject } from "../../source/json-value.ts";
import { isExtension, METHODS } from "./operations.ts";

export type PartKind =
  | "document"
  | "info"
  | "tag"
  | "externalDocs"
  | "server"
  | "serverVariable"
  | "components"
  | "paths"
  | "pathItem"
  | "operation"
  | "callback"
  | "parameter"
  | "header"
  | "requestBody"
  | "responses"
  | "response"
  | "mediaType"
  | "encoding"
  | "example"
  | "link"
  | "securityScheme"
  | "schema";

/** A field holds one object, or a list or map of them. */
export interface Field {
  kind: PartKind;
  isMany: boolean;
}

const one = (kind: PartKind): Field => ({ kind, isMany: false });
const many = (kind: PartKind): Field => ({ kind, isMany: true });

/** The key under `components` for each kind of object that can be shared. */
export const COMPONENT_KEYS = new Map<PartKind, string>([
  ["schema", "schemas"],
  ["response", "responses"],
  ["parameter", "parameters"],
  ["example", "examples"],
  ["requestBody", "requestBodies"],
  ["header", "headers"],
  ["securityScheme", "securitySchemes"],
  ["link", "links"],
  ["callback", "callbacks"],
  ["pathItem", "pathItems"],
  ["mediaType", "mediaTypes"],
]);

const value = { schema: one("schema"), content: many("mediaType"), examples: many("example") };
const encodings = {
  encoding: many("encoding"),
  prefixEncoding: many("encoding"),
  itemEncoding: one("encoding"),
};

const FIELDS: Partial<Record<PartKind, Record<string, Field>>> = {
  document: {
    info: one("info"),
    servers: many("server"),
    paths: one("paths"),
    webhooks: many("pathItem"),
    "x-webhooks": many("pathItem"),
    components: one("components"),
    tags: many("tag"),
    externalDocs: one("externalDocs"),
  },
  tag: { externalDocs: one("externalDocs") },
  server: { variables: many("serverVariable") },
  components: Object.fromEntries([...COMPONENT_KEYS].map(([kind, key]) => [key, many(kind)])),
  pathItem: {
    ...Object.fromEntries(METHODS.map((method) => [method, one("operation")])),
    additionalOperations: many("operation"),
    servers: many("server"),
    parameters: many("parameter"),
  },
  operation: {
    externalDocs: one("externalDocs"),
    parameters: many("parameter"),
    requestBody: one("requestBody"),
    responses: one("responses"),
    callbacks: many("callback"),
    servers: many("server"),
  },
  parameter: value,
  header: value,
  requestBody: { content: many("mediaType") },
  response: { headers: many("header"), content: many("mediaType"), links: many("link") },
  mediaType: {
    schema: one("schema"),
    itemSchema: one("schema"),
    examples: many("example"),
    ...encodings,
  },
  encoding: { headers: many("header"), ...encodings },
  link: { server: one("server") },
};

/** For the objects whose keys the author chooses. */
const MEMBERS: Partial<Record<PartKind, Field>> = {
  paths: one("pathItem"),
  callback: one("pathItem"),
  responses: one("response"),
};

/** Nothing for a field that holds plain data. Schemas are not looked into. */
export function fieldOf(kind: PartKind, key: string): Field | undefined {
  const fields = FIELDS[kind];
  if (fields) return Object.hasOwn(fields, key) ? fields[key] : undefined;
  return isExtension(key) ? undefined : MEMBERS[kind];
}

export interface Part {
  kind: PartKind;
  object: JsonObject;
  /** The key that it stands under, such as its media type, status or name. */
  key: string;
}

export function partsIn({ kind, object }: Omit<Part, "key">): Part[] {
  const parts: Part[] = [];
  for (const key in object) {
    const member = object[key];
    const field = typeof member === "object" && member !== null && fieldOf(kind, key);
    if (!field) continue;
    const entries: [string, Json][] = field.isMany ? Object.entries(member) : [[key, member]];
    for (const [name, inner] of entries) {
      if (isObject(inner)) parts.push({ kind: field.kind, object: inner, key: name });
    }
  }
  return parts;
}

/** Every object of a document, each once, and before those in it. */
export function allParts(document: JsonObject): Part[] {
  const parts = new Map<JsonObject, Part>();
  const visit = (part: Part): void => {
    if (parts.has(part.object)) return;
    parts.set(part.object, part);
    partsIn(part).forEach(visit);
  };
  visit({ kind: "document", object: document, key: "" });
  return [...parts.values()];
}
