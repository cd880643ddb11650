import {
  asText,
  isObject,
  type JsonObject,
  listAt,
  objectAt,
  stringAt,
  valueAt,
} from "../../source/json-value.ts";
import type { Server } from "./model.ts";

export const TEMPLATE_VARIABLE = /\{([^{}]*)\}/g;

function urlOf(server: JsonObject): string {
  const filled = (stringAt(server, "url") ?? "").replace(TEMPLATE_VARIABLE, (written, name) =>
    asText(valueAt(server, "variables", name, "default") ?? written),
  );
  return filled.replace(/\/$/, "");
}

/** The servers of a document, path item or operation object. */
export function serversOf(holder: JsonObject): Server[] {
  return listAt(holder, "servers")
    .filter(isObject)
    .map((definition) => ({ url: urlOf(definition), definition }));
}

/**
 * What pages put before each path: the first server's `basePath` variable, or else its path.
 * Endpoint ids are made from it, so a path with other variables stays out.
 */
export function basePathOf(document: JsonObject): string {
  const server = objectAt(document, "servers", "0");
  const variable = stringAt(server, "variables", "basePath", "default");
  const inUrl = /^(?:[^/]*\/\/[^/]*)?(\/[^{}]*)$/.exec(stringAt(server, "url") ?? "")?.[1];
  const isHostOnly = /^[^/]*\/\/[^/]*$/.test(stringAt(server, "url") ?? "");
  return (variable ?? (isHostOnly ? "" : inUrl) ?? "").replace(/\/$/, "");
}
