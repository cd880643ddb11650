/**
 * Stands in for the meta-schemas at json-schema.org, which schemas refer to and specproof never
 * fetches. It is made from the table of keywords.
 */
import type { Json, JsonObject } from "../../source/json-value.ts";
import { keywords, type Shape, TYPE_NAMES } from "../keywords.ts";
import type { Dialect } from "./dialects.ts";

function rulesOfShapes(): Record<Shape, JsonObject> {
  const schema = { $ref: "#" };
  const typeName = { enum: TYPE_NAMES };
  return {
    schema,
    schemas: { type: "array", minItems: 1, items: schema },
    "schema map": { type: "object", additionalProperties: schema },
    string: { type: "string" },
    strings: { type: "array", items: { type: "string" }, uniqueItems: true },
    number: { type: "number" },
    count: { type: "integer", minimum: 0 },
    divisor: { type: "number", exclusiveMinimum: 0 },
    boolean: { type: "boolean" },
    list: { type: "array" },
    object: { type: "object" },
    type: { anyOf: [typeName, { type: "array", minItems: 1, uniqueItems: true, items: typeName }] },
    pattern: { type: "string" },
    any: {},
  };
}

/** Written in 2020-12, whichever dialect it describes. */
export function metaSchemaOf({ draft }: Dialect): JsonObject {
  const rules = rulesOfShapes();
  const standard = [...keywords].filter(
    ([name]) => !/^(discriminator|externalDocs|xml)$/.test(name),
  );
  const properties: Record<string, Json> = Object.fromEntries(
    standard.map(([name, { shape }]) => [name, rules[shape]]),
  );
  if (draft < 2020) properties.items = { anyOf: [rules.schema, rules.schemas] };
  if (draft === 4) {
    properties.exclusiveMinimum = rules.boolean;
    properties.exclusiveMaximum = rules.boolean;
    properties.additionalProperties = { anyOf: [rules.boolean, rules.schema] };
    properties.enum = { type: "array", minItems: 1, uniqueItems: true };
  }
  const definitions = {
    positiveInteger: rules.count,
    positiveIntegerDefault0: rules.count,
    nonNegativeInteger: rules.count,
    nonNegativeIntegerDefault0: rules.count,
    schemaArray: rules.schemas,
    simpleTypes: { enum: TYPE_NAMES },
    stringArray: rules.strings,
  };
  const type = draft === 4 ? "object" : ["object", "boolean"];
  return { title: "JSON Schema", type, properties, definitions };
}
