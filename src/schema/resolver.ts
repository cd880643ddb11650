import {
  isContainer,
  type Json,
  type JsonContainer,
  type JsonObject,
  stringAt,
} from "../source/json-value.ts";
import type { Report } from "../source/problem.ts";
import { asSchema } from "./keywords.ts";
import { DRAFT_2020, dialectNamed, isOpenApiDocument } from "./read/dialects.ts";
import { Holes } from "./read/holes.ts";
import { type Home, Homes } from "./read/homes.ts";
import { DECLARES } from "./read/inclusion.ts";
import { Inheritance } from "./read/inheritance.ts";
import { type Documents, isMiss, Locator } from "./read/locator.ts";
import { type Context, Readings, START } from "./read/readings.ts";
import { Document, DynamicScope } from "./read/resources.ts";
import { upgrade } from "./read/upgrade.ts";
import { type Reference, Walker } from "./read/walker.ts";

export type { Documents, Home, Reference };

/**
 * Reads a file into the model: each `$ref` replaced by its target, and each schema spelt as JSON Schema
 * 2020-12. Targets are shared, not copied.
 */
export class Resolver {
  readonly #files: Documents;
  readonly #locator: Locator;
  readonly #inheritance: Inheritance;
  readonly #homes: Homes;
  readonly #holes: Holes;
  readonly #walker: Walker;
  readonly #noScope = new DynamicScope();

  constructor(files: Documents, report: Report) {
    this.#files = files;
    this.#locator = new Locator(files);
    this.#inheritance = new Inheritance(files, this.#locator);
    this.#homes = new Homes((file) => files.raw(file));
    this.#holes = new Holes(report);
    this.#walker = new Walker({
      files,
      report,
      locator: this.#locator,
      inheritance: this.#inheritance,
      homes: this.#homes,
      holes: this.#holes,
      readings: new Readings(),
    });
  }

  homeOf(value: JsonContainer): Home | undefined {
    return this.#homes.of(this.writtenOf(value));
  }

  /** The value as it stands in its file. */
  writtenOf(value: JsonContainer): JsonContainer {
    return this.#walker.written.get(value) ?? value;
  }

  referenceOf(value: JsonContainer): Reference | undefined {
    return this.#walker.references.get(value);
  }

  /** Whether a `$ref` in it failed, so that part of it is missing. */
  isIncomplete(value: Json): boolean {
    return this.#holes.isIn(value);
  }

  /** Whether a `$ref` leads to this value, or to one inside it. */
  holdsTarget(value: JsonContainer): boolean {
    const holds = (raw: Json): boolean =>
      isContainer(raw) &&
      (this.#walker.follower.targets.has(raw) || Object.values(raw).some(holds));
    return holds(this.writtenOf(value));
  }

  isReferenced(file: string): boolean {
    return this.#walker.follower.referenced.has(file);
  }

  /** `raw` is the file's value or a part of it. Without `kind`, its referrers or its looks say what it is. */
  resolve(raw: Json, file: string, kind?: "schema" | "example"): Json {
    const context = this.#contextOf(file, kind);
    const { resource } = context;
    this.#walker.follower.api = isOpenApiDocument(resource.root) ? resource : undefined;
    return this.#finish(this.#walker.visit(raw, context, START));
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
    const reading = this.#walker.follower.readingAt(target, outer);
    return asSchema(reading ? this.#finish(this.#walker.read(reading, START)) : target.raw);
  }

  /** Reads resolved keywords that stand outside a schema, as those of an OpenAPI 2.0 parameter do. */
  schemaFrom(keywords: JsonObject, file: string): JsonObject {
    return upgrade(keywords, this.#inheritance.dialectOf(file), this.#walker.reportOnce);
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
    this.#walker.follower.finish();
    return value;
  }
}
