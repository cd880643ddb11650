/** Finds what a reference names, among the specification's files and never on the network. */
import { posix } from "node:path";
import { type Json, type JsonPath, objectAt, stringAt, valueAt } from "../../source/json-value.ts";
import type { SourceFile } from "../../source/source-file.ts";
import { didYouMean } from "../../source/suggest.ts";
import { decodeUri, formatPointer, parsePointer } from "../pointer.ts";
import { type Dialect, DRAFT_2020, declaredDialect, dialectNamed } from "./dialects.ts";
import { metaSchemaOf } from "./meta-schema.ts";
import { Document, idOf, joinUri, LOCAL, type Resource, splitReference } from "./resources.ts";
import { isReference } from "./roles.ts";

/** The files that a `$ref` can lead to. */
export interface Documents {
  find(path: string): string | undefined;
  escapes(path: string): boolean;
  suggest(path: string): string;
  raw(path: string): Json | undefined;
  /** A file that is not YAML or JSON, which a `$ref` may include as text. */
  text(path: string): SourceFile | undefined;
  /** Every file that may have an `$id`, read without reporting its faults. */
  identified(): Map<string, Json>;
  /** The files that have been read so far. */
  loadedPaths(): string[];
}

export interface Target {
  raw: Json;
  resource: Resource;
  dialect: Dialect;
}

/** Without a code, the cause has been reported already. */
export interface Miss {
  code?: string;
  message: string;
  /** For an address on the network, which may well be right. */
  remote?: URL;
}

export const isMiss = (found: object): found is Miss => "message" in found;

const ABSOLUTE = /^([a-z][a-z\d+.-]*:|\/|\\)/i;

const folderOf = (uri: string): string => uri.replace(/[^/]*$/, "");

/** References that a pointer may pass through on its way. */
const MAX_HOPS = 50;

export class Locator {
  readonly #files: Documents;
  readonly #documents = new Map<Dialect, Map<string, Document>>();
  readonly #metaSchemas = new Map<Dialect, Document>();
  readonly #found = new Map<Resource, Map<string, Target | Miss>>();
  #filesByUri: Map<string, string> | undefined;

  constructor(files: Documents) {
    this.#files = files;
  }

  /** A file that names no dialect takes the one of the document that refers to it. */
  documentOf(file: string, raw: Json, inherited: Dialect): Document {
    const dialect = declaredDialect(raw) ?? inherited;
    const documents = this.#documents.get(dialect) ?? new Map<string, Document>();
    this.#documents.set(dialect, documents);
    const document = documents.get(file) ?? new Document(file, raw, dialect);
    documents.set(file, document);
    return document;
  }

  locate(reference: string, from: Resource, hops = 0): Target | Miss {
    const known = this.#found.get(from) ?? new Map<string, Target | Miss>();
    this.#found.set(from, known);
    const found = known.get(reference) ?? this.#locate(reference, from, hops);
    known.set(reference, found);
    return found;
  }

  /** The file that a relative reference names, if there is one. */
  fileBeside(reference: string, from: string): string | undefined {
    const [address] = splitReference(reference);
    if (address === "" || ABSOLUTE.test(address)) return undefined;
    return this.#files.find(posix.join(posix.dirname(from), decodeUri(address)));
  }

  /** The text file that a reference names, as in `description: {$ref: intro.md}`. */
  textBeside(reference: string, from: string): SourceFile | undefined {
    if (ABSOLUTE.test(reference) || reference.includes("#")) return undefined;
    const path = posix.join(posix.dirname(from), decodeUri(reference));
    return this.#files.find(path) === undefined ? this.#files.text(path) : undefined;
  }

  #locate(reference: string, from: Resource, hops: number): Target | Miss {
    const [address, fragment] = splitReference(reference);
    const resource = address === "" ? from : this.#resourceAt(address, from, reference);
    if (isMiss(resource)) return resource;
    const start = { raw: resource.root, resource, dialect: resource.dialect };
    if (fragment === "") return start;
    if (/^(\/|%2f)/i.test(fragment)) {
      return this.#follow(start, [], parsePointer(fragment.replace(/^%2f/i, "/")), hops);
    }
    const name = decodeUri(fragment);
    const raw = resource.anchors.get(name);
    if (raw) return { ...start, raw };
    const isPointer = name.includes("/") || valueAt(resource.root, name) !== undefined;
    const message = isPointer
      ? `In the $ref "${reference}", a "/" must follow the "#".`
      : `The $ref "${reference}" names no anchor.${didYouMean(name, resource.anchors.keys())}`;
    return { code: "unresolved-ref", message };
  }

  #resourceAt(address: string, from: Resource, reference: string): Resource | Miss {
    const { document, dialect } = from;
    const uri = joinUri(from.uri, address) ?? "";
    const isIdentified = !uri.startsWith(LOCAL);
    const own = document.resourceAt(uri);
    if (own && (isIdentified || own !== document.root)) return own;
    const file = this.#fileAt(address, uri, from);
    const beside = file === undefined ? undefined : this.#open(file, dialect);
    if (beside && !isIdentified) return beside.root;
    const named =
      beside?.resourceAt(uri) ?? (isIdentified ? this.#identified(uri, dialect) : undefined);
    const found = named ?? beside?.root ?? this.#metaSchema(uri);
    if (found) return found;
    return file === undefined ? this.#explain(address, uri, from, reference) : { message: "" };
  }

  /** An address under the same folder as the document's own `$id` is a file beside the document. */
  #fileAt(address: string, uri: string, { document }: Resource): string | undefined {
    const folder = folderOf(document.root.uri);
    const isNeighbour = folder !== "" && !folder.startsWith(LOCAL) && uri.startsWith(folder);
    return this.fileBeside(isNeighbour ? uri.slice(folder.length) : address, document.file);
  }

  #open(file: string, dialect: Dialect): Document | undefined {
    const raw = this.#files.raw(file);
    return raw === undefined ? undefined : this.documentOf(file, raw, dialect);
  }

  #identified(uri: string, dialect: Dialect): Resource | undefined {
    if (dialectNamed(uri)) return undefined;
    if (!this.#filesByUri) {
      this.#filesByUri = new Map();
      for (const [file, raw] of this.#files.identified()) {
        for (const known of new Document(file, raw, declaredDialect(raw) ?? dialect).uris) {
          if (!this.#filesByUri.has(known)) this.#filesByUri.set(known, file);
        }
      }
    }
    const file = this.#filesByUri.get(uri);
    return file === undefined ? undefined : this.#open(file, dialect)?.resourceAt(uri);
  }

  #metaSchema(uri: string): Resource | undefined {
    const dialect = dialectNamed(uri);
    if (!dialect) return undefined;
    const document =
      this.#metaSchemas.get(dialect) ?? new Document("", metaSchemaOf(dialect), DRAFT_2020);
    this.#metaSchemas.set(dialect, document);
    return document.root;
  }

  #explain(address: string, uri: string, { document }: Resource, reference: string): Miss {
    // Under the document's own `$id`, an address is meant to be found here.
    if (
      /^https?:\/\//i.test(address) &&
      uri !== "" &&
      folderOf(document.root.uri) !== folderOf(uri)
    ) {
      const message = `${uri} is not fetched, so what the $ref to it stands for is not checked.`;
      return { code: "outside-root", message, remote: new URL(uri) };
    }
    if (ABSOLUTE.test(address)) {
      const message = `The $ref "${reference}" is not a relative path. Only files of the specification are read.`;
      return { code: "outside-root", message };
    }
    const wanted = posix.join(posix.dirname(document.file), decodeUri(address));
    if (this.#files.escapes(wanted)) {
      const message = `The $ref "${reference}" leads outside the specification.`;
      return { code: "outside-root", message };
    }
    const message = `The $ref "${reference}" names no file.${this.#files.suggest(wanted)}`;
    return { code: "unresolved-ref", message };
  }

  #follow(at: Target, path: JsonPath, rest: JsonPath, hops: number): Target | Miss {
    const [key, ...deeper] = rest;
    if (key === undefined) return at;
    const { document } = at.resource;
    const raw = valueAt(at.raw, key);
    if (raw !== undefined) {
      const resource = objectAt(raw) ? (document.resourceOf(raw) ?? at.resource) : at.resource;
      const dialect = dialectNamed(stringAt(raw, "$schema")) ?? at.dialect;
      return this.#follow({ raw, resource, dialect }, [...path, key], deeper, hops);
    }
    if (isReference(at.raw) && hops < MAX_HOPS) {
      const beyond = this.locate(at.raw.$ref, at.resource, hops + 1);
      const found = isMiss(beyond) ? beyond : this.#follow(beyond, [], rest, hops + 1);
      if (!isMiss(found)) return found;
    }
    const suggestion = didYouMean(key, Object.keys(objectAt(at.raw) ?? {}));
    // A pointer starts at the nearest `$id`, which its author may not expect.
    const isNested = at.resource !== document.root && at.raw === at.resource.root;
    const place = isNested
      ? `the schema with the $id "${idOf(at.raw, at.dialect)}"`
      : document.file + formatPointer(path);
    const message = `The $ref leads to ${place}, which has no "${key}".${suggestion}`;
    return { code: "unresolved-ref", message };
  }
}
