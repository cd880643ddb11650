/** What `$id` and the anchors name within one document. */
import {
  isContainer,
  isObject,
  type Json,
  type JsonObject,
  stringAt,
} from "../../source/json-value.ts";
import { headOf } from "../../source/origin.ts";
import { decodeUri } from "../pointer.ts";
import { type Dialect, dialectNamed } from "./dialects.ts";
import { isReference, itemRole, memberRole, type Role, settleRole } from "./roles.ts";

/** A document, or a schema in it that has an `$id`: what a `$ref` is relative to. */
export interface Resource {
  document: Document;
  root: Json;
  uri: string;
  dialect: Dialect;
  anchors: Map<string, JsonObject>;
  /** Those that an outer resource may override. `$recursiveAnchor` has the empty name. */
  dynamicAnchors: Map<string, JsonObject>;
}

/** Files have addresses of this form, so that a relative `$id` has something to be relative to. */
export const LOCAL = "local://root/";

export function joinUri(base: string, reference: string): string | undefined {
  if (reference === "") return base;
  return URL.canParse(reference, base) ? new URL(reference, base).href : undefined;
}

/** A reference's address and fragment, either of which may be empty. */
export function splitReference(reference: string): [address: string, fragment: string] {
  const [address = "", fragment = ""] = reference.split(/#(.*)/s);
  return [address, fragment];
}

export function idOf(schema: Json | undefined, dialect: Dialect): string | undefined {
  if (dialect.openApi && !dialect.isAssumed) return undefined;
  const oldId = dialect.draft === 4 && !dialect.openApi ? stringAt(schema, "id") : undefined;
  return oldId ?? stringAt(schema, "$id");
}

const NAMING = /\$(id|anchor|dynamicAnchor|recursiveAnchor)\b/;

/** One file, as one dialect reads it. */
export class Document {
  readonly file: string;
  readonly root: Resource;
  readonly #byUri = new Map<string, Resource>();
  readonly #byRoot = new Map<Json, Resource>();

  constructor(file: string, raw: Json, dialect: Dialect) {
    this.file = file;
    const local = joinUri(LOCAL, file.split("/").map(encodeURIComponent).join("/")) ?? LOCAL;
    // An OpenAPI 3.2 document names itself with `$self`.
    const [address] = splitReference(idOf(raw, dialect) ?? stringAt(raw, "$self") ?? "");
    this.root = this.#add(raw, joinUri(local, address) ?? local, dialect);
    // Most files name nothing, and their text says so sooner than a walk.
    const text = isContainer(raw) ? headOf(raw).file.text : "";
    const usesPlainId = dialect.draft === 4 && !dialect.openApi;
    if (text === "" || usesPlainId || NAMING.test(text) || text.includes("draft-04")) {
      this.#index(raw, "unknown", this.root, new Set());
    }
  }

  resourceAt(uri: string): Resource | undefined {
    return this.#byUri.get(uri);
  }

  /** The resource that starts at this value, if one does. */
  resourceOf(raw: Json): Resource | undefined {
    return this.#byRoot.get(raw);
  }

  get uris(): string[] {
    return [...this.#byUri.keys()];
  }

  #add(root: Json, uri: string, dialect: Dialect): Resource {
    const [anchors, dynamicAnchors] = [new Map(), new Map()];
    const resource = { document: this, root, uri, dialect, anchors, dynamicAnchors };
    if (!this.#byUri.has(uri)) this.#byUri.set(uri, resource);
    this.#byRoot.set(root, resource);
    return resource;
  }

  #index(raw: Json, given: Role, outer: Resource, seen: Set<Json>): void {
    if (!isContainer(raw) || given === "data" || seen.has(raw)) return;
    seen.add(raw);
    const role = settleRole(given, raw);
    if (Array.isArray(raw)) {
      for (const item of raw) this.#index(item, itemRole(role), outer, seen);
      return;
    }
    const isSchema = role === "schema" || role === "unknown";
    const resource = isSchema ? this.#name(raw, outer) : outer;
    for (const [key, member] of Object.entries(raw)) {
      this.#index(member, memberRole(role, key, member, resource.dialect), resource, seen);
    }
  }

  #name(schema: JsonObject, outer: Resource): Resource {
    const dialect = dialectNamed(stringAt(schema, "$schema")) ?? outer.dialect;
    const isIgnored = isReference(schema) && !dialect.readsBesideRef;
    const [address, fragment] = splitReference((isIgnored ? "" : idOf(schema, dialect)) ?? "");
    const uri = schema === outer.root || address === "" ? undefined : joinUri(outer.uri, address);
    const resource = uri === undefined ? outer : this.#add(schema, uri, dialect);
    const dynamic = stringAt(schema, "$dynamicAnchor");
    for (const name of [decodeUri(fragment), stringAt(schema, "$anchor"), dynamic]) {
      if (name && !resource.anchors.has(name)) resource.anchors.set(name, schema);
    }
    if (dynamic) resource.dynamicAnchors.set(dynamic, schema);
    if (schema.$recursiveAnchor === true && isObject(resource.root) && schema === resource.root) {
      resource.dynamicAnchors.set("", schema);
    }
    return resource;
  }
}

/** The dynamic anchors in force. The outermost resource to declare a name keeps it. */
export class DynamicScope {
  readonly #owners: Map<string, Resource>;
  readonly #inner = new Map<Resource, DynamicScope>();

  constructor(owners = new Map<string, Resource>()) {
    this.#owners = owners;
  }

  ownerOf(name: string): Resource | undefined {
    return this.#owners.get(name);
  }

  /** The same object whenever nothing changes, so that schemas are shared wherever they can be. */
  entering(resource: Resource): DynamicScope {
    if (resource.dynamicAnchors.size === 0) return this;
    const fresh = [...resource.dynamicAnchors.keys()].filter((name) => !this.#owners.has(name));
    if (fresh.length === 0) return this;
    const added = fresh.map((name): [string, Resource] => [name, resource]);
    const scope =
      this.#inner.get(resource) ?? new DynamicScope(new Map([...this.#owners, ...added]));
    this.#inner.set(resource, scope);
    return scope;
  }
}
