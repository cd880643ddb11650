/** Works out which schemas a `discriminator` selects. */
import { posix } from "node:path";
import {
  isObject,
  type Json,
  type JsonObject,
  listAt,
  objectAt,
  stringAt,
} from "../../source/json-value.ts";
import { inheritOrigin, valueSpan } from "../../source/origin.ts";
import type { Span } from "../../source/source-file.ts";
import { conjunctsOf } from "../combined.ts";
import { type Discriminator, setDiscriminator } from "../discriminator.ts";
import { formatPointer, parsePointer } from "../pointer.ts";
import { recursionTarget } from "../recursion.ts";
import { splitReference } from "./resources.ts";
import { isReference } from "./roles.ts";

export interface Surroundings {
  /** The schema that a reference names, once loading is done. A miss is reported at the span. */
  follow(reference: string, span: Span): () => Json | undefined;
  /** The same, for the name of a component. Nothing if no document has one of that name. */
  component(name: string): (() => Json | undefined) | undefined;
  /** The resolved components of the API, by name. */
  components(): Map<string, JsonObject>;
}

/** Where a document keeps its named schemas. */
export function componentsPath(document: Json): string[] {
  return objectAt(document, "definitions") ? ["definitions"] : ["components", "schemas"];
}

function nameOf(reference: string): string {
  const [address, fragment] = splitReference(reference);
  return parsePointer(fragment).at(-1) ?? posix.parse(address).name;
}

function findTarget(holder: JsonObject, key: string, around: Surroundings): () => Json | undefined {
  const written = stringAt(holder, key);
  if (written === undefined) return () => holder[key];
  const isName = /^[\w.-]+$/.test(written);
  const named = isName ? around.component(written) : undefined;
  const isBareName = isName && !/\.(ya?ml|json)$/i.test(written);
  const reference = isBareName ? formatPointer(["components", "schemas", written]) : written;
  return named ?? around.follow(reference, valueSpan(holder, key));
}

/** The schemas that need no mapping: the members of the choice, or else those that extend the schema. */
function implicitTargets(
  raw: JsonObject,
  schema: JsonObject,
  around: Surroundings,
): [string | undefined, JsonObject][] {
  const members = ["oneOf", "anyOf"].flatMap((keyword) =>
    listAt(raw, keyword).flatMap((written, index): [string | undefined, JsonObject][] => {
      const member = objectAt(schema, keyword, String(index));
      const name = isReference(written) ? nameOf(written.$ref) : undefined;
      return member ? [[name, recursionTarget(member) ?? member]] : [];
    }),
  );
  if (members.length > 0) return members;
  const isHeir = (component: JsonObject): boolean =>
    conjunctsOf(component)
      .slice(1)
      .some((part) => part.discriminator === schema.discriminator);
  return [...around.components()].filter(([, component]) => isHeir(component));
}

/** A copy of the schema whose discriminator knows what it selects. */
export function withMapping(
  raw: JsonObject,
  resolved: JsonObject,
  around: Surroundings,
): JsonObject {
  const written = objectAt(resolved, "discriminator");
  const propertyName = stringAt(written, "propertyName");
  if (!written || propertyName === undefined) return resolved;
  const keyword = inheritOrigin({ ...written }, written);
  const schema = inheritOrigin({ ...resolved, discriminator: keyword }, resolved);
  const listed = objectAt(written, "mapping") ?? {};
  const explicit = Object.keys(listed).map((tag) => ({
    tag,
    find: findTarget(listed, tag, around),
  }));
  const findFallback = findTarget(written, "defaultMapping", around);

  setDiscriminator(keyword, (): Discriminator => {
    const mapping = new Map<string, JsonObject>();
    for (const { tag, find } of explicit) {
      const target = find();
      if (isObject(target)) mapping.set(tag, target);
    }
    let isComplete = mapping.size === explicit.length;
    const mapped = new Set(mapping.values());
    const implicit = implicitTargets(raw, schema, around);
    for (const [name, target] of implicit) {
      if (mapped.has(target)) continue;
      if (name === undefined) isComplete = false;
      else if (!mapping.has(name)) mapping.set(name, target);
    }
    // A parent with no mapping may be meant itself, or have heirs in documents that were not read.
    const isChoice = resolved.oneOf !== undefined || resolved.anyOf !== undefined;
    isComplete &&= mapping.size > 0 && (isChoice || explicit.length > 0);
    return { propertyName, mapping, fallback: objectAt(findFallback()), isComplete };
  });
  return schema;
}
