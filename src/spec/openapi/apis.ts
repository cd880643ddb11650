import { posix } from "node:path";
import {
  isObject,
  type JsonObject,
  listAt,
  objectAt,
  objectEntries,
  sortedByKey,
  stringAt,
} from "../../source/json-value.ts";
import { keySpan } from "../../source/origin.ts";
import type { SpecSources } from "../preset.ts";
import type { Api, ApiFile, Operation } from "./model.ts";

export const METHODS = ["get", "post", "put", "delete", "patch", "head", "options", "trace"];

function basePathOf(document: JsonObject): string {
  const server = objectAt(document, "servers", "0");
  const variable = stringAt(server, "variables", "basePath", "default");
  const inUrl = /^(?:[^/]*\/\/[^/]*)?(\/[^{}]*)$/.exec(stringAt(server, "url") ?? "")?.[1];
  return (variable ?? inUrl ?? "").replace(/\/$/, "");
}

function parametersOf(pathItem: JsonObject, definition: JsonObject): JsonObject[] {
  const own = listAt(definition, "parameters").filter(isObject);
  const isOverridden = (shared: JsonObject): boolean =>
    own.some((parameter) => parameter.name === shared.name && parameter.in === shared.in);
  const inherited = listAt(pathItem, "parameters").filter(isObject);
  return [...inherited.filter((shared) => !isOverridden(shared)), ...own];
}

function readApiFile(api: string, path: string, document: JsonObject): ApiFile {
  const basePath = basePathOf(document);
  const operations: Operation[] = [];
  for (const [key, pathItem] of sortedByKey(objectEntries(document, "paths"))) {
    for (const method of METHODS) {
      const definition = objectAt(pathItem, method);
      if (!definition) continue;
      operations.push({
        api,
        method: method.toUpperCase(),
        path: basePath + key,
        basePath,
        definition,
        parameters: parametersOf(pathItem, definition),
        document,
        span: keySpan(pathItem, method),
      });
    }
  }
  return { path, document, basePath, operations };
}

export function isSwagger(document: unknown): document is JsonObject {
  return isObject(document) && Object.hasOwn(document, "swagger");
}

function reportSwagger(documents: JsonObject[], { report }: SpecSources): void {
  const [first] = documents;
  if (!first) return;
  const others = documents.length > 1 ? ` So are ${documents.length - 1} other files.` : "";
  report({
    code: "unsupported-swagger",
    span: keySpan(first, "swagger"),
    message: `This file is Swagger 2.0, which is unsupported: its endpoints are neither shown nor checked.${others}`,
  });
}

/** An API is a folder whose top-level files are OpenAPI documents. */
export function loadApis(sources: SpecSources): Api[] {
  const { data, layout } = sources;
  const apis = new Map<string, Api>();
  const swagger: JsonObject[] = [];
  for (const path of data.list(layout.apiFolder)) {
    if (path.startsWith(`${layout.eventFolder}/`)) continue;
    const raw = data.raw(path);
    if (isSwagger(raw)) swagger.push(raw);
    const isOpenApi =
      isObject(raw) && (Object.hasOwn(raw, "openapi") || Object.hasOwn(raw, "paths"));
    const folder = posix.relative(layout.apiFolder, posix.dirname(path));
    const document =
      isOpenApi && !isSwagger(raw) && !folder.includes("/") ? data.resolved(path) : undefined;
    if (!isObject(document)) continue;
    const api = apis.get(folder) ?? { name: folder, files: [] };
    api.files.push(readApiFile(folder, path, document));
    apis.set(folder, api);
  }
  reportSwagger(swagger, sources);
  return [...apis.values()];
}

export function allOperations(apis: Api[]): Operation[] {
  return apis.flatMap((api) => api.files.flatMap((file) => file.operations));
}

/** The media types of a request body or response. */
export function mediaOf(holder: JsonObject | undefined): [string, JsonObject][] {
  return sortedByKey(objectEntries(holder, "content"));
}

export function isJsonMediaType(mediaType: string): boolean {
  return /^application\/([\w.-]+\+)?json\b/i.test(mediaType);
}

export function jsonSchemaOf(holder: JsonObject | undefined): JsonObject | undefined {
  const media = mediaOf(holder).find(([mediaType]) => isJsonMediaType(mediaType));
  return objectAt(media?.[1], "schema");
}
