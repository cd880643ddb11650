import { readdirSync, statSync } from "node:fs";
import { join, resolve } from "node:path";
import { cacheFolder } from "../cache-folder.ts";
import { isRunFromSource, packageRoot, packageVersion } from "../package-info.ts";
import { CacheFile } from "./cache-file.ts";
import { digest } from "./digest.ts";

export function cachePathOf(root: string): string {
  return join(cacheFolder(), `check-${digest(resolve(root))}`);
}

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
 * The results of pure functions, kept on disk by their whole input. There is nothing to invalidate,
 * so a cached run cannot differ from a cold one.
 */
export class ContentCache {
  readonly #file: CacheFile;
  readonly #identity = codeIdentity();

  constructor(path: string) {
    this.#file = new CacheFile(path);
  }

  /** `kind` names the function. */
  get<Value>(kind: string, input: string): Value | undefined {
    const json = this.#file.get(this.#keyOf(kind, input));
    return json === undefined ? undefined : JSON.parse(json);
  }

  set(kind: string, input: string, value: unknown): void {
    this.#file.set(this.#keyOf(kind, input), JSON.stringify(value));
  }

  save(): void {
    this.#file.save();
  }

  #keyOf(kind: string, input: string): string {
    return digest(`${this.#identity} ${kind} ${input}`);
  }
}
