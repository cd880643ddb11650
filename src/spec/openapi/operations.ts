import {
  isObject,
  type Json,
  type JsonObject,
  listAt,
  objectAt,
  objectEntries,
  sortedByKey,
  stringAt,
} from "../../source/json-value.ts";
import { keySpan } from "../../source/origin.ts";
import type { Operation, SecurityUse } from "./model.ts";
import { serversOf } from "./servers.ts";

export const METHODS = [
  "get",
  "post",
  "put",
  "delete",
  "patch",
  "head",
  "options",
  "trace",
  "query",
];

/** What the operations of one path item have in common. */
type Site = Pick<Operation, "api" | "kind" | "basePath" | "route" | "name" | "document">;

export function isExtension(key: string): boolean {
  return key.startsWith("x-");
}

/** The members of a map that may also hold extensions, such as `paths` or `responses`. */
export function fieldEntries(value: Json | undefined, ...path: string[]): [string, JsonObject][] {
  return objectEntries(value, ...path).filter(([key]) => !isExtension(key));
}

export function stringsAt(value: Json | undefined, ...path: string[]): string[] {
  return listAt(value, ...path).filter((item) => typeof item === "string");
}

/** The operation objects of a path item, each as its key and the object that has that key. */
export function methodsOf(pathItem: JsonObject): [string, JsonObject][] {
  const additional = objectAt(pathItem, "additionalOperations") ?? {};
  const places = [
    ...METHODS.map((key): [string, JsonObject] => [key, pathItem]),
    ...Object.keys(additional).map((key): [string, JsonObject] => [key, additional]),
  ];
  return places.filter(([key, holder]) => objectAt(holder, key));
}

export function parametersOf(pathItem: JsonObject, definition: JsonObject): JsonObject[] {
  const own = listAt(definition, "parameters").filter(isObject);
  const isOverridden = (shared: JsonObject): boolean =>
    own.some((parameter) => parameter.name === shared.name && parameter.in === shared.in);
  const inherited = listAt(pathItem, "parameters").filter(isObject);
  return [...inherited.filter((shared) => !isOverridden(shared)), ...own];
}

/** Since 3.2, a reference to a scheme may stand for its name. */
export function schemeNameOf(written: string): string {
  return written.replace(/^#\/components\/securitySchemes\//, "");
}

function securityOf(requirements: Json | undefined, document: JsonObject): SecurityUse[][] {
  return listAt(requirements)
    .filter(isObject)
    .map((requirement) =>
      Object.keys(requirement).map((name) => {
        const key = schemeNameOf(name);
        const scheme = objectAt(document, "components", "securitySchemes", key);
        return { name: key, scheme, scopes: stringsAt(requirement, name) };
      }),
    );
}

function callbacksOf(definition: JsonObject, site: Site): Operation[] {
  return objectEntries(definition, "callbacks").flatMap(([name, callback]) =>
    fieldEntries(callback).flatMap(([route, pathItem]) =>
      operationsOf(pathItem, { ...site, kind: "callback", basePath: "", route, name }),
    ),
  );
}

function operationsOf(pathItem: JsonObject, site: Site): Operation[] {
  const { document } = site;
  // The servers of the file are the API's own, and a webhook or callback goes to its user.
  const inherited = site.kind === "endpoint" ? document : {};
  return methodsOf(pathItem).map(([key, holder]) => {
    const definition = objectAt(holder, key) ?? {};
    const servers = [definition, pathItem, inherited].map(serversOf);
    return {
      ...site,
      method: key.toUpperCase(),
      path: site.basePath + site.route,
      definition,
      pathItem,
      parameters: parametersOf(pathItem, definition),
      servers: servers.find((list) => list.length > 0) ?? [],
      security: securityOf(definition.security ?? document.security, document),
      tags: stringsAt(definition, "tags"),
      callbacks: callbacksOf(definition, site),
      span: keySpan(holder, key),
    };
  });
}

export function readEndpoints(api: string, document: JsonObject, basePath: string): Operation[] {
  return sortedByKey(fieldEntries(document, "paths")).flatMap(([route, pathItem]) =>
    operationsOf(pathItem, { api, kind: "endpoint", basePath, route, document }),
  );
}

/** Before 3.1 had `webhooks`, documentation tools read `x-webhooks`. */
export function readWebhooks(api: string, document: JsonObject): Operation[] {
  return objectEntries(document.webhooks ?? document["x-webhooks"]).flatMap(([name, pathItem]) =>
    operationsOf(pathItem, { api, kind: "webhook", basePath: "", route: name, name, document }),
  );
}

/** The operations, each followed by its callbacks at any depth. */
export function withCallbacks(operations: Operation[]): Operation[] {
  return operations.flatMap((operation) => [operation, ...withCallbacks(operation.callbacks)]);
}

export function operationIdOf({ definition }: Operation): string | undefined {
  return stringAt(definition, "operationId");
}
