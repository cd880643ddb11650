import { posix } from "node:path";
import { extentOf } from "../source/extent.ts";
import {
  isContainer,
  isObject,
  type Json,
  type JsonContainer,
  type JsonObject,
  type JsonPath,
  objectAt,
  stringAt,
  valueAt,
} from "../source/json-value.ts";
import { limits } from "../source/limits.ts";
import { headOf, inheritOrigin, valueSpan } from "../source/origin.ts";
import type { Report } from "../source/problem.ts";
import type { Span } from "../source/source-file.ts";
import { didYouMean } from "../source/suggest.ts";
import { decodeUri, formatPointer, parsePointer } from "./pointer.ts";
import { inheritRecursion, markRecursion } from "./recursion.ts";
import { copyOf, holdsReference } from "./sharing.ts";

/** Where a value is written. */
export interface Home {
  file: string;
  path: JsonPath;
}

/** The files that a `$ref` can lead to. */
export interface Documents {
  find(path: string): string | undefined;
  escapes(path: string): boolean;
  suggest(path: string): string;
  raw(path: string): Json | undefined;
}

/** Keywords that apply a schema to the same value, so that a loop of them alone never ends. */
const IN_PLACE = /^(\$ref|allOf|anyOf|oneOf|not|if|then|else|\d+)$/;

function withValues(keys: string[], values: Json[]): JsonObject {
  return Object.fromEntries(keys.map((key, index) => [key, values[index] ?? null]));
}

/** Replaces each `$ref` by its target. Targets are shared, not copied. */
export class Resolver {
  readonly #files: Documents;
  readonly #report: Report;
  readonly #resolved = new Map<JsonContainer, Json>();
  /** What each copy was made from. */
  readonly #written = new Map<JsonContainer, JsonContainer>();
  readonly #homes = new Map<JsonContainer, Home>();
  readonly #incomplete = new Set<JsonContainer>();
  readonly #referenced = new Set<string>();
  /** The containers being resolved, each with the length that `#route` had on entering it. */
  readonly #active = new Map<JsonContainer, number>();
  readonly #route: string[] = [];

  constructor(files: Documents, report: Report) {
    this.#files = files;
    this.#report = report;
  }

  homeOf(value: JsonContainer): Home | undefined {
    const raw = this.#written.get(value) ?? value;
    const file = headOf(raw).file.path;
    if (!this.#homes.has(raw) && file !== "") {
      this.#findHomes(this.#files.raw(file), { file, path: [] });
    }
    return this.#homes.get(raw);
  }

  /** Whether a `$ref` in it failed, so that part of it is missing. */
  isIncomplete(value: Json): boolean {
    return isContainer(value) && this.#incomplete.has(value);
  }

  isReferenced(file: string): boolean {
    return this.#referenced.has(file);
  }

  resolve(raw: Json, file: string, via?: Span): Json {
    if (!isContainer(raw) || !holdsReference(raw)) return raw;
    const known = this.#resolved.get(raw);
    if (known !== undefined) return known;
    if (this.#active.has(raw)) return this.#closeLoop(raw, via ?? headOf(raw));
    if (this.#route.length > limits.resolvedDepth) {
      const message = `With each $ref expanded, this is nested deeper than the limit of ${limits.resolvedDepth} levels.`;
      return this.#fail("limit-exceeded", via ?? headOf(raw), message);
    }
    this.#active.set(raw, this.#route.length);
    const isReference = isObject(raw) && typeof raw.$ref === "string";
    const expanded = isReference ? this.#reference(raw, file) : this.#members(raw, file);
    const value = this.#withinLimits(expanded, raw);
    this.#active.delete(raw);
    this.#resolved.set(raw, value);
    const isOwnCopy = isContainer(value) && !(isReference && Object.keys(raw).length === 1);
    if (isOwnCopy) this.#written.set(value, raw);
    return value;
  }

  #findHomes(raw: Json | undefined, home: Home): void {
    if (!isContainer(raw) || this.#homes.has(raw)) return;
    this.#homes.set(raw, home);
    for (const [key, member] of Object.entries(raw)) {
      if (isContainer(member)) {
        this.#findHomes(member, { file: home.file, path: [...home.path, key] });
      }
    }
  }

  #step(key: string, raw: Json, file: string, via?: Span): Json {
    this.#route.push(key);
    const value = this.resolve(raw, file, via);
    this.#route.pop();
    return value;
  }

  #members(raw: JsonContainer, file: string): JsonContainer {
    const keys = Object.keys(raw);
    const values = Object.values(raw).map((member, index) =>
      this.#step(keys[index] ?? "", member, file),
    );
    const copy = copyOf(raw, values, () =>
      inheritOrigin(Array.isArray(raw) ? values : withValues(keys, values), raw),
    );
    if (values.some((value) => this.isIncomplete(value))) this.#incomplete.add(copy);
    return copy;
  }

  /** Keys beside a `$ref` replace the target's keys whole. */
  #reference(raw: JsonObject, file: string): Json {
    const target = this.#target(String(raw.$ref), file, valueSpan(raw, "$ref"));
    const keys = Object.keys(raw).filter((key) => key !== "$ref");
    if (keys.length === 0 || !isObject(target)) return target;
    const values = keys.map((key) => this.#step(key, raw[key] ?? null, file));
    const parts = [target, ...values];
    const merged = copyOf(raw, parts, () => {
      const siblings = inheritOrigin(withValues(keys, values), raw);
      return inheritOrigin({ ...target, ...siblings }, target, siblings);
    });
    if (parts.some((part) => this.isIncomplete(part))) this.#incomplete.add(merged);
    inheritRecursion(merged, target);
    return merged;
  }

  #target(reference: string, from: string, span: Span): Json {
    const [written = "", pointer = ""] = reference.split(/#(.*)/s);
    if (/^([a-z][a-z\d+.-]*:|\/|\\)/i.test(written)) {
      const message = `The $ref "${reference}" is not a relative path. Only files of the specification are read.`;
      return this.#fail("outside-root", span, message);
    }
    const wanted = posix.join(posix.dirname(from), decodeUri(written));
    const file = written === "" ? from : this.#files.find(wanted);
    if (file === undefined) {
      if (this.#files.escapes(wanted)) {
        return this.#fail(
          "outside-root",
          span,
          `The $ref "${reference}" leads outside the specification.`,
        );
      }
      const message = `The $ref "${reference}" names no file.${this.#files.suggest(wanted)}`;
      return this.#fail("unresolved-ref", span, message);
    }
    if (file !== from) this.#referenced.add(file);
    const document = this.#files.raw(file);
    // The file's own error has been reported already.
    if (document === undefined) return this.#hole();
    if (pointer !== "" && !pointer.startsWith("/")) {
      return this.#fail(
        "unresolved-ref",
        span,
        `In the $ref "${reference}", a "/" must follow the "#".`,
      );
    }
    return this.#follow(document, { file, path: [] }, parsePointer(pointer), span);
  }

  #follow(raw: Json, home: Home, rest: JsonPath, span: Span): Json {
    const [key, ...deeper] = rest;
    if (key === undefined) return this.#step("$ref", raw, home.file, span);
    const member = valueAt(raw, key);
    if (member !== undefined) {
      return this.#follow(member, { file: home.file, path: [...home.path, key] }, deeper, span);
    }
    const isReference = stringAt(raw, "$ref") !== undefined;
    const beyond = isReference
      ? valueAt(this.#step("$ref", raw, home.file, span), ...rest)
      : undefined;
    if (beyond !== undefined) return beyond;
    const suggestion = didYouMean(key, Object.keys(objectAt(raw) ?? {}));
    const message = `The $ref leads to ${home.file}${formatPointer(home.path)}, which has no "${key}".${suggestion}`;
    return this.#fail("unresolved-ref", span, message);
  }

  #closeLoop(raw: JsonContainer, span: Span): Json {
    if (this.#route.slice(this.#active.get(raw)).every((key) => IN_PLACE.test(key))) {
      return this.#fail(
        "ref-cycle",
        span,
        "This $ref leads back to itself without passing through a property or an item.",
      );
    }
    const home = this.homeOf(raw);
    const reference = { $ref: `${home?.file}${formatPointer(home?.path ?? [])}` };
    markRecursion(reference, () => this.#resolved.get(raw));
    return inheritOrigin(reference, raw);
  }

  #withinLimits(value: Json, raw: JsonContainer): Json {
    if (value === raw || !isContainer(value)) return value;
    const { values, depth } = extentOf(value);
    if (values <= limits.expandedValues && depth <= limits.resolvedDepth) return value;
    const limit =
      depth > limits.resolvedDepth
        ? `${limits.resolvedDepth} levels`
        : `${limits.expandedValues} values`;
    return this.#fail(
      "limit-exceeded",
      headOf(raw),
      `With each $ref expanded, this is over the limit of ${limit}.`,
    );
  }

  #fail(code: string, span: Span, message: string): JsonObject {
    this.#report({ code, span, message });
    return this.#hole();
  }

  #hole(): JsonObject {
    const hole = {};
    this.#incomplete.add(hole);
    return hole;
  }
}
