import {
  type Dirent,
  readdirSync,
  readFileSync,
  realpathSync,
  type Stats,
  statSync,
} from "node:fs";
import { isAbsolute, join, relative, sep } from "node:path";
import { decodeSource, normalise } from "./encoding.ts";
import { InputError, reasonOf } from "./input-error.ts";
import { compareText } from "./json-value.ts";
import { limits, megabytes, textLimitFor } from "./limits.ts";
import type { Report } from "./problem.ts";
import { type SourceFile, spanOfPath } from "./source-file.ts";
import { type SavedText, TextStore } from "./text-store.ts";

type Kind = Pick<Stats, "isFile" | "isDirectory">;
type Lookup = { spelling: string; real: string; stats: Kind } | "missing" | "outside";

const FILE: Kind = { isFile: () => true, isDirectory: () => false };
const FOLDER: Kind = { isFile: () => false, isDirectory: () => true };

export interface FolderEntry {
  name: string;
  /** From the root. */
  path: string;
  kind: "file" | "folder" | "link";
}

function kindOf(entry: Dirent): FolderEntry["kind"] | undefined {
  if (entry.isSymbolicLink()) return "link";
  if (entry.isDirectory()) return "folder";
  return entry.isFile() ? "file" : undefined;
}

function attempt<Result>(what: string, read: () => Result): Result {
  try {
    return read();
  } catch (error) {
    throw new InputError(`Cannot read ${what}: ${reasonOf(error)}.`);
  }
}

export function tooManyFiles(where: string): InputError {
  return new InputError(
    `${where} takes the specification past ${limits.files} files. "include" and "exclude" in specproof.yaml choose what is read.`,
  );
}

/** The only way to a specification's files. Nothing outside its root can be reached through it. */
export class SourceTree {
  readonly root: string;
  readonly #report: Report;
  readonly #overlay: ReadonlyMap<string, string>;
  readonly #lookups = new Map<string, Lookup>();
  readonly #files = new Map<string, SourceFile | undefined>();
  readonly #listings = new Map<string, string[]>();
  readonly #entries = new Map<string, FolderEntry[]>();
  readonly #peeks = new Map<string, SavedText | undefined>();
  readonly #texts: TextStore;
  readonly #asked = new Set<string>();
  #hasReported = false;

  /** `overlay` gives unsaved text by path from the root. Such a file need not be on disk. */
  constructor(
    root: string,
    report: Report,
    overlay: ReadonlyMap<string, string> = new Map(),
    texts = new TextStore(),
  ) {
    try {
      this.root = realpathSync(root);
      readdirSync(this.root);
    } catch (error) {
      throw new InputError(`Cannot read the folder ${root}: ${reasonOf(error)}.`);
    }
    this.#report = (problem) => {
      this.#hasReported = true;
      report(problem);
    };
    this.#overlay = overlay;
    this.#texts = texts;
  }

  /**
   * What a run has depended on so far: each path that it read or looked for, with the targets of
   * symbolic links, and each folder that it listed. The root is the folder "".
   */
  visited(): { paths: string[]; folders: string[] } {
    const inside = [...this.#asked].filter((path) => this.#holds(join(this.root, path)));
    const paths = inside.flatMap((path) => [path, this.realPathOf(path)]);
    return { paths: [...new Set(paths)], folders: [...this.#entries.keys()] };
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

  /** The path once symbolic links are followed. */
  realPathOf(path: string): string {
    const found = this.#lookUp(path);
    return typeof found === "object" ? relative(this.root, found.real).replaceAll(sep, "/") : path;
  }

  isFolder(path: string): boolean {
    const found = this.#lookUp(path);
    return typeof found === "object" && found.stats.isDirectory();
  }

  /** Whether the path, or a symbolic link on the way, leaves the root. */
  escapes(path: string): boolean {
    return this.#lookUp(path) === "outside";
  }

  /** What is directly in a folder, by name. The root is "". */
  entries(folder: string): FolderEntry[] {
    let entries = this.#entries.get(folder);
    if (!entries) {
      entries = this.#readFolder(folder);
      this.#entries.set(folder, entries);
    }
    return entries;
  }

  /** The files in and below a folder, sorted. */
  list(folder: string): string[] {
    let paths = this.#listings.get(folder);
    if (!paths) {
      paths = this.#walk(folder).sort(compareText);
      this.#listings.set(folder, paths);
    }
    return paths;
  }

  /** A text file. Why it cannot be read is reported, unless it is simply missing. */
  read(written: string): SourceFile | undefined {
    const path = this.spellingOf(written);
    if (!this.#files.has(path)) this.#files.set(path, this.#readText(path));
    return this.#files.get(path);
  }

  /** A file's text, to tell what it holds. It may be none of ours, so nothing is reported. */
  peek(path: string): string | undefined {
    const unsaved = this.#overlay.get(path);
    const known = this.#files.get(path)?.text ?? (unsaved && normalise(unsaved));
    this.#asked.add(path);
    return known ?? this.#saved(path)?.file.text;
  }

  /** Whether all that an earlier tree was asked has the same answer here, except about some files. */
  agreesWith(earlier: SourceTree, except: Set<string>): boolean {
    const describe = (found: Lookup): string =>
      typeof found === "object" ? `${found.stats.isFile()} ${found.real}` : found;
    // A tree reports a fault of a file only when it first reads it.
    if (earlier.#hasReported) return false;
    for (const path of earlier.#asked) {
      if (except.has(path)) continue;
      if (describe(this.#lookUp(path)) !== describe(earlier.#find(path))) return false;
      const wasRead = [earlier.#files, earlier.#peeks, earlier.#overlay].some((each) =>
        each.has(path),
      );
      if (wasRead && earlier.peek(path) !== this.peek(path)) return false;
    }
    return true;
  }

  /** Whether a file is there and within a limit of size. Why it is not is reported, unless it is missing. */
  fits(path: string, maxBytes: number = limits.assetBytes): boolean {
    const found = this.#lookUp(path);
    if (found === "outside") this.#reportEscape(path);
    if (typeof found !== "object" || !found.stats.isFile()) return false;
    const unsaved = this.#overlay.get(path);
    const size =
      unsaved === undefined
        ? attempt(path, () => statSync(found.real).size)
        : Buffer.byteLength(unsaved);
    if (size <= maxBytes) return true;
    const message = `This file is larger than the limit of ${megabytes(maxBytes)}.`;
    this.#report({ code: "limit-exceeded", span: spanOfPath(path), message });
    return false;
  }

  readBytes(path: string, maxBytes: number = limits.assetBytes): Buffer | undefined {
    const found = this.#lookUp(path);
    if (!this.fits(path, maxBytes) || typeof found !== "object") return undefined;
    const unsaved = this.#overlay.get(path);
    if (unsaved !== undefined) return Buffer.from(unsaved);
    return attempt(path, () => readFileSync(found.real));
  }

  #saved(path: string): SavedText | undefined {
    const found = this.#lookUp(path);
    if (typeof found !== "object" || !found.stats.isFile()) return undefined;
    if (!this.#peeks.has(path)) this.#peeks.set(path, this.#texts.get(path, found.real));
    return this.#peeks.get(path);
  }

  #readText(path: string): SourceFile | undefined {
    const saved = this.#overlay.has(path) ? undefined : this.#saved(path);
    if (saved?.isSound) return saved.file;
    const bytes = this.readBytes(path, textLimitFor(path));
    return bytes && decodeSource(path, bytes, this.#report);
  }

  #walk(start: string): string[] {
    const paths: string[] = [];
    let linkedFolders = 0;
    const visit = (path: string, ancestors: string[]): void => {
      const found = this.#find(path);
      if (found === "outside") this.#reportEscape(path);
      if (typeof found !== "object") return;
      if (found.stats.isFile()) paths.push(path);
      const isFolder = found.stats.isDirectory() && !ancestors.includes(found.real);
      // Links can fan out into the same empty folders over and over, so those count too.
      if (isFolder && found.real !== join(this.root, path)) linkedFolders++;
      if (Math.max(paths.length, linkedFolders) > limits.files) throw tooManyFiles(start);
      if (!isFolder) return;
      const inside = [...ancestors, found.real];
      for (const entry of this.entries(path)) visit(entry.path, inside);
    };
    this.#asked.add(start);
    visit(start, []);
    return paths;
  }

  #readFolder(folder: string): FolderEntry[] {
    const found = this.#lookUp(folder);
    if (typeof found !== "object" || !found.stats.isDirectory()) return [];
    const prefix = folder === "" ? "" : `${folder}/`;
    const saved =
      found.stats === FOLDER
        ? []
        : attempt(`the folder ${folder}`, () => readdirSync(found.real, { withFileTypes: true }));
    const entries = new Map<string, FolderEntry>();
    for (const stats of saved) {
      const { name } = stats;
      const path = prefix + name;
      const kind = kindOf(stats);
      if (kind === undefined || name === ".git") continue;
      entries.set(name, { name, path, kind });
      // What is no link is as much inside the root as its folder is.
      if (kind !== "link")
        this.#lookups.set(path, { spelling: path, real: found.real + sep + name, stats });
    }
    for (const unsaved of this.#overlay.keys()) {
      if (!unsaved.startsWith(prefix)) continue;
      const [name = "", below] = unsaved.slice(prefix.length).split("/");
      if (entries.has(name) || !this.#holds(join(this.root, unsaved))) continue;
      entries.set(name, { name, path: prefix + name, kind: below ? "folder" : "file" });
    }
    return [...entries.values()].sort((left, right) => compareText(left.name, right.name));
  }

  #reportEscape(path: string): void {
    const message =
      "This is a symbolic link that leads outside the specification, so it is not read.";
    this.#report({ code: "outside-root", span: spanOfPath(path), message });
  }

  #lookUp(path: string): Lookup {
    this.#asked.add(path);
    return this.#find(path);
  }

  #find(path: string): Lookup {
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
    const unsaved = { spelling: path, real: join(this.root, path) };
    if (this.#overlay.has(path)) return { ...unsaved, stats: FILE };
    const holdsUnsaved = [...this.#overlay.keys()].some((file) => file.startsWith(`${path}/`));
    return holdsUnsaved ? { ...unsaved, stats: FOLDER } : "missing";
  }

  /** `.git` counts as outside, because CI keeps its credentials there. */
  #holds(absolute: string): boolean {
    const path = relative(this.root, absolute);
    const parts = path.split(sep);
    return !isAbsolute(path) && parts[0] !== ".." && !parts.includes(".git");
  }
}
