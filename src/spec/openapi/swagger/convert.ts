/** Gives a resolved Swagger 2.0 document the shape of OpenAPI 3. Each part keeps its place. */
import {
  isObject,
  type Json,
  type JsonObject,
  listAt,
  objectAt,
  stringAt,
} from "../../../source/json-value.ts";
import { isExtension, METHODS, parametersOf, stringsAt } from "../operations.ts";
import { derived, mapMembers, membersWhere, without } from "../reshape.ts";
import { convertBody, convertForm, convertResponse } from "./bodies.ts";
import { convertParameter } from "./parameters.ts";

const FLOWS = new Map([
  ["application", "clientCredentials"],
  ["accessCode", "authorizationCode"],
]);
const FLOW_KEYS = ["authorizationUrl", "tokenUrl", "scopes"];

const isInBody = ({ in: place }: JsonObject): boolean => place === "body" || place === "formData";

/** Converts the objects of a map, and leaves its extensions and its mistakes as they are. */
function convertEach(
  map: Json | undefined,
  convert: (member: JsonObject) => JsonObject | undefined,
  hasExtensions = false,
): JsonObject | undefined {
  if (!isObject(map)) return undefined;
  return mapMembers(map, (member, key) =>
    isObject(member) && !(hasExtensions && isExtension(key)) ? convert(member) : member,
  );
}

function serversFor(holder: JsonObject, document: JsonObject): JsonObject[] | undefined {
  const host = stringAt(document, "host");
  const basePath = stringAt(document, "basePath") ?? "";
  const server = (url: string, key: string) => derived(document, { url }, { url: key });
  if (host === undefined) return basePath === "" ? undefined : [server(basePath, "basePath")];
  // Without `schemes`, the scheme is that by which the document is served.
  const schemes = stringsAt(holder, "schemes");
  return (schemes.length > 0 ? schemes : ["https"]).map((scheme) =>
    // Each path brings its own slash.
    server(`${scheme}://${host}${basePath.replace(/\/$/, "")}`, "host"),
  );
}

function convertScheme(scheme: JsonObject): JsonObject {
  if (scheme.type === "basic") return derived(scheme, { ...scheme, type: "http", scheme: "basic" });
  const flow = stringAt(scheme, "flow");
  if (scheme.type !== "oauth2" || flow === undefined) return scheme;
  const settings = { scopes: {}, ...membersWhere(scheme, (key) => FLOW_KEYS.includes(key)) };
  const flows = derived(scheme, { [FLOWS.get(flow) ?? flow]: derived(scheme, settings) });
  return derived(scheme, { ...without(scheme, "flow", ...FLOW_KEYS), flows }, { flows: "flow" });
}

class Converter {
  readonly #document: JsonObject;
  /** A shared body or response stays shared among the operations that list the same media types. */
  readonly #shared = new Map<JsonObject, Map<string, JsonObject>>();

  constructor(document: JsonObject) {
    this.#document = document;
  }

  convert(): JsonObject {
    const document = this.#document;
    const isKept = (key: string): boolean =>
      isExtension(key) || ["info", "security", "tags", "externalDocs"].includes(key);
    const pathItems = (key: string) =>
      convertEach(document[key], (item) => this.#pathItem(item), key === "paths");
    const members = {
      openapi: "3.1.0",
      ...membersWhere(document, isKept),
      servers: serversFor(document, document),
      paths: pathItems("paths"),
      "x-webhooks": pathItems("x-webhooks"),
      components: this.#components(),
    };
    return derived(document, members, { openapi: "swagger", servers: "host" });
  }

  #components(): JsonObject {
    const document = this.#document;
    const members = {
      schemas: document.definitions,
      parameters: convertEach(document.parameters, (each) =>
        isInBody(each) ? undefined : convertParameter(each),
      ),
      requestBodies: convertEach(document.parameters, (each) =>
        each.in === "body" ? this.#body(each, document) : undefined,
      ),
      responses: convertEach(document.responses, (each) => this.#response(each, document)),
      securitySchemes: convertEach(document.securityDefinitions, convertScheme),
    };
    const renamed = { schemas: "definitions", securitySchemes: "securityDefinitions" };
    return derived(document, members, renamed);
  }

  #pathItem(item: JsonObject): JsonObject {
    return mapMembers(item, (member, key) => {
      if (key === "parameters") return this.#parameters(item);
      return isObject(member) && METHODS.includes(key) ? this.#operation(member, item) : member;
    });
  }

  #parameters(holder: JsonObject): JsonObject[] | undefined {
    const outside = listAt(holder, "parameters")
      .filter(isObject)
      .filter((each) => !isInBody(each));
    return outside.length > 0 ? outside.map(convertParameter) : undefined;
  }

  #operation(operation: JsonObject, item: JsonObject): JsonObject {
    const all = parametersOf(item, operation);
    const body = all.findLast((parameter) => parameter.in === "body");
    const fields = all.filter((parameter) => parameter.in === "formData");
    const form =
      fields.length > 0 ? convertForm(fields, this.#listed("consumes", operation)) : undefined;
    const members = {
      ...without(operation, "consumes", "produces", "schemes"),
      servers: operation.schemes ? serversFor(operation, this.#document) : undefined,
      parameters: this.#parameters(operation),
      requestBody: body ? this.#body(body, operation) : form,
      responses: convertEach(
        objectAt(operation, "responses"),
        (response) => this.#response(response, operation),
        true,
      ),
    };
    return derived(operation, members, { servers: "schemes", requestBody: "parameters" });
  }

  #listed(key: "consumes" | "produces", operation: JsonObject): string[] {
    return stringsAt(operation[key] ?? this.#document[key]);
  }

  #body(parameter: JsonObject, operation: JsonObject): JsonObject {
    return this.#once(parameter, this.#listed("consumes", operation), convertBody);
  }

  #response(response: JsonObject, operation: JsonObject): JsonObject {
    return this.#once(response, this.#listed("produces", operation), convertResponse);
  }

  #once(written: JsonObject, types: string[], convert: typeof convertBody): JsonObject {
    const forms = this.#shared.get(written) ?? new Map<string, JsonObject>();
    const converted = forms.get(types.join()) ?? convert(written, types);
    this.#shared.set(written, forms.set(types.join(), converted));
    return converted;
  }
}

export function convertSwagger(document: JsonObject): JsonObject {
  return new Converter(document).convert();
}
