import type { Node } from "mdast";
import type { Excerpt } from "../../source/excerpt.ts";
import type { JsonObject } from "../../source/json-value.ts";
import type { EndpointBlock, Field, FieldTable, Phrase, Response } from "../blocks/types.ts";
import type { DataExample } from "../example.ts";
import type { Api, Server } from "../openapi/model.ts";
import type { DeepLinks } from "./deep-links.ts";

/** What a page that was generated from OpenAPI or schema files has besides a written page. */
export interface ApiPage {
  /** A `group` only leads to the pages under it. */
  kind: "overview" | "group" | "endpoints" | "schemas";
  /** Shared by all the pages of one API. */
  deepLinks: DeepLinks;
}

/** A named schema, or as much of a very large one as fits on a page. */
export interface SchemaEntry {
  /** Its type, description and constraints. */
  field: Field;
  tables: FieldTable[];
  notes: Phrase[];
  examples: DataExample[];
  /** Where its other properties are. */
  continuedAt?: string;
}

export interface IndexEntry {
  name: string;
  /** Root-relative. */
  url: string;
  /** Of an operation. */
  method?: string;
  path?: string;
  isDeprecated?: boolean;
  /** Of a page: what it holds, such as "4 endpoints". */
  detail?: string;
}

/** What is shown of a part is worked out by its `build`, which a check never calls. */
export type ApiPart =
  | { kind: "description"; text: Excerpt }
  | { kind: "link"; holder: JsonObject }
  | { kind: "facts"; api: Api }
  | { kind: "servers"; servers: Server[] }
  | { kind: "security scheme"; scheme: JsonObject }
  | { kind: "index"; style: "pages" | "operations" | "names"; build(): IndexEntry[] }
  | { kind: "operation"; build(): EndpointBlock; deepLinks: DeepLinks; labels: string[] }
  | { kind: "schema"; id: string; build(): SchemaEntry }
  | { kind: "response"; id: string; build(): Response };

export interface ApiNode extends Node {
  type: "apiPart";
  part: ApiPart;
}

declare module "mdast" {
  interface BlockContentMap {
    apiPart: ApiNode;
  }
  interface RootContentMap {
    apiPart: ApiNode;
  }
}
