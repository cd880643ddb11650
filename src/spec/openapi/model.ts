import type { JsonObject } from "../../source/json-value.ts";
import type { Span } from "../../source/source-file.ts";

/** One folder of OpenAPI files. */
export interface Api {
  /** The folder's name, such as `client-server`. */
  name: string;
  files: ApiFile[];
}

export interface ApiFile {
  path: string;
  /** With every `$ref` resolved. */
  document: JsonObject;
  basePath: string;
  operations: Operation[];
}

export interface Operation {
  api: string;
  /** In upper case. */
  method: string;
  /** With the base path. A trailing space tells a second variant of a path from the first. */
  path: string;
  basePath: string;
  /** The OpenAPI operation object, with every `$ref` resolved. */
  definition: JsonObject;
  /** Its own parameters, and those that it inherits from its path. */
  parameters: JsonObject[];
  /** The whole OpenAPI file. */
  document: JsonObject;
  span: Span;
}
