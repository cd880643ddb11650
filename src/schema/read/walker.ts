import { extentOf } from "../../source/extent.ts";
import {
  isContainer,
  isObject,
  type Json,
  type JsonContainer,
  type JsonObject,
  setMember,
  stringAt,
} from "../../source/json-value.ts";
import { limits } from "../../source/limits.ts";
import { headOf, inheritOrigin, originOf, setOrigin, valueSpan } from "../../source/origin.ts";
import type { Problem, Report } from "../../source/problem.ts";
import type { SourceFile } from "../../source/source-file.ts";
import { labelAsNumber } from "../../source/yaml/scalars.ts";
import { asSchema } from "../keywords.ts";
import { Follower, type ResolverState } from "./follower.ts";
import type { Holes } from "./holes.ts";
import {
  combinesParts,
  DECLARES,
  declaredIn,
  includesFile,
  markMeaning,
  mentionsInclusion,
} from "./inclusion.ts";
import type { Documents, Locator } from "./locator.ts";
import { withMapping } from "./mappings.ts";
import { type Context, type Reading, type Readings, type Route, stepOf } from "./readings.ts";
import { splitReference } from "./resources.ts";
import { isReference, itemRole, memberRole, type Role } from "./roles.ts";
import { copyOf } from "./sharing.ts";
import { joinSiblings, overlay, withoutConstraints } from "./siblings.ts";
import { upgrade } from "./upgrade.ts";

/** A `$ref` with keys beside it. `siblings` has only those that its dialect reads. */
export interface Reference {
  target: JsonObject;
  siblings: JsonObject;
}

const holdsExamples = (role: Role): boolean => role === "data" || role === "examples";

/** A member that is a whole file's text stands in that file. */
function withTextOrigins(
  copy: JsonObject,
  raw: JsonObject,
  texts: Map<string, SourceFile>,
): JsonObject {
  setOrigin(copy, {
    head: headOf(raw),
    member(key) {
      const [written, file] = [originOf(raw)?.member(key), texts.get(key)];
      return file ? { ...written, value: { file, start: 0, end: file.text.length } } : written;
    },
  });
  return copy;
}

/** Walks a parsed value, and copies only those parts of it that have to change. */
export class Walker {
  readonly follower: Follower;
  /** What each copy was made from. */
  readonly written = new Map<JsonContainer, JsonContainer>();
  readonly references = new Map<JsonContainer, Reference>();
  readonly #files: Documents;
  readonly #report: Report;
  readonly #locator: Locator;
  readonly #holes: Holes;
  readonly #readings: Readings;
  /** How many values a copy stands for, with each schema in it counted as one. */
  readonly #sizes = new Map<JsonContainer, number>();
  readonly #foreign = new Set<string>();

  constructor(shared: ResolverState) {
    this.#files = shared.files;
    this.#report = shared.report;
    this.#locator = shared.locator;
    this.#holes = shared.holes;
    this.#readings = shared.readings;
    this.follower = new Follower(shared, (reading, route) => this.read(reading, route));
  }

  /** A keyword that is foreign to a dialect is a habit of its author, so one warning is enough. */
  readonly reportOnce = (problem: Problem): void => {
    if (this.#foreign.has(problem.message)) return;
    if (problem.code === "foreign-keyword") this.#foreign.add(problem.message);
    this.#report(problem);
  };

  visit(raw: Json, context: Context, route: Route): Json {
    if (!isContainer(raw)) return raw;
    const reading = this.#readings.of(raw, context);
    // A pointer has led to a value around the one that is being resolved.
    return reading.descents === undefined ? this.read(reading, route) : this.follower.link(reading);
  }

  read(reading: Reading, route: Route): Json {
    if (reading.value !== undefined) return reading.value;
    const { raw, context } = reading;
    reading.descents = route.descents;
    this.#readings.active.push(reading);
    const value = Array.isArray(raw)
      ? this.#items(raw, context, route)
      : this.#object(raw, context, route);
    this.#readings.active.pop();
    reading.descents = undefined;
    const isBareReference = isReference(raw) && Object.keys(raw).length === 1;
    const isOwnCopy = value !== raw && isContainer(value) && !isBareReference;
    if (isOwnCopy) this.written.set(value, raw);
    reading.value = isOwnCopy ? this.#withinLimits(value, reading) : value;
    return reading.value;
  }

  #items(raw: Json[], context: Context, route: Route): Json[] {
    if (!raw.some(isContainer)) return raw;
    const inner = { ...context, role: itemRole(context.role) };
    const values = raw.map((item) => this.visit(item, inner, route));
    if (values.every((value, index) => value === raw[index])) return raw;
    return copyOf(raw, values, () => inheritOrigin(values, raw));
  }

  #object(raw: JsonObject, context: Context, route: Route): Json {
    const target = this.#isInclusion(raw, context)
      ? this.follower.follow(String(raw.$ref), valueSpan(raw, "$ref"), context, route)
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
    const texts = new Map<string, SourceFile>();
    const examples: [index: number, role: Role][] = [];
    values.forEach((member, index) => {
      const key = keys[index] ?? "";
      if (!isContainer(member)) {
        if (role === "data") values[index] = labelAsNumber(raw, key) ?? member;
        return;
      }
      const inner = memberRole(role, key, member, dialect);
      const text = inner === "object" ? this.#includedText(key, member, context) : undefined;
      if (text) {
        texts.set(key, text);
        values[index] = text.text;
        return;
      }
      const startsExamples = holdsExamples(inner) && (role === "schema" || role === "object");
      if (startsExamples && mentionsInclusion(member)) examples.push([index, inner]);
      else
        values[index] = this.visit(member, { ...context, role: inner }, stepOf(route, role, key));
    });
    if (examples.length > 0) {
      // What an example's keys mean depends on the schema beside it.
      const beside = Object.fromEntries(keys.map((key, index) => [key, values[index] ?? null]));
      const declared = declaredIn(beside) | declaredIn(target ?? null);
      for (const [index, inner] of examples) {
        const step = stepOf(route, role, "example");
        values[index] = this.visit(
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
      return texts.size === 0 ? inheritOrigin(copy, raw) : withTextOrigins(copy, raw, texts);
    });
  }

  #includedText(key: string, member: Json, { resource }: Context): SourceFile | undefined {
    if (!isReference(member) || !/^(description|summary|source|x-.*)$/.test(key)) return undefined;
    return this.#locator.textBeside(member.$ref, resource.document.file);
  }

  #joined(own: JsonObject, target: JsonObject, join: () => JsonObject): JsonObject {
    const joined = copyOf(own, [target], join);
    this.#holes.inherit(joined, target);
    this.references.set(joined, { target, siblings: own });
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
    let schema = this.#withDynamicTarget(upgrade(read, dialect, this.reportOnce), context, route);
    if (schema.discriminator)
      schema = withMapping(raw, schema, this.follower.surroundings(context));
    return target ? this.#joined(schema, target, () => joinSiblings(target, schema)) : schema;
  }

  /** A dynamic reference is settled here, so a schema is read once for each way it can be extended. */
  #withDynamicTarget(schema: JsonObject, context: Context, route: Route): JsonObject {
    const keyword = context.dialect.draft === 2019 ? "$recursiveRef" : "$dynamicRef";
    const reference = stringAt(schema, keyword);
    if (reference === undefined) return schema;
    const span = valueSpan(schema, keyword);
    let found = this.follower.locate(reference, span, context);
    const [, name] = splitReference(reference);
    const owner = found?.resource.dynamicAnchors.has(name) && context.scope.ownerOf(name);
    if (owner) {
      found = {
        raw: owner.dynamicAnchors.get(name) ?? {},
        resource: owner,
        dialect: owner.dialect,
      };
    }
    const target = asSchema(this.follower.inline(found, span, context, route)) ?? {};
    const { [keyword]: _, ...siblings } = schema;
    inheritOrigin(siblings, schema);
    return this.#joined(siblings, target, () => joinSiblings(target, siblings));
  }

  /** Sharing a schema costs nothing. Anything else is written out wherever it is shown. */
  #withinLimits(value: JsonContainer, { raw, context }: Reading): Json {
    if (extentOf(value).depth > limits.resolvedDepth) return this.#holes.tooDeep(headOf(raw));
    let size = 1;
    if (context.role !== "schema") {
      for (const member of Object.values(value)) {
        size += isContainer(member) ? (this.#sizes.get(member) ?? extentOf(member).values) : 1;
      }
    }
    this.#sizes.set(value, size);
    if (size <= limits.expandedValues || context.role === "schemas") return value;
    const message = `With each $ref expanded, this is over the limit of ${limits.expandedValues} values.`;
    return this.#holes.report("limit-exceeded", headOf(raw), message);
  }
}
