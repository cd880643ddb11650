/** Gives a file that names no dialect the one of a document that refers to it. */
import { isContainer, type Json } from "../../source/json-value.ts";
import { assumedDialect, type Dialect, declaredDialect, isOpenApiDocument } from "./dialects.ts";
import type { Documents, Locator } from "./locator.ts";
import { isReference, type Role } from "./roles.ts";

function referencesIn(raw: Json | undefined, found = new Set<string>()): Set<string> {
  if (isReference(raw)) found.add(raw.$ref);
  if (isContainer(raw)) for (const member of Object.values(raw)) referencesIn(member, found);
  return found;
}

export class Inheritance {
  readonly #files: Documents;
  readonly #locator: Locator;
  readonly #dialects = new Map<string, Dialect>();
  readonly #roles = new Map<string, Role>();
  readonly #openApiDialects = new Set<Dialect>();
  /** The documents whose references have been followed, by resolving them or here. */
  readonly #traced = new Set<string>();
  #examined = 0;

  constructor(files: Documents, locator: Locator) {
    this.#files = files;
    this.#locator = locator;
  }

  /** The first reference to a file settles how it is read by itself. `role` is for the whole file. */
  noteReference(file: string, dialect: Dialect, role?: Role): void {
    if (!this.#dialects.has(file)) this.#dialects.set(file, dialect);
    if (role && role !== "unknown" && !this.#roles.has(file)) this.#roles.set(file, role);
  }

  roleOf(file: string): Role | undefined {
    return this.#roles.get(file);
  }

  /** For a file that is about to be resolved by itself. */
  dialectOf(file: string): Dialect {
    const own = declaredDialect(this.#files.raw(file));
    if (own) {
      this.#traced.add(file);
      return own;
    }
    if (!this.#dialects.has(file)) this.#traceLoaded();
    return this.#dialects.get(file) ?? assumedDialect(this.#openApiDialects);
  }

  /** The document that refers to a file may have been read and not yet resolved. */
  #traceLoaded(): void {
    const loaded = this.#files.loadedPaths();
    const isLoaded = new Set(loaded.length > this.#examined ? loaded : []);
    for (const file of loaded.slice(this.#examined)) {
      const raw = this.#files.raw(file);
      const dialect = declaredDialect(raw);
      if (dialect && isOpenApiDocument(raw)) this.#openApiDialects.add(dialect);
      if (dialect && !this.#traced.has(file)) this.#trace(file, dialect, isLoaded);
    }
    this.#examined = loaded.length;
  }

  #trace(start: string, dialect: Dialect, loaded: Set<string>): void {
    const reached = new Set([start]);
    for (const file of reached) {
      for (const reference of referencesIn(this.#files.raw(file))) {
        const target = this.#locator.fileBeside(reference, file);
        if (target === undefined || this.#dialects.has(target)) continue;
        this.#dialects.set(target, dialect);
        if (loaded.has(target) && !declaredDialect(this.#files.raw(target))) reached.add(target);
      }
    }
  }
}
