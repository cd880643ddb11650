import { posix } from "node:path";
import {
  asText,
  isObject,
  type JsonObject,
  objectEntries,
  valueAt,
} from "../../source/json-value.ts";
import { isOpenApiDocument, recognise } from "../data/recognise.ts";
import type { SpecSources } from "../preset.ts";
import type { Api, ApiFile, OpenApiVersion, Operation } from "./model.ts";
import { nameDocuments } from "./names.ts";
import { fieldEntries, readEndpoints, readWebhooks, withCallbacks } from "./operations.ts";
import { basePathOf, serversOf } from "./servers.ts";
import { convertSwagger } from "./swagger/convert.ts";
import { readTagGroups, readTags } from "./tags.ts";

export { isJsonMediaType, jsonSchemaOf, mediaOf } from "./media.ts";
export { METHODS } from "./operations.ts";

function isSwagger(document: unknown): document is JsonObject {
  return isObject(document) && Object.hasOwn(document, "swagger");
}

/** A version that is missing or unknown has its own error, and is read as the nearest. */
function versionOf(document: JsonObject): OpenApiVersion {
  if (isSwagger(document)) return "2.0";
  const written = asText(valueAt(document, "openapi"));
  if (/^3(\.0|$)/.test(written)) return "3.0";
  return /^3\.[2-9]/.test(written) ? "3.2" : "3.1";
}

function readApiFile(api: string, path: string, written: JsonObject): ApiFile {
  const version = versionOf(written);
  const document = version === "2.0" ? convertSwagger(written) : written;
  const basePath = basePathOf(document);
  const operations = readEndpoints(api, document, basePath);
  const webhooks = readWebhooks(api, document);
  return {
    path,
    version,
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

/** The paths of each API's files, by its name. */
function groupDocuments(sources: SpecSources): Map<string, string[]> {
  const { data, layout, files } = sources;
  const groups = new Map<string, string[]>();
  const deeper: string[] = [];
  for (const path of files.data) {
    if (!path.startsWith(`${layout.apiFolder}/`) || path.startsWith(`${layout.eventFolder}/`)) {
      continue;
    }
    const raw = data.raw(path);
    if (!isOpenApiDocument(raw)) continue;
    const folder = posix.relative(layout.apiFolder, posix.dirname(path));
    if (!folder.includes("/")) groups.set(folder, [...(groups.get(folder) ?? []), path]);
    else if (valueAt(raw, "info") && !path.includes("/examples/")) deeper.push(path);
  }
  const documents = [...deeper, ...recognise(sources).documents];
  for (const path of [...groups.values(), documents].flat()) data.resolved(path);
  // A document that only lends its components to others is part of those.
  const isLibrary = (path: string): boolean =>
    data.resolver.isReferenced(path) &&
    ["paths", "webhooks"].every((key) => fieldEntries(data.raw(path), key).length === 0);
  const separate = documents.filter((path) => isObject(data.raw(path)) && !isLibrary(path));
  nameDocuments(separate, layout.apiFolder, [...groups.keys()]).forEach((name, index) => {
    groups.set(name, separate.slice(index, index + 1));
  });
  return groups;
}

/** The documents at the top of a folder of `api/` make one API. Any other is an API on its own. */
export function loadApis(sources: SpecSources): Api[] {
  const read = (name: string, path: string): ApiFile[] => {
    const written = sources.data.resolved(path);
    return isObject(written) ? [readApiFile(name, path, written)] : [];
  };
  return [...groupDocuments(sources)]
    .map(([name, paths]) => ({ name, files: paths.flatMap((path) => read(name, path)) }))
    .filter(({ files }) => files.length > 0);
}

/** The endpoints of every API. */
export function allOperations(apis: Api[]): Operation[] {
  return apis.flatMap((api) => api.files.flatMap((file) => file.operations));
}

/** Endpoints, webhooks and callbacks. */
export function everyOperation({ operations, webhooks }: ApiFile): Operation[] {
  return withCallbacks([...operations, ...webhooks]);
}
