/** The structure of an OpenAPI 3.1 file with its `$ref`s resolved. Schemas have rules of their own. */
import type { Json, JsonObject } from "../../../source/json-value.ts";
import { METHODS } from "../../../spec/openapi/apis.ts";

const text = { type: "string" };
const flag = { type: "boolean" };
const anyObject = { type: "object" };
const schema = { type: ["object", "boolean"] };
const listOf = (items: Json): JsonObject => ({ type: "array", items });
const mapOf = (member: Json): JsonObject => ({ type: "object", additionalProperties: member });

function fields(properties: JsonObject, required: string[] = []): JsonObject {
  return {
    type: "object",
    properties,
    required,
    patternProperties: { "^x-": true },
    additionalProperties: false,
  };
}

function keyed(pattern: string, member: Json): JsonObject {
  return {
    type: "object",
    patternProperties: { [pattern]: member, "^x-": true },
    additionalProperties: false,
  };
}

const prose = { summary: text, description: text };
const examples = {
  example: true,
  examples: mapOf(fields({ ...prose, value: true, externalValue: text })),
};
const content = mapOf(fields({ schema, encoding: anyObject, ...examples }));
const valueFields = {
  description: text,
  required: flag,
  deprecated: flag,
  style: text,
  explode: flag,
  schema,
  content,
  ...examples,
};
const location = { enum: ["query", "header", "path", "cookie"] };
const parameters = listOf(
  fields({ name: text, in: location, allowEmptyValue: flag, allowReserved: flag, ...valueFields }, [
    "name",
    "in",
  ]),
);
const security = listOf(mapOf(listOf(text)));
const servers = listOf(
  fields(
    {
      url: text,
      description: text,
      variables: mapOf(
        fields({ default: text, enum: listOf(text), description: text }, ["default"]),
      ),
    },
    ["url"],
  ),
);
const response = fields(
  { description: text, headers: mapOf(fields(valueFields)), content, links: anyObject },
  ["description"],
);

const operation = fields({
  ...prose,
  tags: listOf(text),
  externalDocs: anyObject,
  operationId: text,
  parameters,
  requestBody: fields({ description: text, content, required: flag }, ["content"]),
  responses: keyed("^([1-5](\\d\\d|XX)|default)$", response),
  callbacks: anyObject,
  deprecated: flag,
  security,
  servers,
});

const pathItem = fields({
  ...prose,
  servers,
  parameters,
  ...Object.fromEntries(METHODS.map((method) => [method, operation])),
});

const componentKinds = [
  "schemas",
  "responses",
  "parameters",
  "examples",
  "requestBodies",
  "headers",
  "securitySchemes",
  "links",
  "callbacks",
  "pathItems",
];

export const openApiSchema = fields(
  {
    openapi: { type: "string", pattern: "^3\\.\\d+\\.\\d+" },
    info: fields(
      {
        ...prose,
        title: text,
        version: text,
        termsOfService: text,
        contact: anyObject,
        license: anyObject,
      },
      ["title", "version"],
    ),
    jsonSchemaDialect: text,
    servers,
    paths: keyed("^/", pathItem),
    webhooks: mapOf(pathItem),
    components: fields(Object.fromEntries(componentKinds.map((kind) => [kind, anyObject]))),
    security,
    tags: listOf(anyObject),
    externalDocs: anyObject,
  },
  ["openapi", "info"],
);
