import { posix } from "node:path";
import { wholeFile } from "../source/excerpt.ts";
import { parseInformalJson } from "../source/json/parse.ts";
import { isContainer, type Json } from "../source/json-value.ts";
import { headOf } from "../source/origin.ts";
import type { Report } from "../source/problem.ts";
import { type SourceFile, type Span, spanOfPath, startOf } from "../source/source-file.ts";
import type { SourceTree } from "../source/source-tree.ts";
import { nearest } from "../source/suggest.ts";
import { parseYaml } from "../source/yaml/parse.ts";
import { Resolver } from "./resolver.ts";

const DATA_EXTENSION = /\.(ya?ml|json)$/i;

export function isDataFile(path: string): boolean {
  return DATA_EXTENSION.test(path);
}

export function withoutExtension(path: string): string {
  return path.replace(DATA_EXTENSION, "");
}

function parseJsonFile(file: SourceFile, report: Report): Json | undefined {
  const { items, shorthand, problems } = parseInformalJson(wholeFile(file));
  problems.forEach(report);
  const [first, second] = items;
  const informal = shorthand ?? second?.span ?? (first?.isFragment ? first.span : undefined);
  if (informal || (!first && problems.length === 0)) {
    const message = "A .json file must hold exactly one JSON value, with no comments or shorthand.";
    report({ code: "json-syntax", span: informal ?? startOf(file), message });
  }
  return first?.value;
}

/** The YAML and JSON files of a specification, each parsed once. */
export class DataFiles {
  readonly tree: SourceTree;
  readonly resolver: Resolver;
  readonly #report: Report;
  readonly #values = new Map<string, Json | undefined>();

  constructor(tree: SourceTree, report: Report) {
    this.tree = tree;
    this.#report = report;
    this.resolver = new Resolver(this, report);
  }

  /** Finds a data file whichever extension is written, as Hugo does. */
  find(path: string): string | undefined {
    const normal = posix.normalize(path);
    const stem = withoutExtension(normal);
    const candidates = [normal, `${stem}.yaml`, `${stem}.yml`, `${stem}.json`];
    return candidates.find((candidate) => isDataFile(candidate) && this.tree.isFile(candidate));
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
      const parse = /\.json$/i.test(path) ? parseJsonFile : parseYaml;
      this.#values.set(path, file && parse(file, this.#report));
    }
    return this.#values.get(path);
  }

  /** The file with every `$ref` replaced by its target. */
  resolved(path: string): Json | undefined {
    const raw = this.raw(path);
    return raw === undefined ? undefined : this.resolver.resolve(raw, { file: path, path: [] });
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
