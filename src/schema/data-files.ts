import { posix } from "node:path";
import type { DataStore } from "../source/data-store.ts";
import { isContainer, type Json, type JsonObject } from "../source/json-value.ts";
import { headOf, setOrigin } from "../source/origin.ts";
import type { Report } from "../source/problem.ts";
import { type SourceFile, type Span, spanOfPath } from "../source/source-file.ts";
import type { SourceTree } from "../source/source-tree.ts";
import { nearest } from "../source/suggest.ts";
import { asSchema } from "./keywords.ts";
import { Resolver } from "./resolver.ts";

const DATA_EXTENSION = /\.(ya?ml|json)$/i;

/** An `$id`, draft 4's `id` or OpenAPI's `$self`, with an absolute address. */
const NAMES_ITSELF = /\b(id|self)["']?\s*:\s*["']?[a-z][a-z\d+.-]*:/i;

export function isDataFile(path: string): boolean {
  return DATA_EXTENSION.test(path);
}

export function withoutExtension(path: string): string {
  return path.replace(DATA_EXTENSION, "");
}

/** The YAML and JSON files of a specification, each parsed once. */
export class DataFiles {
  readonly tree: SourceTree;
  readonly resolver: Resolver;
  readonly #store: DataStore;
  readonly #report: Report;
  readonly #values = new Map<string, Json | undefined>();
  readonly #booleans = new Map<string, JsonObject>();

  /** The files among which an absolute `$id` is looked for. */
  candidates: () => string[] = () => this.loadedPaths();

  constructor(tree: SourceTree, store: DataStore, report: Report) {
    this.#store = store;
    this.tree = tree;
    this.#report = report;
    this.resolver = new Resolver(this, report);
  }

  /** Finds a data file whichever extension is written, as Hugo does. */
  find(path: string): string | undefined {
    const normal = posix.normalize(path);
    const stem = withoutExtension(normal);
    const candidates = [normal, `${stem}.yaml`, `${stem}.yml`, `${stem}.json`];
    const found = candidates.find(
      (candidate) => isDataFile(candidate) && this.tree.isFile(candidate),
    );
    return found && this.tree.spellingOf(found);
  }

  escapes(path: string): boolean {
    const stem = withoutExtension(path);
    return [path, `${stem}.yaml`, `${stem}.yml`, `${stem}.json`].some((name) =>
      this.tree.escapes(name),
    );
  }

  list(folder: string): string[] {
    return this.tree.list(folder).filter(isDataFile);
  }

  /** A sentence that names a file beside the missing one, with its leading space, or nothing. */
  suggest(path: string): string {
    const folder = posix.dirname(posix.normalize(path));
    if (folder === "." || !this.tree.isFolder(folder)) return "";
    const names = this.list(folder).map((file) => withoutExtension(posix.relative(folder, file)));
    const match = nearest(withoutExtension(posix.basename(path)), names);
    return match === undefined ? "" : ` Did you mean "${match}"?`;
  }

  /** The file as written. Nothing if it cannot be parsed, which is reported once. */
  raw(path: string): Json | undefined {
    if (!this.#values.has(path)) {
      const file = this.tree.read(path);
      this.#values.set(path, file && this.#store.get(file, this.#report));
    }
    return this.#values.get(path);
  }

  /** The file with every `$ref` replaced by its target. `kind` says what it is, if the caller knows. */
  resolved(path: string, kind?: "schema" | "example"): Json | undefined {
    const raw = this.raw(path);
    if (typeof raw === "boolean" && kind !== "example") return this.#booleanSchema(raw, path);
    return raw === undefined ? undefined : this.resolver.resolve(raw, path, kind);
  }

  /** What a `$ref` in the file `from` would name, read as a schema. A miss is not reported. */
  schemaAt(reference: string, from: string): JsonObject | undefined {
    const file = reference.includes("#")
      ? undefined
      : this.find(posix.join(posix.dirname(from), reference));
    const raw = file === undefined ? undefined : this.raw(file);
    if (file !== undefined && typeof raw === "boolean") return this.#booleanSchema(raw, file);
    return this.resolver.schemaAt(reference, from);
  }

  #booleanSchema(raw: boolean, path: string): JsonObject {
    const schema = this.#booleans.get(path) ?? asSchema(raw) ?? {};
    setOrigin(schema, { head: this.spanOf(path), member: () => undefined });
    this.#booleans.set(path, schema);
    return schema;
  }

  /** A hidden file is never read, since the text is published. */
  text(path: string): SourceFile | undefined {
    return /(^|\/)\./.test(path) || !this.tree.isFile(path) ? undefined : this.tree.read(path);
  }

  /** Every file that may have an `$id`. Its faults are reported only if a `$ref` then leads to it. */
  identified(): Map<string, Json> {
    const found = new Map<string, Json>();
    for (const path of this.candidates()) {
      const file = NAMES_ITSELF.test(this.tree.peek(path) ?? "") ? this.tree.read(path) : undefined;
      const raw = file && this.#store.get(file, () => {});
      if (raw !== undefined) found.set(path, raw);
    }
    return found;
  }

  /** Where the file's value starts, below any comments. */
  spanOf(path: string): Span {
    const raw = this.raw(path);
    return isContainer(raw) ? headOf(raw) : spanOfPath(path);
  }

  /** Every file that has been read so far. */
  loadedPaths(): string[] {
    return [...this.#values.keys()];
  }
}
