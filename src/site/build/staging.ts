import {
  accessSync,
  constants,
  existsSync,
  mkdirSync,
  readdirSync,
  renameSync,
  statSync,
  writeFileSync,
} from "node:fs";
import { basename, dirname, join } from "node:path";
import { remove, removeOnExit } from "../../source/cleanup.ts";
import { InputError, reasonOf } from "../../source/input-error.ts";
import { isWithin, MARKER, MARKER_TEXT, WORK_PREFIX } from "./out-folder.ts";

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
  try {
    accessSync(dirname(out), constants.W_OK);
  } catch {
    return false;
  }
  return statSync(out).dev === statSync(dirname(out)).dev && !isWithin(out, process.cwd());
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
      mkdirSync(parent, { recursive: true });
      this.#clearAbandoned(parent, prefix);
      mkdirSync(this.folder, { recursive: true });
    } catch (error) {
      throw new InputError(`Cannot write the site to ${out}: ${reasonOf(error)}.`);
    }
    removeOnExit(this.#work);
  }

  write(path: string, content: string | Uint8Array): void {
    const file = join(this.folder, path);
    if (!isWithin(this.folder, file)) throw new InputError(`${path} would be outside the site.`);
    try {
      mkdirSync(dirname(file), { recursive: true });
      writeFileSync(file, content);
    } catch (error) {
      throw new InputError(`Cannot write ${path} into the site: ${reasonOf(error)}.`);
    }
  }

  /** Synchronous, so that no signal handler can run while neither site is in place. */
  publish(): void {
    this.write(MARKER, MARKER_TEXT);
    const old = join(this.#work, "old");
    if (this.#isBeside) this.#swapFolders(old);
    else this.#swapEntries(old);
    remove(this.#work);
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

  #swapEntries(old: string): void {
    mkdirSync(old);
    // The marker stays throughout, so that the next build accepts a folder left half swapped.
    writeFileSync(join(this.#out, MARKER), MARKER_TEXT);
    for (const name of readdirSync(this.#out)) {
      if (name === MARKER || name.startsWith(WORK_PREFIX)) continue;
      renameSync(join(this.#out, name), join(old, name));
    }
    for (const name of readdirSync(this.folder)) {
      renameSync(join(this.folder, name), join(this.#out, name));
    }
  }

  /** Removes what killed builds left, first putting back a site that one had just moved aside. */
  #clearAbandoned(parent: string, prefix: string): void {
    for (const name of readdirSync(parent)) {
      const pid = name.startsWith(prefix) ? name.slice(prefix.length) : "";
      if (!/^\d+$/.test(pid) || (Number(pid) !== process.pid && isRunning(Number(pid)))) continue;
      const old = join(parent, name, "old");
      if (existsSync(old) && !existsSync(this.#out)) renameSync(old, this.#out);
      remove(join(parent, name));
    }
  }
}
