import {
  type Dirent,
  readdirSync,
  readFileSync,
  realpathSync,
  type Stats,
  statSync,
} from "node:fs";
import { isAbsolute, join, relative, sep } from "node:path";
import { decodeSource } from "./encoding.ts";
import { InputError, reasonOf } from "./input-error.ts";
import { compareText } from "./json-value.ts";
import { limits, megabytes } from "./limits.ts";
import type { Report } from "./problem.ts";
import { type SourceFile, spanOfPath } from "./source-file.ts";

type Lookup =
  | { spelling: string; real: string; stats: Pick<Stats, "isFile" | "isDirectory"> }
  | "missing"
  | "outside";

/** The only way to a specification's files. Nothing outside its root can be reached through it. */
export class SourceTree {
  readonly root: string;
  readonly #report: Report;
  readonly #lookups = new Map<string, Lookup>();
  readonly #files = new Map<string, SourceFile | undefined>();
  readonly #listings = new Map<string, string[]>();

  constructor(root: string, report: Report) {
    try {
      this.root = realpathSync(root);
      readdirSync(this.root);
    } catch (error) {
      throw new InputError(`Cannot read the folder ${root}: ${reasonOf(error)}.`);
    }
    this.#report = report;
  }

  isFile(path: string): boolean {
    const found = this.#lookUp(path);
    return typeof found === "object" && found.stats.isFile();
  }

  /** The path as the file system spells it, so that one file never goes by two names. */
  spellingOf(path: string): string {
    const found = this.#lookUp(path);
    return typeof found === "object" ? found.spelling : path;
  }

  isFolder(path: string): boolean {
    const found = this.#lookUp(path);
    return typeof found === "object" && found.stats.isDirectory();
  }

  /** Whether the path, or a symbolic link on the way, leaves the root. */
  escapes(path: string): boolean {
    return this.#lookUp(path) === "outside";
  }

  /** The files in and below a folder, sorted. */
  list(folder: string): string[] {
    let paths = this.#listings.get(folder);
    if (!paths) {
      paths = [];
      this.#walk(folder, paths, new Set());
      this.#listings.set(folder, paths.sort(compareText));
    }
    return paths;
  }

  /** A text file. Why it cannot be read is reported, unless it is simply missing. */
  read(written: string): SourceFile | undefined {
    const path = this.spellingOf(written);
    if (!this.#files.has(path)) this.#files.set(path, this.#readText(path));
    return this.#files.get(path);
  }

  readBytes(path: string, maxBytes: number = limits.assetBytes): Buffer | undefined {
    const found = this.#lookUp(path);
    if (found === "outside") this.#reportEscape(path);
    if (typeof found !== "object" || !found.stats.isFile()) return undefined;
    try {
      if (statSync(found.real).size <= maxBytes) return readFileSync(found.real);
      const message = `This file is larger than the limit of ${megabytes(maxBytes)}.`;
      this.#report({ code: "limit-exceeded", span: spanOfPath(path), message });
      return undefined;
    } catch (error) {
      throw new InputError(`Cannot read ${path}: ${reasonOf(error)}.`);
    }
  }

  #readText(path: string): SourceFile | undefined {
    const bytes = this.readBytes(path, limits.textFileBytes);
    return bytes && decodeSource(path, bytes, this.#report);
  }

  #walk(folder: string, paths: string[], ancestors: Set<string>): void {
    const found = this.#lookUp(folder);
    if (found === "outside") this.#reportEscape(folder);
    if (typeof found !== "object") return;
    if (found.stats.isFile()) paths.push(folder);
    if (!found.stats.isDirectory() || ancestors.has(found.real)) return;
    // Counting look-ups also stops links that fan out into the same folders over and over.
    if (this.#lookups.size > limits.files) {
      throw new InputError(`${folder} takes the specification past ${limits.files} files.`);
    }
    const inside = new Set([...ancestors, found.real]);
    for (const entry of this.#entriesIn(found.real, folder)) {
      const path = `${folder}/${entry.name}`;
      // What is no link is as much inside the root as its folder is.
      if (!entry.isSymbolicLink()) {
        this.#lookups.set(path, {
          spelling: path,
          real: found.real + sep + entry.name,
          stats: entry,
        });
      }
      this.#walk(path, paths, inside);
    }
  }

  #entriesIn(real: string, folder: string): Dirent[] {
    try {
      return readdirSync(real, { withFileTypes: true }).filter(({ name }) => name !== ".git");
    } catch (error) {
      throw new InputError(`Cannot read the folder ${folder}: ${reasonOf(error)}.`);
    }
  }

  #reportEscape(path: string): void {
    const message =
      "This is a symbolic link that leads outside the specification, so it is not read.";
    this.#report({ code: "outside-root", span: spanOfPath(path), message });
  }

  #lookUp(path: string): Lookup {
    let found = this.#lookups.get(path);
    if (!found) {
      found = this.#inspect(path);
      this.#lookups.set(path, found);
    }
    return found;
  }

  #inspect(path: string): Lookup {
    if (!this.#holds(join(this.root, path))) return "outside";
    // macOS and Linux may compose the same accented name differently.
    for (const spelling of new Set([path, path.normalize("NFC"), path.normalize("NFD")])) {
      try {
        const real = realpathSync.native(join(this.root, spelling));
        return this.#holds(real) ? { spelling, real, stats: statSync(real) } : "outside";
      } catch {
        // Not under this spelling.
      }
    }
    return "missing";
  }

  /** `.git` counts as outside, because CI keeps its credentials there. */
  #holds(absolute: string): boolean {
    const path = relative(this.root, absolute);
    const parts = path.split(sep);
    return !isAbsolute(path) && parts[0] !== ".." && !parts.includes(".git");
  }
}
