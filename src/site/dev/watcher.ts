import { type FSWatcher, type Stats, statSync, watch } from "node:fs";
import { basename, dirname, join } from "node:path";
import { reasonOf } from "../../source/input-error.ts";

/** An editor may write a file in several steps. */
const SETTLE_MILLISECONDS = 15;

const EDITOR_FILE = /^\.|^#.*#$|~$|\.sw[a-z]$|^4913$/;

/** What a check depended on, as absolute paths. */
export interface Dependencies {
  /** What it read or looked for, even in vain. */
  paths: string[];
  /** The folders whose entries it listed. */
  folders: string[];
  /** When it began, in milliseconds since 1970. */
  time: number;
}

function statsOf(path: string): Stats | undefined {
  try {
    return statSync(path);
  } catch {
    return undefined;
  }
}

/** With each folder above them, since making or renaming one changes what is at those paths. */
function withAncestors(paths: string[]): Set<string> {
  const all = new Set<string>();
  for (const start of paths) {
    for (let path = start; !all.has(path); path = dirname(path)) all.add(path);
  }
  return all;
}

/**
 * Calls `recheck` after each change to what the last check depended on, and never while an earlier
 * call is running. It watches folders, not files, which survives an editor that saves by renaming.
 */
export class SourceWatcher {
  readonly #recheck: (changed: string) => Promise<Dependencies>;
  readonly #watchers = new Map<string, { inode: number; watcher?: FSWatcher }>();
  #paths = new Set<string>();
  #wanted = new Set<string>();
  #listed = new Set<string>();
  #changed: string | undefined;
  #timer: NodeJS.Timeout | undefined;
  #running = Promise.resolve();
  #isClosed = false;

  constructor(first: Dependencies, recheck: (changed: string) => Promise<Dependencies>) {
    this.#recheck = recheck;
    this.#follow(first);
  }

  close(): void {
    this.#isClosed = true;
    clearTimeout(this.#timer);
    for (const { watcher } of this.#watchers.values()) watcher?.close();
  }

  #follow({ paths, folders, time }: Dependencies): void {
    if (this.#isClosed) return;
    const known = this.#paths;
    this.#paths = new Set(paths);
    this.#listed = new Set(folders);
    this.#wanted = withAncestors([...paths, ...folders]);
    const holders = new Set([...folders, ...[...this.#wanted].map((path) => dirname(path))]);
    for (const [folder, { inode, watcher }] of this.#watchers) {
      if (holders.has(folder) && statsOf(folder)?.ino === inode) continue;
      watcher?.close();
      this.#watchers.delete(folder);
    }
    const fresh = [...holders].filter((folder) => !this.#watchers.has(folder));
    for (const folder of fresh) this.#watch(folder);

    // What was written during the check, before it was watched, has had no event.
    const unseen = [
      ...paths.filter((path) => !known.has(path) && !holders.has(path)),
      ...fresh.filter((folder) => this.#listed.has(folder)),
    ];
    const missed = unseen.find((path) => {
      const written = Math.floor(statsOf(path)?.mtimeMs ?? 0);
      return written > time && written <= Date.now();
    });
    if (missed) this.#schedule(missed);
  }

  #watch(folder: string): void {
    const stats = statsOf(folder);
    if (!stats?.isDirectory()) return;
    let watcher: FSWatcher | undefined;
    try {
      watcher = watch(folder, (event, name) => this.#onEvent(folder, event, name));
      watcher.on("error", () => this.#forget(folder));
    } catch (error) {
      if (this.#listed.has(folder)) {
        console.error(`specproof: Cannot watch ${folder} for changes: ${reasonOf(error)}.`);
      }
    }
    this.#watchers.set(folder, { inode: stats.ino, watcher });
  }

  #forget(folder: string): void {
    this.#watchers.get(folder)?.watcher?.close();
    this.#watchers.delete(folder);
  }

  /** `rename` means that an entry came or went. A file that nothing read, such as a log, may change. */
  #onEvent(folder: string, event: string, name: string | null): void {
    const path = join(folder, name ?? "");
    const cameOrWent = event === "rename";
    // A folder that is made again may get the inode of the old one.
    if (cameOrWent) this.#forget(path);
    const isNewEntry = cameOrWent && this.#listed.has(folder) && !EDITOR_FILE.test(basename(path));
    const isRead = cameOrWent ? this.#wanted.has(path) : this.#paths.has(path);
    if (isNewEntry || isRead || name === null) this.#schedule(path);
  }

  #schedule(path: string): void {
    this.#changed = path;
    clearTimeout(this.#timer);
    this.#timer = setTimeout(() => {
      this.#running = this.#running.then(() => this.#run());
    }, SETTLE_MILLISECONDS);
  }

  async #run(): Promise<void> {
    const path = this.#changed;
    this.#changed = undefined;
    if (path !== undefined && !this.#isClosed) this.#follow(await this.#recheck(path));
  }
}
