/** Finds the schemas and examples of every data file, whether or not a page shows them. */
import { flatten } from "../../schema/flatten.ts";
import { hasShape, keywords, subschemas } from "../../schema/keywords.ts";
import {
  isObject,
  type Json,
  type JsonObject,
  objectAt,
  objectEntries,
  stringAt,
} from "../../source/json-value.ts";
import type { RootSchema } from "../model.ts";
import { allOperations, isSwagger, mediaOf } from "../openapi/apis.ts";
import type { Operation } from "../openapi/model.ts";
import type { SpecBuilder } from "../preset.ts";

export function isExampleFile(path: string): boolean {
  return path.includes("/examples/");
}

/** Tells a schema from other data, such as a map of security schemes or of named schemas. */
function looksLikeSchema(value: Json | undefined): value is JsonObject {
  if (!isObject(value) || isSecurityScheme(value)) return false;
  if (typeof value.type === "string" || typeof value.$schema === "string") return true;
  return [
    "type",
    "properties",
    "allOf",
    "oneOf",
    "anyOf",
    "items",
    "enum",
    "patternProperties",
    "additionalProperties",
  ].some(
    (name) =>
      value[name] !== undefined && hasShape(value[name], keywords.get(name)?.shape ?? "any"),
  );
}

function isSecurityScheme(value: JsonObject): boolean {
  return /^(apiKey|http|oauth2|openIdConnect|mutualTLS)$/.test(stringAt(value, "type") ?? "");
}

function schemasOfOperation(
  { definition, parameters }: Operation,
  { examples }: SpecBuilder,
): RootSchema[] {
  const roots: RootSchema[] = [];
  const addSchemaOf = (holder: JsonObject, property?: string): void => {
    const schema = objectAt(holder, "schema");
    if (schema) roots.push({ schema, property });
  };
  for (const parameter of parameters) {
    examples.ofParameter(parameter, "parameter");
    addSchemaOf(parameter, stringAt(parameter, "name"));
  }
  const responses = objectEntries(definition, "responses").map(([, response]) => response);
  for (const holder of [objectAt(definition, "requestBody"), ...responses]) {
    for (const [mediaType, media] of mediaOf(holder)) {
      examples.ofBody(mediaType, media);
      addSchemaOf(media);
    }
    for (const [name, header] of objectEntries(holder, "headers")) {
      examples.ofParameter(header, "header", name);
      addSchemaOf(header, name);
    }
  }
  return roots;
}

function schemasOfFile(document: Json | undefined): JsonObject[] {
  if (!isObject(document)) return [];
  if (looksLikeSchema(document)) return [document];
  const isOpenApi = Object.hasOwn(document, "openapi") || Object.hasOwn(document, "paths");
  const named = objectEntries(document, ...(isOpenApi ? ["components", "schemas"] : []));
  return named.map(([, schema]) => schema).filter((schema) => isOpenApi || looksLikeSchema(schema));
}

function collectSchemaExamples(roots: RootSchema[], { examples }: SpecBuilder): void {
  const seen = new Set<JsonObject>();
  const visit = (schema: JsonObject, property?: string): void => {
    if (seen.has(schema)) return;
    seen.add(schema);
    // An inherited example is checked against its heir only where a page shows it as the heir's.
    const hasOwn = ["example", "examples", "default"].some((key) => Object.hasOwn(schema, key));
    if (hasOwn) examples.ofSchema(schema, property);
    for (const { keyword, name, schema: inner } of subschemas(schema)) {
      const keepsProperty = /^(items|allOf|oneOf|anyOf)$/.test(keyword);
      visit(inner, keyword === "properties" ? name : keepsProperty ? property : undefined);
    }
  };
  for (const { schema, property } of roots) visit(schema, property);
}

export function collectData(builder: SpecBuilder): RootSchema[] {
  const { data, layout, examples } = builder;
  const listed = layout.schemaFolders.flatMap((folder) => data.list(folder));
  const paths = [...new Set(listed)].filter((path) => !isSwagger(data.raw(path)));
  const roots = allOperations(builder.apis).flatMap((operation) =>
    schemasOfOperation(operation, builder),
  );
  for (const path of paths) {
    const document = data.resolved(path);
    if (!isExampleFile(path)) roots.push(...schemasOfFile(document).map((schema) => ({ schema })));
  }
  collectSchemaExamples(roots, builder);
  const used = new Set(examples.all().map((example) => example.span.file.path));
  for (const path of paths.filter(isExampleFile)) {
    const written = data.resolved(path);
    if (written === undefined || used.has(path) || data.resolver.isReferenced(path)) continue;
    examples.add({ role: "unused", value: flatten(written), span: data.spanOf(path) }, written);
  }
  return roots;
}
