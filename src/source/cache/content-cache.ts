import { readdirSync, statSync } from "node:fs";
import { join } from "node:path";
import { isRunFromSource, packageRoot, packageVersion } from "../package-info.ts";
import { digest, readCacheFile, writeCacheFile } from "./cache-file.ts";

/** How much the file keeps that this run did not use, for other commands and branches. */
const SPARE_BYTES = 4_000_000;

/** Changes with every release or rebuild of specproof, and with the version of Node. */
function codeIdentity(): string {
  const folder = join(packageRoot, isRunFromSource ? "src" : "dist");
  const names = readdirSync(folder, { recursive: isRunFromSource, encoding: "utf8" }).sort();
  const stamps = names.map((name) => {
    const stats = statSync(join(folder, name), { throwIfNoEntry: false });
    return `${name} ${stats?.size} ${stats?.mtimeMs}`;
  });
  return digest([packageVersion(), process.version, ...stamps].join("\n"));
}

/**
 * The results of pure functions, kept on disk by their whole input. Nothing else is ever cached, so
 * there is nothing to invalidate, and a cached run cannot differ from a cold one.
 */
export class ContentCache {
  readonly #path: string;
  readonly #identity = codeIdentity();
  readonly #stored: Map<string, string>;
  readonly #used = new Map<string, string>();
  #isChanged = false;

  constructor(path: string) {
    this.#path = path;
    this.#stored = readCacheFile(path);
  }

  /** `kind` names the function. */
  get<Value>(kind: string, input: string): Value | undefined {
    if (this.#stored.size === 0) return undefined;
    const key = this.#keyOf(kind, input);
    const json = this.#stored.get(key);
    if (json === undefined) return undefined;
    this.#used.set(key, json);
    return JSON.parse(json);
  }

  set(kind: string, input: string, value: unknown): void {
    this.#used.set(this.#keyOf(kind, input), JSON.stringify(value));
    this.#isChanged = true;
  }

  save(): void {
    if (!this.#isChanged) return;
    const entries = new Map(this.#used);
    let spare = SPARE_BYTES;
    for (const [key, json] of this.#stored) {
      if (entries.has(key)) continue;
      spare -= json.length;
      if (spare > 0) entries.set(key, json);
    }
    writeCacheFile(this.#path, entries);
    this.#isChanged = false;
  }

  #keyOf(kind: string, input: string): string {
    return digest(`${this.#identity} ${kind} ${input}`);
  }
}
