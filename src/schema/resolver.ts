import { extentOf } from "../source/extent.ts";
import {
  isContainer,
  isObject,
  type Json,
  type JsonContainer,
  type JsonObject,
  objectAt,
  setMember,
  stringAt,
} from "../source/json-value.ts";
import { limits } from "../source/limits.ts";
import { headOf, inheritOrigin, valueSpan } from "../source/origin.ts";
import type { Problem, Report } from "../source/problem.ts";
import type { Span } from "../source/source-file.ts";
import { labelAsNumber } from "../source/yaml/scalars.ts";
import { asSchema } from "./keywords.ts";
import { formatPointer } from "./pointer.ts";
import { DRAFT_2020, dialectNamed, isOpenApiDocument } from "./read/dialects.ts";
import { Holes } from "./read/holes.ts";
import { type Home, Homes } from "./read/homes.ts";
import {
  combinesParts,
  DECLARES,
  declaredIn,
  includesFile,
  markMeaning,
  mentionsInclusion,
} from "./read/inclusion.ts";
import { Inheritance } from "./read/inheritance.ts";
import { type Documents, isMiss, Locator, type Target } from "./read/locator.ts";
import { componentsPath, type Surroundings, withMapping } from "./read/mappings.ts";
import { appliesInPlace, type Context, type Reading, Readings } from "./read/readings.ts";
import { Document, DynamicScope, type Resource, splitReference } from "./read/resources.ts";
import { isReference, itemRole, memberRole, type Role, settleRole } from "./read/roles.ts";
import { copyOf } from "./read/sharing.ts";
import { joinSiblings, overlay, withoutConstraints } from "./read/siblings.ts";
import { upgrade } from "./read/upgrade.ts";
import { markRecursion } from "./recursion.ts";

export type { Documents, Home };

/** A target beyond these stays behind its `$ref`, so that no schema is huge when walked as a tree. */
const INLINED = { values: 10_000, depth: 60 };

/** A `$ref` with keys beside it. `siblings` has only those that its dialect reads. */
export interface Reference {
  target: JsonObject;
  siblings: JsonObject;
}

/** How the walk came to a value. */
interface Route {
  /** Steps into a property or an item, or anything else that is not the same value again. */
  descents: number;
  /** Whether a `$ref` here may stay in place. A named schema's own `allOf` must show its members. */
  mayLink: boolean;
}

const START: Route = { descents: 0, mayLink: false };

const holdsExamples = (role: Role): boolean => role === "data" || role === "examples";

/**
 * Reads a file into the model: each `$ref` replaced by its target, and each schema spelt as JSON Schema
 * 2020-12. Targets are shared, not copied.
 */
export class Resolver {
  readonly #files: Documents;
  readonly #report: Report;
  readonly #locator: Locator;
  readonly #inheritance: Inheritance;
  readonly #homes: Homes;
  readonly #readings = new Readings();
  readonly #holes = new Holes();
  readonly #noScope = new DynamicScope();
  /** What each copy was made from. */
  readonly #written = new Map<JsonContainer, JsonContainer>();
  /** How many values a copy stands for, with each schema in it counted as one. */
  readonly #sizes = new Map<JsonContainer, number>();
  readonly #references = new Map<JsonContainer, Reference>();
  readonly #referenced = new Set<string>();
  readonly #foreign = new Set<string>();
  readonly #active: Reading[] = [];
  /** The targets of remaining references, which are resolved once the present walk has ended. */
  readonly #deferred: Reading[] = [];
  /** The OpenAPI document that is being resolved, whose components a discriminator may name. */
  #api: Resource | undefined;

  constructor(files: Documents, report: Report) {
    this.#files = files;
    this.#report = report;
    this.#locator = new Locator(files);
    this.#inheritance = new Inheritance(files, this.#locator);
    this.#homes = new Homes((file) => files.raw(file));
  }

  homeOf(value: JsonContainer): Home | undefined {
    return this.#homes.of(this.writtenOf(value));
  }

  /** The value as it stands in its file. */
  writtenOf(value: JsonContainer): JsonContainer {
    return this.#written.get(value) ?? value;
  }

  referenceOf(value: JsonContainer): Reference | undefined {
    return this.#references.get(value);
  }

  /** Whether a `$ref` in it failed, so that part of it is missing. */
  isIncomplete(value: Json): boolean {
    return this.#holes.isIn(value);
  }

  isReferenced(file: string): boolean {
    return this.#referenced.has(file);
  }

  /** `raw` is the file's value or a part of it. Without `kind`, its referrers or its looks say what it is. */
  resolve(raw: Json, file: string, kind?: "schema" | "example"): Json {
    const context = this.#contextOf(file, kind);
    const { resource } = context;
    this.#api = isOpenApiDocument(resource.root) ? resource : undefined;
    return this.#finish(this.#visit(raw, context, START));
  }

  /** The schema that a `$ref` in a file, which may be a page, would name. A miss is not reported. */
  schemaAt(reference: string, from: string): JsonObject | undefined {
    const beside = this.#locator.fileBeside(reference, from);
    const dialect = beside === undefined ? DRAFT_2020 : this.#inheritance.dialectOf(beside);
    const { root } = new Document(from, {}, dialect);
    const target = this.#locator.locate(reference, root);
    if (isMiss(target)) return undefined;
    const { document } = target.resource;
    const scope = this.#noScope.entering(document.root);
    const outer = { role: "schema" as const, resource: root, dialect, scope, declared: 0 };
    const reading = this.#readingAt(target, outer);
    return asSchema(reading ? this.#finish(this.#read(reading, START)) : target.raw);
  }

  /** Reads resolved keywords that stand outside a schema, as those of an OpenAPI 2.0 parameter do. */
  schemaFrom(keywords: JsonObject, file: string): JsonObject {
    return upgrade(keywords, this.#inheritance.dialectOf(file), this.#reportOnce);
  }

  #contextOf(file: string, kind?: "schema" | "example"): Context {
    const whole = this.#files.raw(file) ?? null;
    const { root } = this.#locator.documentOf(file, whole, this.#inheritance.dialectOf(file));
    const declaresItself = isOpenApiDocument(whole) || dialectNamed(stringAt(whole, "$schema"));
    const byPath = file.includes("/examples/") ? "data" : "unknown";
    const guessed = declaresItself ? "unknown" : (this.#inheritance.roleOf(file) ?? byPath);
    const role = kind === "example" ? "data" : (kind ?? guessed);
    const scope = this.#noScope.entering(root);
    return { role, resource: root, dialect: root.dialect, scope, declared: DECLARES.nothing };
  }

  #finish(value: Json): Json {
    for (let next = this.#deferred.pop(); next; next = this.#deferred.pop()) {
      this.#read(next, START);
    }
    return value;
  }

  /** A keyword that is foreign to a dialect is a habit of its author, so one warning is enough. */
  readonly #reportOnce = (problem: Problem): void => {
    if (this.#foreign.has(problem.message)) return;
    if (problem.code === "foreign-keyword") this.#foreign.add(problem.message);
    this.#report(problem);
  };

  #readingOf(raw: JsonContainer, outer: Context): Reading {
    const role = settleRole(outer.role, raw);
    if (role !== "schema") {
      return this.#readings.of(raw, role === outer.role ? outer : { ...outer, role });
    }
    const resource = outer.resource.document.resourceOf(raw) ?? outer.resource;
    const dialect = dialectNamed(stringAt(raw, "$schema")) ?? outer.dialect;
    const scope = outer.scope.entering(resource);
    return this.#readings.of(raw, { role, resource, dialect, scope, declared: DECLARES.nothing });
  }

  #visit(raw: Json, context: Context, route: Route): Json {
    if (!isContainer(raw)) return raw;
    const reading = this.#readingOf(raw, context);
    // A pointer has led to a value around the one that is being resolved.
    return reading.descents === undefined ? this.#read(reading, route) : this.#link(reading);
  }

  #read(reading: Reading, route: Route): Json {
    if (reading.value !== undefined) return reading.value;
    const { raw, context } = reading;
    reading.descents = route.descents;
    this.#active.push(reading);
    const value = Array.isArray(raw)
      ? this.#items(raw, context, route)
      : this.#object(raw, context, route);
    this.#active.pop();
    reading.descents = undefined;
    const isBareReference = isReference(raw) && Object.keys(raw).length === 1;
    const isOwnCopy = value !== raw && isContainer(value) && !isBareReference;
    if (isOwnCopy) this.#written.set(value, raw);
    reading.value = isOwnCopy ? this.#withinLimits(value, reading) : value;
    return reading.value;
  }

  #items(raw: Json[], context: Context, route: Route): Json[] {
    if (!raw.some(isContainer)) return raw;
    const inner = { ...context, role: itemRole(context.role) };
    const values = raw.map((item) => this.#visit(item, inner, route));
    if (values.every((value, index) => value === raw[index])) return raw;
    return copyOf(raw, values, () => inheritOrigin(values, raw));
  }

  #object(raw: JsonObject, context: Context, route: Route): Json {
    const target = this.#isInclusion(raw, context)
      ? this.#reference(String(raw.$ref), valueSpan(raw, "$ref"), context, route)
      : undefined;
    if (target !== undefined && Object.keys(raw).length === 1) return target;
    const own = this.#members(raw, context, route, target);
    if (context.role === "schema") return this.#schema(raw, own, target, context, route);
    if (target !== undefined && !isObject(target)) return target;
    const object = target ? this.#joined(own, target, () => overlay(target, own)) : own;
    return context.role === "data" ? this.#withMarkedAllOf(raw, object, context) : object;
  }

  #isInclusion(raw: JsonObject, { role, declared, resource }: Context): boolean {
    if (!isReference(raw)) return false;
    if (role !== "data") return true;
    if (declared & DECLARES.$ref) return false;
    return includesFile(raw.$ref, resource.document.file, this.#locator, this.#files);
  }

  /** The object's own members, without a `$ref` that has led to `target`. */
  #members(raw: JsonObject, context: Context, route: Route, target: Json | undefined): JsonObject {
    const { role, dialect } = context;
    const keys = Object.keys(raw).filter((key) => target === undefined || key !== "$ref");
    const values = keys.map((key) => raw[key] ?? null);
    const examples: [index: number, role: Role][] = [];
    values.forEach((member, index) => {
      const key = keys[index] ?? "";
      if (!isContainer(member)) {
        if (role === "data") values[index] = labelAsNumber(raw, key) ?? member;
        return;
      }
      const inner = memberRole(role, key, member, dialect);
      const startsExamples = holdsExamples(inner) && (role === "schema" || role === "object");
      if (startsExamples && mentionsInclusion(member)) examples.push([index, inner]);
      else
        values[index] = this.#visit(member, { ...context, role: inner }, stepOf(route, role, key));
    });
    if (examples.length > 0) {
      // What an example's keys mean depends on the schema beside it.
      const beside = Object.fromEntries(keys.map((key, index) => [key, values[index] ?? null]));
      const declared = declaredIn(beside) | declaredIn(target ?? null);
      for (const [index, inner] of examples) {
        const step = stepOf(route, role, "example");
        values[index] = this.#visit(
          values[index] ?? null,
          { ...context, role: inner, declared },
          step,
        );
      }
    }
    const isUnchanged = keys.every((key, index) => values[index] === raw[key]);
    if (isUnchanged && target === undefined) return raw;
    return copyOf(raw, values, () => {
      const copy: JsonObject = {};
      for (const [index, key] of keys.entries()) setMember(copy, key, values[index] ?? null);
      return inheritOrigin(copy, raw);
    });
  }

  #joined(own: JsonObject, target: JsonObject, join: () => JsonObject): JsonObject {
    const joined = copyOf(own, [target], join);
    this.#holes.inherit(joined, target);
    this.#references.set(joined, { target, siblings: own });
    return joined;
  }

  #withMarkedAllOf(raw: JsonObject, object: JsonObject, { declared }: Context): JsonObject {
    const { allOf } = object;
    if (!Array.isArray(raw.allOf) || !Array.isArray(allOf)) return object;
    const marked = inheritOrigin([...allOf], allOf);
    const isParts = !(declared & DECLARES.allOf) && combinesParts(raw, object);
    markMeaning(marked, isParts ? "parts" : "data");
    const copy = inheritOrigin({ ...object, allOf: marked }, object);
    this.#holes.inherit(copy, object);
    return copy;
  }

  #schema(
    raw: JsonObject,
    own: JsonObject,
    found: Json | undefined,
    context: Context,
    route: Route,
  ): Json {
    const { dialect } = context;
    const target = asSchema(found);
    if (found !== undefined && !target) return found;
    const read =
      target && !dialect.readsBesideRef
        ? withoutConstraints(target, own, dialect, this.#report)
        : own;
    let schema = this.#withDynamicTarget(upgrade(read, dialect, this.#reportOnce), context, route);
    if (schema.discriminator) schema = withMapping(raw, schema, this.#surroundings(context));
    return target ? this.#joined(schema, target, () => joinSiblings(target, schema)) : schema;
  }

  /** A dynamic reference is settled here, so a schema is read once for each way it can be extended. */
  #withDynamicTarget(schema: JsonObject, context: Context, route: Route): JsonObject {
    const keyword = context.dialect.draft === 2019 ? "$recursiveRef" : "$dynamicRef";
    const reference = stringAt(schema, keyword);
    if (reference === undefined) return schema;
    const span = valueSpan(schema, keyword);
    let found = this.#locate(reference, span, context);
    const [, name] = splitReference(reference);
    const owner = found?.resource.dynamicAnchors.has(name) && context.scope.ownerOf(name);
    if (owner) {
      found = {
        raw: owner.dynamicAnchors.get(name) ?? {},
        resource: owner,
        dialect: owner.dialect,
      };
    }
    const target = asSchema(this.#inline(found, span, context, route)) ?? {};
    const { [keyword]: _, ...siblings } = schema;
    inheritOrigin(siblings, schema);
    return this.#joined(siblings, target, () => joinSiblings(target, siblings));
  }

  #locate(reference: string, span: Span, { resource, role }: Context): Target | undefined {
    const found = this.#locator.locate(reference, resource);
    if (isMiss(found)) {
      if (found.code) this.#report({ code: found.code, span, message: found.message });
      const file = this.#locator.fileBeside(reference, resource.document.file);
      if (file !== undefined) this.#referenced.add(file);
      return undefined;
    }
    const { file, root } = found.resource.document;
    if (file !== resource.document.file) {
      this.#referenced.add(file);
      this.#inheritance.noteReference(
        file,
        root.dialect,
        found.raw === root.root ? role : undefined,
      );
    }
    return found;
  }

  #reference(reference: string, span: Span, context: Context, route: Route): Json {
    return this.#inline(this.#locate(reference, span, context), span, context, route);
  }

  #readingAt({ raw, resource, dialect }: Target, from: Context): Reading | undefined {
    const context = { ...from, resource, dialect, scope: from.scope.entering(resource) };
    return isContainer(raw) ? this.#readingOf(raw, context) : undefined;
  }

  /** The target's value, or a remaining reference to it. */
  #inline(target: Target | undefined, span: Span, context: Context, route: Route): Json {
    if (!target) return this.#holes.make();
    const reading = this.#readingAt(target, context);
    if (!reading) return target.raw;
    const isSchema = reading.context.role === "schema";
    const mayLink = isSchema && route.mayLink;
    if (reading.descents !== undefined) {
      if (this.#isFiniteLoop(reading, route)) return this.#link(reading);
      const message =
        "This $ref leads back to itself without passing through a property or an item.";
      return this.#fail("ref-cycle", span, message);
    }
    if (reading.value === undefined) {
      const unfinished = mayLink && this.#readings.unfinishedWithin(reading, this.#locator);
      const closesLoop = unfinished && this.#isFiniteLoop(unfinished, route);
      if (closesLoop || (mayLink && this.#active.length > INLINED.depth))
        return this.#link(reading);
      if (this.#active.length > limits.resolvedDepth) return this.#tooDeep(span);
    }
    const value = this.#read(reading, { descents: route.descents, mayLink: false });
    if (!isSchema || !isContainer(value)) return value;
    const { values, depth } = extentOf(value);
    const isLarge = mayLink
      ? values > INLINED.values || depth > INLINED.depth
      : values > limits.expandedValues * 10;
    return isLarge ? this.#link(reading) : value;
  }

  /** A parent may list as its choices the schemas that extend it, if a discriminator picks one. */
  #isFiniteLoop(start: Reading, { descents }: Route): boolean {
    if (start.descents !== descents) return true;
    const loop = this.#active.slice(this.#active.lastIndexOf(start));
    return loop.some(({ raw }) => isObject(raw) && raw.discriminator !== undefined);
  }

  #link(reading: Reading): JsonObject {
    const home = this.#homes.of(reading.raw);
    const reference = { $ref: home ? home.file + formatPointer(home.path) : "#" };
    markRecursion(reference, () => reading.value);
    if (reading.value === undefined && reading.descents === undefined) this.#deferred.push(reading);
    return inheritOrigin(reference, reading.raw);
  }

  #surroundings(context: Context): Surroundings {
    const homes = [context.resource.document.root, ...(this.#api ? [this.#api] : [])];
    const defer = (target: Target | undefined): (() => Json | undefined) => {
      const reading = target && this.#readingAt(target, context);
      if (reading) this.#deferred.push(reading);
      return () => reading?.value;
    };
    const componentsOf = (resource: Resource): [string, Target][] =>
      Object.entries(objectAt(resource.root, ...componentsPath(resource.root)) ?? {}).map(
        ([name, raw]) => [name, { raw, resource, dialect: resource.dialect }],
      );
    return {
      follow: (reference, span) => {
        // Bundlers read `#/components/...` in any file of an API as a part of its root document.
        const isLocal = !isMiss(this.#locator.locate(reference, context.resource));
        const inApi = isLocal ? undefined : this.#api && this.#locator.locate(reference, this.#api);
        return defer(inApi && !isMiss(inApi) ? inApi : this.#locate(reference, span, context));
      },
      component: (name) => {
        const target = homes.flatMap(componentsOf).find(([other]) => other === name)?.[1];
        return target && defer(target);
      },
      components: () => {
        const named = homes
          .flatMap(componentsOf)
          .map(([name, target]) => ({ name, find: defer(target) }));
        this.#finish(null);
        return new Map(named.map(({ name, find }) => [name, objectAt(find()) ?? {}]));
      },
    };
  }

  /** Sharing a schema costs nothing. Anything else is written out wherever it is shown. */
  #withinLimits(value: JsonContainer, { raw, context }: Reading): Json {
    if (extentOf(value).depth > limits.resolvedDepth) return this.#tooDeep(headOf(raw));
    let size = 1;
    if (context.role !== "schema") {
      for (const member of Object.values(value)) {
        size += isContainer(member) ? (this.#sizes.get(member) ?? extentOf(member).values) : 1;
      }
    }
    this.#sizes.set(value, size);
    if (size <= limits.expandedValues || context.role === "schemas") return value;
    const message = `With each $ref expanded, this is over the limit of ${limits.expandedValues} values.`;
    return this.#fail("limit-exceeded", headOf(raw), message);
  }

  #tooDeep(span: Span): JsonObject {
    const message = `With each $ref expanded, this is nested deeper than the limit of ${limits.resolvedDepth} levels.`;
    return this.#fail("limit-exceeded", span, message);
  }

  #fail(code: string, span: Span, message: string): JsonObject {
    this.#report({ code, span, message });
    return this.#holes.make();
  }
}

/** The route to a member of a value with this role. */
function stepOf(route: Route, role: Role, key: string): Route {
  if (role === "schemas") return route;
  const isSameValue = role === "schema" ? appliesInPlace(key) : role === "data" && key === "allOf";
  const namesSchemas = role !== "schema" || key === "$defs" || key === "definitions";
  return {
    descents: route.descents + Number(!isSameValue),
    mayLink: !namesSchemas && (route.mayLink || key !== "allOf"),
  };
}
