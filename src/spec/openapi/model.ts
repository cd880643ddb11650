/** One model for Swagger 2.0 and OpenAPI 3.0, 3.1 and 3.2. Its objects have the shape of OpenAPI 3.2. */
import type { JsonObject } from "../../source/json-value.ts";
import type { Span } from "../../source/source-file.ts";

export type OpenApiVersion = "2.0" | "3.0" | "3.1" | "3.2";

/** One OpenAPI document, or the documents of one folder of `api/`. */
export interface Api {
  /** Unique, and safe in a URL. For a folder, its name, such as `client-server`. */
  name: string;
  files: ApiFile[];
}

export interface ApiFile {
  path: string;
  /** The version that the file is written in. */
  version: OpenApiVersion;
  /** With every `$ref` resolved, and in the shape of OpenAPI 3 even if the file is Swagger. */
  document: JsonObject;
  /** With every `$ref` resolved, in the shape that the file has. */
  written: JsonObject;
  basePath: string;
  /** Those under `paths`, sorted by path. */
  operations: Operation[];
  webhooks: Operation[];
  servers: Server[];
  securitySchemes: Map<string, JsonObject>;
  /** The declared tags in order, then those that only operations name. */
  tags: Tag[];
  /** From `x-tagGroups`. */
  tagGroups: TagGroup[];
}

export interface Operation {
  api: string;
  /** The API sends the request of a webhook or callback, and its user answers. */
  kind: "endpoint" | "webhook" | "callback";
  /** In upper case. */
  method: string;
  /**
   * With the base path. A trailing space tells a second variant of a path from the first.
   * For a webhook it is the name, and for a callback the expression that gives its URL.
   */
  path: string;
  basePath: string;
  /** `path` without the base path: what follows a server's URL. */
  route: string;
  /** The name of a webhook or callback. */
  name?: string;
  /** The OpenAPI operation object, with every `$ref` resolved. */
  definition: JsonObject;
  /** The path item that holds it, whose `summary` and `description` apply to it too. */
  pathItem: JsonObject;
  /** Its own parameters, and those that it inherits from its path. */
  parameters: JsonObject[];
  /** Its own, or else its path's, or else the file's. Empty if none is given. */
  servers: Server[];
  /** Alternatives, each a list of schemes that are needed together. An empty list asks for none. */
  security: SecurityUse[][];
  tags: string[];
  callbacks: Operation[];
  /** The whole OpenAPI file. */
  document: JsonObject;
  span: Span;
}

export interface Server {
  /** With each variable's default filled in, and no trailing slash. It may be relative, or empty. */
  url: string;
  /** The server object: `url` as a template, `description`, `name` and `variables`. */
  definition: JsonObject;
}

export interface SecurityUse {
  name: string;
  /** The security scheme object. Absent if the file defines none of that name. */
  scheme?: JsonObject;
  /** OAuth scopes, or roles. */
  scopes: string[];
}

export interface Tag {
  name: string;
  /** Its `summary` or `x-displayName`, or else its name. */
  title: string;
  /** The name of the tag that it is nested under. */
  parent?: string;
  /** Such as `nav`, `badge` or `audience`. */
  kind?: string;
  /** The tag object, if it is declared. */
  definition?: JsonObject;
}

export interface TagGroup {
  name: string;
  tags: string[];
}
