import { extentOf } from "../../source/extent.ts";
import {
  isContainer,
  isObject,
  type Json,
  type JsonObject,
  objectAt,
} from "../../source/json-value.ts";
import { limits } from "../../source/limits.ts";
import { inheritOrigin } from "../../source/origin.ts";
import type { Report } from "../../source/problem.ts";
import type { Span } from "../../source/source-file.ts";
import { formatPointer } from "../pointer.ts";
import { markRecursion } from "../recursion.ts";
import { isOpenApiDocument } from "./dialects.ts";
import type { Holes } from "./holes.ts";
import type { Homes } from "./homes.ts";
import type { Inheritance } from "./inheritance.ts";
import { type Documents, isMiss, type Locator, type Miss, type Target } from "./locator.ts";
import { componentsPath, type Surroundings } from "./mappings.ts";
import { type Context, type Reading, type Readings, type Route, START } from "./readings.ts";
import type { Resource } from "./resources.ts";
import { type Role, settleRole } from "./roles.ts";

/** A target beyond these stays behind its `$ref`, so that no schema is huge when walked as a tree. */
const INLINED = { values: 10_000, depth: 60 };

const NAMED_SCHEMA = /#\/(components\/schemas|definitions)\/[^/]+$/;
const OTHER_COMPONENT =
  /#\/(components\/)?(responses|requestBodies|parameters|headers|examples)\/[^/]+$/;

function isOtherComponent(reference: string, raw: Json): boolean {
  const hasOwnField = isObject(raw) && (raw.content ?? raw.schema ?? raw.value) !== undefined;
  return hasOwnField && OTHER_COMPONENT.test(reference);
}

/** What the parts of a resolver share. */
export interface ResolverState {
  files: Documents;
  report: Report;
  locator: Locator;
  inheritance: Inheritance;
  homes: Homes;
  holes: Holes;
  readings: Readings;
}

/** Follows references, and decides which are replaced by their targets and which remain. */
export class Follower {
  /** The files that another refers to. */
  readonly referenced = new Set<string>();
  /** The written values that a reference leads to. */
  readonly targets = new Set<Json>();
  /** The OpenAPI document that is being resolved, whose components a discriminator may name. */
  api: Resource | undefined;
  readonly #report: Report;
  readonly #locator: Locator;
  readonly #inheritance: Inheritance;
  readonly #homes: Homes;
  readonly #holes: Holes;
  readonly #readings: Readings;
  readonly #read: (reading: Reading, route: Route) => Json;
  /** The targets of remaining references, which are resolved once the present walk has ended. */
  readonly #deferred: Reading[] = [];
  readonly #unfetched = new Set<string>();

  constructor(shared: ResolverState, read: (reading: Reading, route: Route) => Json) {
    this.#report = shared.report;
    this.#locator = shared.locator;
    this.#inheritance = shared.inheritance;
    this.#homes = shared.homes;
    this.#holes = shared.holes;
    this.#readings = shared.readings;
    this.#read = read;
  }

  finish(): void {
    for (let next = this.#deferred.pop(); next; next = this.#deferred.pop())
      this.#read(next, START);
  }

  /** A miss is reported. */
  locate(reference: string, span: Span, { resource, role }: Context): Target | undefined {
    const found = this.#locator.locate(reference, resource);
    if (isMiss(found)) {
      this.#reportMiss(found, span, role);
      const file = this.#locator.fileBeside(reference, resource.document.file);
      if (file !== undefined) this.referenced.add(file);
      return undefined;
    }
    if (role === "schema" && isOtherComponent(reference, found.raw)) {
      const message = `A schema must stand here, but the $ref "${reference}" leads to another kind of object.`;
      const hint =
        'Refer to the "schema" inside it, or move the $ref to where such an object goes.';
      this.#report({ code: "bad-schema", span, message, hint });
      return undefined;
    }
    this.targets.add(found.raw);
    const { file, root } = found.resource.document;
    if (file !== resource.document.file) {
      this.referenced.add(file);
      this.#inheritance.noteReference(
        file,
        root.dialect,
        found.raw === root.root ? role : undefined,
      );
    }
    return found;
  }

  /** One warning is enough for a remote schema, and for all the remote examples of one host. */
  #reportMiss({ code, message, remote }: Miss, span: Span, role: Role): void {
    if (code === undefined) return;
    if (!remote) {
      this.#report({ code, span, message });
      return;
    }
    const address = role === "data" ? remote.origin : remote.href;
    if (this.#unfetched.has(address)) return;
    this.#unfetched.add(address);
    const hint = 'Keep a copy among the files, and give it that "$id" or refer to it by its path.';
    this.#report({ code, span, message, hint, severity: "warning" });
  }

  follow(reference: string, span: Span, context: Context, route: Route): Json {
    const target = this.locate(reference, span, context);
    const isShared = context.role === "object" && target && this.#isSchema(reference, target);
    if (!isShared) return this.inline(target, span, context, route);
    return this.inline(target, span, { ...context, role: "schema" }, { ...route, mayLink: true });
  }

  /** An extension that refers to a schema shares it, and makes no copy of its own. */
  #isSchema(reference: string, { raw, resource }: Target): boolean {
    if (NAMED_SCHEMA.test(reference) && isOpenApiDocument(resource.root)) return true;
    const isInSchema = this.#readings.active.some(({ context }) => context.role === "schema");
    return isInSchema && settleRole("unknown", raw) === "schema";
  }

  readingAt({ raw, resource, dialect }: Target, from: Context): Reading | undefined {
    const context = { ...from, resource, dialect, scope: from.scope.entering(resource) };
    return isContainer(raw) ? this.#readings.of(raw, context) : undefined;
  }

  /** The target's value, or a remaining reference to it. */
  inline(target: Target | undefined, span: Span, context: Context, route: Route): Json {
    if (!target) return this.#holes.make();
    const reading = this.readingAt(target, context);
    if (!reading) return target.raw;
    const isSchema = reading.context.role === "schema";
    const mayLink = isSchema && route.mayLink;
    if (reading.descents !== undefined) {
      if (this.#isFiniteLoop(reading, route)) return this.link(reading);
      const message =
        "This $ref leads back to itself without passing through a property or an item.";
      return this.#holes.report("ref-cycle", span, message);
    }
    if (reading.value === undefined) {
      const unfinished = mayLink && this.#readings.unfinishedWithin(reading, this.#locator);
      const closesLoop = unfinished && this.#isFiniteLoop(unfinished, route);
      if (closesLoop || (mayLink && this.#readings.active.length > INLINED.depth))
        return this.link(reading);
      if (this.#readings.active.length > limits.resolvedDepth) return this.#holes.tooDeep(span);
    }
    const value = this.#read(reading, { descents: route.descents, mayLink: false });
    if (!isSchema || !isContainer(value)) return value;
    const { values, depth } = extentOf(value);
    const isLarge = mayLink
      ? values > INLINED.values || depth > INLINED.depth
      : values > limits.expandedValues * 10;
    return isLarge ? this.link(reading) : value;
  }

  /** A parent may list as its choices the schemas that extend it, if a discriminator picks one. */
  #isFiniteLoop(start: Reading, { descents }: Route): boolean {
    if (start.descents !== descents) return true;
    const loop = this.#readings.active.slice(this.#readings.active.lastIndexOf(start));
    return loop.some(({ raw }) => isObject(raw) && raw.discriminator !== undefined);
  }

  link(reading: Reading): JsonObject {
    const home = this.#homes.of(reading.raw);
    const reference = { $ref: home ? home.file + formatPointer(home.path) : "#" };
    markRecursion(reference, () => reading.value);
    if (reading.value === undefined && reading.descents === undefined) this.#deferred.push(reading);
    return inheritOrigin(reference, reading.raw);
  }

  surroundings(context: Context): Surroundings {
    const homes = [context.resource.document.root, ...(this.api ? [this.api] : [])];
    const defer = (target: Target | undefined): (() => Json | undefined) => {
      const reading = target && this.readingAt(target, context);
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
        const inApi = isLocal ? undefined : this.api && this.#locator.locate(reference, this.api);
        return defer(inApi && !isMiss(inApi) ? inApi : this.locate(reference, span, context));
      },
      component: (name) => {
        const target = homes.flatMap(componentsOf).find(([other]) => other === name)?.[1];
        return target && defer(target);
      },
      components: () => {
        const named = homes
          .flatMap(componentsOf)
          .map(([name, target]) => ({ name, find: defer(target) }));
        this.finish();
        return new Map(named.map(({ name, find }) => [name, objectAt(find()) ?? {}]));
      },
    };
  }
}
