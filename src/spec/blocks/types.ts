/** Endpoints, events and definitions, arranged for display. An `Excerpt` is Markdown; other text is plain. */
import type { Excerpt } from "../../source/excerpt.ts";
import type { Json } from "../../source/json-value.ts";
import type { Span } from "../../source/source-file.ts";
import type { DataExample } from "../example.ts";
import type { Operation } from "../openapi/model.ts";

export type Direction = "request" | "response";

/** A type in words, such as `[User ID]`, in pieces. A link is `#id`, root-relative or absolute. */
export type TypeText = { text: string; href?: string }[];

/** Part of a sentence, in which some words are code or links. */
export type Phrase = (string | { code: string } | TypeText[number])[];

/** Something that is shown once, elsewhere. */
export interface Reference {
  name: string;
  /** Root-relative, with its anchor. */
  url: string;
  /** The Markdown that is shown there. */
  description?: string;
}

export interface History {
  addedIn?: string;
  /** Oldest first. */
  changes: { version: string; text: Excerpt }[];
}

export interface Field {
  /** Absent for the row that stands for all other properties, or for the whole value. */
  name?: string;
  /** For a row that stands for the properties whose names match this. */
  pattern?: string;
  type: TypeText;
  required: boolean;
  deprecated: boolean;
  description?: Excerpt;
  /** The members of `enum`, or `const` alone. */
  values?: Json[];
  default?: Json;
  /** `default` with its written digits. */
  defaultText?: string;
  /** A `format` that `type` does not name. */
  format?: string;
  access?: "read-only" | "write-only";
  /** Set if the row holds only on this condition. */
  condition?: Phrase;
  /** Bounds, patterns and the like. */
  constraints?: Phrase[];
  /** Its own examples and its default, as they were checked. */
  examples?: DataExample[];
  /** On a generated page, the tables of its value. Elsewhere they follow the table of its row. */
  nested?: FieldTable[];
  history: History;
  /** The members of a `oneOf` or `anyOf` that say more than `type` does. */
  variants: Field[];
}

export interface FieldTable {
  id?: string;
  title?: string;
  /** `value` has one row with no name: the type and description of a value that has no fields. */
  shape: "fields" | "value";
  /** Set when the table is one member of a `oneOf` or `anyOf`. Counts from 1. */
  variant?: {
    number: number;
    of: number;
    /** Absent for a schema that only a discriminator names. */
    keyword?: "oneOf" | "anyOf";
    /** Which of the schema's choices it belongs to, if there are several. */
    group?: number;
    /** Set if the choice is made only on this condition. */
    condition?: Phrase;
  };
  /** The keys that lead to a nested object which has no title. */
  path?: string;
  /** For a variant on a generated page. */
  description?: Excerpt;
  /** Set, with no `fields`, for a named schema. */
  reference?: Reference;
  /** What holds for the object as a whole. */
  notes?: Phrase[];
  fields: Field[];
}

/** One media type of a request or response. */
export interface Body {
  mediaType: string;
  /** For a body that is not JSON. */
  description?: Excerpt;
  history: History;
  /** For a body that is a list or a choice, which its tables alone would not show. */
  type?: TypeText;
  /** What holds for the body as a whole, and has no table to stand in. */
  notes?: Phrase[];
  tables: FieldTable[];
  examples: DataExample[];
}

export interface Parameter extends Field {
  name: string;
  example?: Json;
}

export interface Response {
  status: string;
  summary?: string;
  /** The operations that its values can be used in. */
  links?: { name: string; target?: string; description?: Excerpt }[];
  description?: Excerpt;
  headers: Parameter[];
  bodies: Body[];
  /** Set, with no `headers` or `bodies`, for a response that many operations share. */
  reference?: Reference;
}

export interface EndpointBlock {
  id: string;
  span: Span;
  method: string;
  path: string;
  /** The name of the module that renders it, for the endpoint list. */
  module?: string;
  summary?: string;
  description?: Excerpt;
  deprecated: boolean;
  history: History;
  rateLimited: boolean;
  authentication: "no" | "optional" | "yes";
  /** The OpenAPI security scheme objects that it accepts. */
  securitySchemes: Json[];
  parameters: Record<"header" | "path" | "query" | "cookie", Parameter[]>;
  requestDescription?: Excerpt;
  requestBodies: Body[];
  responses: Response[];
  /** What it was made from, with its kind, servers and security. */
  operation?: Operation;
  callbacks?: EndpointBlock[];
}

/** An event, a definition, or the fields that all events of a kind share. */
export interface SchemaBlock {
  kind: "event" | "definition" | "fields";
  /** Absent for `fields`. */
  id?: string;
  span: Span;
  title: string;
  /** Markdown that the author wants shown in place of `title`. */
  customTitle?: Excerpt;
  description?: Excerpt;
  history: History;
  /** For events alone. */
  event?: { isState: boolean; stateKey?: Excerpt };
  collapsed: boolean;
  tables: FieldTable[];
  examples: DataExample[];
}
