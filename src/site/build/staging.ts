import {
  chmodSync,
  constants,
  copyFileSync,
  existsSync,
  lstatSync,
  mkdirSync,
  readdirSync,
  readlinkSync,
  renameSync,
  statSync,
  symlinkSync,
  writeFileSync,
} from "node:fs";
import { basename, dirname, join } from "node:path";
import { remove, removeOnExit } from "../../source/cleanup.ts";
import { InputError, reasonOf } from "../../source/input-error.ts";
import { addedFiles, filesIn, MARKER, markerText, WORK_PREFIX } from "./marker.ts";
import { isWithin, isWritable, nearestExisting } from "./out-folder.ts";

function isRunning(pid: number): boolean {
  try {
    return process.kill(pid, 0);
  } catch (error) {
    return (error as NodeJS.ErrnoException).code === "EPERM";
  }
}

/** A mount point cannot be renamed, nor should the folder that the user's shell is in. */
function canBeRenamed(out: string): boolean {
  if (!existsSync(out)) return true;
  if (!isWritable(dirname(out))) return false;
  return statSync(out).dev === statSync(dirname(out)).dev && !isWithin(out, process.cwd());
}

/** Node's own recursive `mkdir` reports a read-only file system as a missing folder. */
function makeFolder(path: string): void {
  if (existsSync(path)) return;
  makeFolder(dirname(path));
  try {
    mkdirSync(path);
  } catch (error) {
    // Another build may be writing beside this one.
    if (!existsSync(path)) throw error;
  }
}

/** A folder in which a site is put together, so that `out` only ever holds a whole one. */
export class Staging {
  readonly folder: string;
  readonly #out: string;
  readonly #work: string;
  readonly #isBeside: boolean;

  constructor(out: string) {
    this.#out = out;
    this.#isBeside = canBeRenamed(out);
    const parent = this.#isBeside ? dirname(out) : out;
    const prefix = `${WORK_PREFIX}${basename(out)}-`;
    this.#work = join(parent, prefix + process.pid);
    this.folder = join(this.#work, "new");
    try {
      makeFolder(parent);
      this.#clearAbandoned(parent, prefix);
      makeFolder(this.folder);
    } catch (error) {
      // Some read-only file systems answer that the new folder does not exist.
      const isRefused = (error as NodeJS.ErrnoException).code === "ENOENT";
      const reason = isRefused ? `${nearestExisting(out)} is read-only` : reasonOf(error);
      throw new InputError(`Cannot write the site to ${out}: ${reason}.`);
    }
    removeOnExit(this.#work);
  }

  write(path: string, content: string | Uint8Array): void {
    this.#add(path, (file) => writeFileSync(file, content, { flag: "wx" }));
  }

  copy(path: string, source: string): void {
    this.#add(path, (file) => {
      copyFileSync(source, file, constants.COPYFILE_EXCL | constants.COPYFILE_FICLONE);
      // A copy takes the mode of its source, which may be private or read-only.
      chmodSync(file, 0o644);
    });
  }

  /** Synchronous, so that no signal handler can run while neither site is in place. */
  publish(): void {
    const files = filesIn(this.folder);
    this.write(MARKER, markerText(files));
    const added = addedFiles(this.#out);
    for (const path of added) this.#keep(path);
    const old = join(this.#work, "old");
    try {
      if (this.#isBeside) this.#swapFolders(old);
      else this.#swapEntries(old, files, new Set(added));
    } catch (error) {
      throw new InputError(`Cannot write the site to ${this.#out}: ${reasonOf(error)}.`);
    }
    remove(this.#work);
  }

  /** Nothing is overwritten, so a clash that the check could not foresee still loses no file. */
  #add(path: string, create: (file: string) => void): void {
    const file = join(this.folder, path);
    if (!isWithin(this.folder, file)) throw new InputError(`${path} would be outside the site.`);
    try {
      mkdirSync(dirname(file), { recursive: true });
      create(file);
    } catch (error) {
      const reason = this.#isTaken(path) ? "another file has taken its place" : reasonOf(error);
      throw new InputError(`Cannot write ${path} into the site: ${reason}.`);
    }
  }

  #isTaken(path: string): boolean {
    const file = join(this.folder, path);
    const nearest = nearestExisting(file);
    return nearest === file || !lstatSync(nearest).isDirectory();
  }

  /** Carries over a file that someone has put into the previous site. */
  #keep(path: string): void {
    const source = join(this.#out, path);
    if (this.#isTaken(path)) {
      throw new InputError(
        `The site would replace ${source}, which specproof did not make. Move it away.`,
      );
    }
    const isLink = lstatSync(source).isSymbolicLink();
    this.#add(path, (file) =>
      isLink ? symlinkSync(readlinkSync(source), file) : copyFileSync(source, file),
    );
  }

  #swapFolders(old: string): void {
    if (existsSync(this.#out)) renameSync(this.#out, old);
    try {
      renameSync(this.folder, this.#out);
    } catch (error) {
      if (existsSync(old)) renameSync(old, this.#out);
      throw error;
    }
  }

  #swapEntries(old: string, files: string[], added: Set<string>): void {
    mkdirSync(old);
    // It lists both sites until the end, so that the next build accepts a folder left half swapped.
    const previous = filesIn(this.#out).filter((path) => !added.has(path));
    writeFileSync(join(this.#out, MARKER), markerText([...previous, ...files]));
    for (const name of readdirSync(this.#out)) {
      if (name === MARKER || name.startsWith(WORK_PREFIX)) continue;
      renameSync(join(this.#out, name), join(old, name));
    }
    for (const name of [...readdirSync(this.folder).filter((each) => each !== MARKER), MARKER]) {
      renameSync(join(this.folder, name), join(this.#out, name));
    }
  }

  /** Removes what killed builds left, first putting back a site that one had just moved aside. */
  #clearAbandoned(parent: string, prefix: string): void {
    for (const name of readdirSync(parent)) {
      const pid = name.startsWith(prefix) ? name.slice(prefix.length) : "";
      if (!/^\d+$/.test(pid) || (Number(pid) !== process.pid && isRunning(Number(pid)))) continue;
      const old = join(parent, name, "old");
      if (existsSync(old)) this.#putBack(old);
      remove(join(parent, name));
    }
  }

  #putBack(old: string): void {
    if (!existsSync(this.#out)) {
      renameSync(old, this.#out);
    } else if (!this.#isBeside) {
      const missing = readdirSync(old).filter((name) => !existsSync(join(this.#out, name)));
      for (const name of missing) renameSync(join(old, name), join(this.#out, name));
    }
  }
}
