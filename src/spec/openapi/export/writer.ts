/** Writes the objects of the model as OpenAPI 3.1 or 3.2, with no reference to another file. */
import { discriminatorOf } from "../../../schema/discriminator.ts";
import { flatten } from "../../../schema/flatten.ts";
import { keywords } from "../../../schema/keywords.ts";
import { recursionTarget } from "../../../schema/recursion.ts";
import {
  isContainer,
  isObject,
  type Json,
  type JsonObject,
  objectAt,
  stringAt,
} from "../../../source/json-value.ts";
import { inheritOrigin } from "../../../source/origin.ts";
import type { DataExample } from "../../example.ts";
import type { Address, Spec } from "../../model.ts";
import { fieldOf, type PartKind } from "../parts.ts";
import { derived, mapMembers, without } from "../reshape.ts";
import { type Components, pointerTo } from "./components.ts";
import { portableProse } from "./prose.ts";

export interface WriterOptions {
  spec: Spec;
  address: Address;
  version: "3.1" | "3.2";
  /** Writes each target in place of its `$ref`, with the keys beside the `$ref` laid over it. */
  isInlined: boolean;
  /** The URL of each `$ref` that was not read, by the gap that it left. */
  remote: Map<JsonObject, string>;
}

/** They say how references are resolved, which has been done. */
const RESOLVING_KEYS = ["$id", "$anchor", "$dynamicAnchor", "$recursiveAnchor", "$schema"];

const COLLECTION_FORMATS = new Map([
  ["spaceDelimited", "ssv"],
  ["pipeDelimited", "pipes"],
  ["tabDelimited", "tsv"],
]);

function mapContainer(container: Json, convert: (member: Json) => Json): Json {
  if (Array.isArray(container)) return inheritOrigin(container.map(convert), container);
  return isObject(container) ? mapMembers(container, convert) : container;
}

/** Leaves out what an earlier version allowed, but gave no meaning, and the export's version refuses. */
function withValidStyle(kind: PartKind, object: JsonObject, version: string): JsonObject {
  const isQuery = kind === "encoding" || object.in === "query";
  const format = COLLECTION_FORMATS.get(stringAt(object, "style") ?? "");
  const hasNoStyle = format !== undefined && (format === "tsv" || !isQuery);
  const allowsReserved =
    isQuery || (version === "3.2" && /^(path|cookie)$/.test(String(object.in)));
  return derived(object, {
    ...object,
    // Only a reference has one.
    summary: undefined,
    allowEmptyValue: isQuery ? object.allowEmptyValue : undefined,
    allowReserved: allowsReserved ? object.allowReserved : undefined,
    ...(hasNoStyle && { style: undefined, "x-collectionFormat": format }),
  });
}

export class Writer {
  readonly #components: Components;
  readonly #options: WriterOptions;
  /** What each local `externalValue` holds, by its example object. */
  readonly #external = new Map<JsonObject, DataExample>();

  constructor(components: Components, options: WriterOptions) {
    this.#components = components;
    this.#options = options;
    for (const example of options.spec.dataExamples) {
      if (example.about?.externalValue) this.#external.set(example.about, example);
    }
  }

  /** The object itself, or a reference to where it is written. */
  use(kind: PartKind, value: Json): Json {
    if (!isObject(value)) return value;
    const component = this.#components.find(kind, value);
    return component ? { $ref: pointerTo(component) } : this.write(kind, value);
  }

  write(kind: PartKind, object: JsonObject): JsonObject {
    const { spec, remote } = this.#options;
    const beside = kind === "schema" ? undefined : spec.data.resolver.referenceOf(object);
    const url = remote.get(beside?.target ?? object);
    if (url !== undefined) return { $ref: url, ...beside?.siblings };
    if (kind === "schema") return this.#schema(object);
    const target = recursionTarget(object);
    if (target) return { $ref: pointerTo(this.#components.require(kind, target)) };
    return mapMembers(this.#adjusted(kind, object), (member, key) => {
      const field = fieldOf(kind, key);
      if (field?.isMany) return mapContainer(member, (each) => this.use(field.kind, each));
      if (field) return this.use(field.kind, member);
      const isExample = key === "example" || (kind === "example" && /^(dataV|v)alue$/.test(key));
      return isExample ? this.#example(member) : this.#plain(member, key);
    });
  }

  #adjusted(kind: PartKind, object: JsonObject): JsonObject {
    const { version } = this.#options;
    if (/^(parameter|header|encoding)$/.test(kind)) return withValidStyle(kind, object, version);
    if (kind === "example") return this.#withExternalValue(object);
    const hasNoSummary =
      /^(requestBody|securityScheme|link)$/.test(kind) ||
      (kind === "response" && version === "3.1");
    return hasNoSummary ? derived(object, without(object, "summary")) : object;
  }

  /** The file that an example names is not published beside the export. */
  #withExternalValue(about: JsonObject): JsonObject {
    const example = this.#external.get(about);
    const rest = without(about, "externalValue");
    if (!example) return about;
    return derived(about, "dataValue" in rest ? rest : { ...rest, value: example.value });
  }

  #schema(schema: JsonObject): JsonObject {
    const { spec, isInlined, remote } = this.#options;
    const reference = spec.data.resolver.referenceOf(schema);
    if (reference) {
      const { target, siblings } = reference;
      const base =
        isInlined || remote.has(target) ? this.write("schema", target) : this.#referenceTo(target);
      const own = this.#keywords(siblings, schema);
      return inheritOrigin({ ...base, ...own }, base, own);
    }
    const target = recursionTarget(schema);
    const own = this.#keywords(schema, schema);
    return target ? inheritOrigin({ ...own, ...this.#referenceTo(target) }, own) : own;
  }

  #referenceTo(schema: JsonObject): { $ref: string } {
    return { $ref: pointerTo(this.#components.require("schema", schema)) };
  }

  #keywords(members: JsonObject, schema: JsonObject): JsonObject {
    const use = (inner: Json): Json => this.use("schema", inner);
    return mapMembers(members, (member, key) => {
      const shape = keywords.get(key)?.shape;
      if (RESOLVING_KEYS.includes(key) && !this.#options.isInlined) return undefined;
      if (shape === "schema") return use(member);
      if (shape === "schemas" || shape === "schema map") return mapContainer(member, use);
      if (key === "discriminator") return this.#discriminator(schema) ?? member;
      if (key === "externalDocs") return this.use("externalDocs", member);
      return /^examples?$/.test(key) ? this.#example(member) : this.#plain(member, key);
    });
  }

  /** A schema's name in the export may not be the one that selects it, so such names are mapped too. */
  #discriminator(schema: JsonObject): JsonObject | undefined {
    const [written, found] = [objectAt(schema, "discriminator"), discriminatorOf(schema)];
    if (!written || !found) return undefined;
    const explicit = objectAt(written, "mapping") ?? {};
    const entries = [...found.mapping].flatMap(([tag, target]) => {
      const component = this.#components.require("schema", target);
      return component.name === tag && !(tag in explicit) ? [] : [[tag, pointerTo(component)]];
    });
    return derived(written, {
      ...written,
      mapping: entries.length > 0 ? Object.fromEntries(entries) : undefined,
      defaultMapping: found.fallback && this.#referenceTo(found.fallback).$ref,
    });
  }

  /** Other tools do not merge the files that an example includes. */
  #example(value: Json): Json {
    return this.#options.isInlined ? value : flatten(value);
  }

  #plain(value: Json, key: string): Json {
    const { spec, address } = this.#options;
    const prose = (text: Json): Json =>
      typeof text === "string" ? portableProse(text, address) : text;
    if (key === "description" || key === "summary") return prose(value);
    if (key === spec.preset.historyKeys.changedIn) return mapContainer(value, prose);
    return this.#withLinks(value);
  }

  /** An extension may refer to a schema. */
  #withLinks(value: Json): Json {
    if (!isContainer(value)) return value;
    if (isObject(value)) {
      const component = this.#components.declared(value);
      if (component?.kind === "schema") return { $ref: pointerTo(component) };
      const target = this.#options.spec.data.resolver.referenceOf(value)?.target;
      const isOverlay = target && this.#components.declared(target)?.kind === "schema";
      if (isOverlay || recursionTarget(value)) return this.#schema(value);
    }
    return mapContainer(value, (member) => this.#withLinks(member));
  }
}
