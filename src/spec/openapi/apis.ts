import { posix } from "node:path";
import {
  asText,
  isObject,
  type JsonObject,
  objectAt,
  objectEntries,
  sortedByKey,
  valueAt,
} from "../../source/json-value.ts";
import { keySpan } from "../../source/origin.ts";
import type { SpecSources } from "../preset.ts";
import type { Api, ApiFile, OpenApiVersion, Operation } from "./model.ts";
import { readEndpoints, readWebhooks, withCallbacks } from "./operations.ts";
import { basePathOf, serversOf } from "./servers.ts";
import { readTagGroups, readTags } from "./tags.ts";

export { METHODS } from "./operations.ts";

function versionOf(document: JsonObject): OpenApiVersion {
  if (isSwagger(document)) return "2.0";
  const written = asText(valueAt(document, "openapi"));
  if (/^3(\.0|$)/.test(written)) return "3.0";
  return /^3\.[2-9]/.test(written) ? "3.2" : "3.1";
}

function readApiFile(api: string, path: string, written: JsonObject): ApiFile {
  const document = written;
  const basePath = basePathOf(document);
  const operations = readEndpoints(api, document, basePath);
  const webhooks = readWebhooks(api, document);
  return {
    path,
    version: versionOf(written),
    document,
    written,
    basePath,
    operations,
    webhooks,
    servers: serversOf(document),
    securitySchemes: new Map(objectEntries(document, "components", "securitySchemes")),
    tags: readTags(document, [...operations, ...webhooks]),
    tagGroups: readTagGroups(document),
  };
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

/** Endpoints, webhooks and callbacks. */
export function everyOperation({ operations, webhooks }: ApiFile): Operation[] {
  return withCallbacks([...operations, ...webhooks]);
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
