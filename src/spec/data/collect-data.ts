/** Finds the schemas and examples of every data file, whether or not a page shows them. */
import { discriminatorOf } from "../../schema/discriminator.ts";
import { flatten } from "../../schema/flatten.ts";
import { hasShape, keywords, subschemas } from "../../schema/keywords.ts";
import { recursionTarget } from "../../schema/recursion.ts";
import {
  isObject,
  type Json,
  type JsonObject,
  objectAt,
  objectEntries,
  stringAt,
} from "../../source/json-value.ts";
import { headOf } from "../../source/origin.ts";
import type { RootSchema } from "../model.ts";
import type { SpecBuilder } from "../preset.ts";
import { collectApiFile } from "./collect-api.ts";
import { schemaFilesOf } from "./data-paths.ts";
import { isOpenApiDocument } from "./recognise.ts";

export function isExampleFile(path: string): boolean {
  return path.includes("/examples/");
}

/** Tells a schema from other data, such as a map of security schemes or of named schemas. */
function looksLikeSchema(value: Json | undefined): boolean {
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

function schemasOfFile(document: Json | undefined): JsonObject[] {
  if (!isObject(document)) return [];
  if (looksLikeSchema(document)) return [document];
  if (!isOpenApiDocument(document)) {
    return Object.values(document).filter(isObject).filter(looksLikeSchema);
  }
  const named = objectAt(document, "components", "schemas") ?? objectAt(document, "definitions");
  return objectEntries(named).map(([, schema]) => schema);
}

/** Returns every schema that the roots lead to. */
function collectSchemaExamples(roots: RootSchema[], { examples }: SpecBuilder): Set<JsonObject> {
  const seen = new Set<JsonObject>();
  // Links wait their turn, because a chain of them can be longer than the stack.
  const linked: RootSchema[] = [];
  const visit = (schema: JsonObject, property?: string, isMapValue = false): void => {
    if (seen.has(schema)) return;
    seen.add(schema);
    // An inherited example is checked against its heir only where a page shows it as the heir's.
    const hasOwn = ["example", "examples", "default"].some((key) => Object.hasOwn(schema, key));
    if (hasOwn) examples.ofSchema(schema, property, isMapValue);
    for (const { keyword, name, schema: inner } of subschemas(schema)) {
      const keepsProperty = /^(items|allOf|oneOf|anyOf)$/.test(keyword);
      const inherited = keepsProperty ? property : undefined;
      const isMap = keyword === "additionalProperties" || keyword === "patternProperties";
      visit(inner, keyword === "properties" ? name : inherited, isMap);
    }
    const target = recursionTarget(schema);
    if (target) linked.push({ schema: target, property });
    for (const selected of discriminatorOf(schema)?.mapping.values() ?? []) {
      linked.push({ schema: selected });
    }
  };
  for (const { schema, property } of roots) visit(schema, property);
  for (const { schema, property } of linked) visit(schema, property);
  return seen;
}

/** The schemas that stand at the top of a file which is read only because a `$ref` leads there. */
function referencedRoots(reached: Set<JsonObject>, read: Set<string>, { data }: SpecBuilder) {
  return [...reached].flatMap((schema): RootSchema[] => {
    if (read.has(headOf(schema).file.path)) return [];
    const home = data.resolver.homeOf(schema);
    if (!home || read.has(home.file)) return [];
    const place = home.path.join("/");
    const isNamed =
      /^((components\/schemas|definitions|\$defs)\/)?[^/]+$/.test(place) &&
      !keywords.has(place) &&
      place !== "schema";
    return place === "" || isNamed ? [{ schema }] : [];
  });
}

/** The named schemas of the files that lend some of them to others. All are checked, used or not. */
function lentSchemas(read: Set<string>, { data }: SpecBuilder): RootSchema[] {
  const namedIn = (document: Json | undefined) => objectAt(document, "components", "schemas");
  return data
    .loadedPaths()
    .filter(
      (path) => !read.has(path) && namedIn(data.raw(path)) && data.resolver.isReferenced(path),
    )
    .flatMap((path) => objectEntries(namedIn(data.resolved(path))))
    .map(([, schema]) => ({ schema }));
}

function collectUnusedExamples(paths: string[], { data, examples }: SpecBuilder): void {
  const used = new Set(examples.all().map((example) => example.span.file.path));
  for (const path of paths) {
    if (used.has(path) || data.resolver.isReferenced(path)) continue;
    const written = data.resolved(path);
    if (written === undefined) continue;
    examples.add({ role: "unused", value: flatten(written), span: data.spanOf(path) }, written);
  }
}

export function collectData(builder: SpecBuilder): RootSchema[] {
  const { data, files, examples } = builder;
  const apiFiles = builder.apis.flatMap((api) => api.files);
  const roots = apiFiles.flatMap((file) => collectApiFile(file, examples));
  const external = examples.all().filter(({ about }) => about?.externalValue !== undefined);
  const done = new Set([
    ...apiFiles.map(({ path }) => path),
    ...external.map(({ span }) => span.file.path),
  ]);
  const paths = files.data.filter((path) => !done.has(path));
  for (const path of paths) {
    const document = data.resolved(path);
    if (!isExampleFile(path)) roots.push(...schemasOfFile(document).map((schema) => ({ schema })));
  }
  const schemaFiles = schemaFilesOf(builder);
  for (const path of schemaFiles) {
    const document = data.resolved(path);
    const found = schemasOfFile(document);
    const schemas = found.length > 0 ? found : [document].filter(isObject);
    roots.push(...schemas.map((schema) => ({ schema })));
  }
  const read = new Set([...done, ...paths, ...schemaFiles]);
  roots.push(...lentSchemas(read, builder));
  const reached = collectSchemaExamples(roots, builder);
  collectUnusedExamples(paths.filter(isExampleFile), builder);
  return [...roots, ...referencedRoots(reached, read, builder)];
}
