/** Joins the files of an API into one document, in which each operation means what it did in its file. */
import {
  isObject,
  type Json,
  type JsonObject,
  jsonEqual,
  listAt,
  objectAt,
  objectEntries,
  stringAt,
} from "../../../source/json-value.ts";
import type { ApiFile } from "../model.ts";
import { fieldEntries, isExtension, METHODS, parametersOf, schemeNameOf } from "../operations.ts";
import { derived, mapMembers, membersWhere, without } from "../reshape.ts";

type Renamed = Map<string, string>;

function mapOperations(item: JsonObject, convert: (operation: JsonObject) => JsonObject) {
  const each = (member: Json): Json => (isObject(member) ? convert(member) : member);
  return mapMembers(item, (member, key) => {
    if (key === "additionalOperations" && isObject(member)) return mapMembers(member, each);
    return METHODS.includes(key) ? each(member) : member;
  });
}

function renameSchemes(security: Json | undefined, renamed: Renamed): Json | undefined {
  if (!Array.isArray(security)) return security;
  const rename = ([name, scopes]: [string, Json]) => [
    renamed.get(schemeNameOf(name)) ?? name,
    scopes,
  ];
  return security.map((each) =>
    isObject(each) ? Object.fromEntries(Object.entries(each).map(rename)) : each,
  );
}

/** Adds a file's schemes. One whose name is taken by a different scheme gets another. */
function addSchemes(schemes: Map<string, JsonObject>, file: ApiFile): Renamed {
  const renamed: Renamed = new Map();
  for (const [written, scheme] of file.securitySchemes) {
    const base = written.replace(/[^\w.-]+/g, "_");
    let name = base;
    for (let number = 2; !jsonEqual(schemes.get(name) ?? scheme, scheme); number++) {
      name = `${base}_${number}`;
    }
    schemes.set(name, scheme);
    renamed.set(written, name);
  }
  return renamed;
}

/** The servers of a file whose base path has moved into its paths. */
function withoutBasePath({ servers, basePath }: ApiFile): JsonObject[] {
  return servers.flatMap(({ url, definition }): JsonObject[] => {
    const template = stringAt(definition, "url")?.replace(/\/$/, "") ?? "";
    const ending = [basePath, "{basePath}"].find((text) => template.endsWith(text));
    if (ending === undefined || !url.endsWith(basePath)) return [];
    const variables = objectAt(definition, "variables");
    const server = derived(definition, {
      ...definition,
      url: template.slice(0, template.length - ending.length) || "/",
      variables: variables && without(variables, "basePath"),
    });
    return [server];
  });
}

/** Whether two files have one operation under different base paths, such as `/v1` and `/v2`. */
function needsBasePaths(files: ApiFile[]): boolean {
  const bases = new Map<string, string>();
  return files
    .flatMap((file) => file.operations)
    .some(({ method, route, basePath }) => {
      const first = bases.get(`${method} ${route}`) ?? basePath;
      bases.set(`${method} ${route}`, first);
      return first !== basePath;
    });
}

/** Moves what a path item says of all its operations into each, so that others can join them. */
function standalone(item: JsonObject): JsonObject {
  const operations = mapOperations(item, (operation) =>
    derived(operation, {
      ...operation,
      servers: operation.servers ?? item.servers,
      parameters: item.parameters ? parametersOf(item, operation) : operation.parameters,
    }),
  );
  return without(operations, "servers", "parameters");
}

/** The base path is not that of an operation with its own servers, which stays where it is. */
function underBasePath(item: JsonObject, basePath: string, route: string): [string, JsonObject][] {
  const own = METHODS.filter((method) => objectAt(item, method)?.servers);
  const others = METHODS.filter((method) => item[method] && !own.includes(method));
  const moved: [string, JsonObject] = [basePath + route, without(item, ...own)];
  const kept: [string, JsonObject] = [route, without(item, ...others, "additionalOperations")];
  if (own.length === 0) return [moved];
  return others.length > 0 || item.additionalOperations ? [moved, kept] : [kept];
}

function addItem(items: Map<string, JsonObject>, key: string, item: JsonObject): void {
  const earlier = items.get(key);
  items.set(key, earlier ? { ...standalone(earlier), ...standalone(item) } : item);
}

/** The value that every file has, if they agree. */
function common(values: (Json | undefined)[]): Json | undefined {
  return values.every((value) => jsonEqual(value, values[0])) ? values[0] : undefined;
}

function distinctByName(lists: Json[][]): Json[] | undefined {
  const named = new Map<string | undefined, Json>();
  for (const item of lists.flat()) {
    if (!named.has(stringAt(item, "name"))) named.set(stringAt(item, "name"), item);
  }
  return named.size > 0 ? [...named.values()] : undefined;
}

/**
 * The document has no components but `securitySchemes`. `header` replaces what the files say,
 * and its `servers` are taken to have no base path.
 */
export function joinFiles(files: ApiFile[], header: JsonObject): JsonObject {
  const hasBasePaths = header.servers !== undefined || needsBasePaths(files);
  const schemes = new Map<string, JsonObject>();
  const parts = files.map((file) => {
    const renamed = addSchemes(schemes, file);
    const servers =
      header.servers ?? (hasBasePaths ? withoutBasePath(file) : file.document.servers);
    return { file, renamed, servers, security: renameSchemes(file.document.security, renamed) };
  });
  const servers = common(parts.map((part) => part.servers));
  const security = common(parts.map((part) => part.security));

  const paths = new Map<string, JsonObject>();
  const webhooks = new Map<string, JsonObject>();
  for (const part of parts) {
    const { document, basePath } = part.file;
    const secured = (item: JsonObject): JsonObject =>
      mapOperations(item, (operation) => {
        const inherited = security === undefined ? part.security : undefined;
        const own = renameSchemes(operation.security, part.renamed);
        return derived(operation, { ...operation, security: own ?? inherited });
      });
    for (const [route, item] of fieldEntries(document, "paths")) {
      const inherited = servers === undefined ? part.servers : undefined;
      const placed = derived(item, { ...secured(item), servers: item.servers ?? inherited });
      const isMoved = hasBasePaths && !item.servers;
      for (const [key, each] of isMoved
        ? underBasePath(placed, basePath, route)
        : [[route, placed] as const]) {
        addItem(paths, key, each);
      }
    }
    for (const [name, item] of objectEntries(document.webhooks ?? document["x-webhooks"])) {
      addItem(webhooks, name, secured(item));
    }
  }

  const documents = files.map(({ document }) => document);
  const [first = {}] = documents;
  const listOf = (key: string) => distinctByName(documents.map((each) => listAt(each, key)));
  const pathExtensions = membersWhere(objectAt(first, "paths") ?? {}, isExtension);
  return derived(first, {
    info: { ...objectAt(first, "info"), ...objectAt(header, "info") },
    servers,
    security,
    tags: listOf("tags"),
    externalDocs: first.externalDocs,
    ...membersWhere(first, (key) => isExtension(key) && key !== "x-webhooks"),
    "x-tagGroups": listOf("x-tagGroups"),
    ...without(header, "info"),
    paths: { ...pathExtensions, ...Object.fromEntries(paths) },
    webhooks: webhooks.size > 0 ? Object.fromEntries(webhooks) : undefined,
    components: { securitySchemes: Object.fromEntries(schemes) },
  });
}
