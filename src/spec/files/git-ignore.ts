import { posix } from "node:path";
import ignore, { type Ignore } from "ignore";
import type { SourceTree } from "../../source/source-tree.ts";

/** The `.gitignore` files in and below the root. */
export class GitIgnore {
  readonly #tree: SourceTree;
  readonly #rules = new Map<string, Ignore | undefined>();

  constructor(tree: SourceTree) {
    this.#tree = tree;
  }

  /** Whether a path is ignored, or a folder that holds it. A folder's path ends in a slash. */
  covers(path: string): boolean {
    const names = path.split("/");
    const last = names.length - 1;
    return names.some(
      (name, at) => name !== "" && this.ignores(names.slice(0, at + 1).join("/"), at < last),
    );
  }

  /** For an entry of a folder that is not ignored itself. The nearest rule about it decides. */
  ignores(path: string, isFolder: boolean): boolean {
    for (let folder = path; folder !== "."; ) {
      folder = posix.dirname(folder);
      const below = folder === "." ? path : path.slice(folder.length + 1);
      const verdict = this.#rulesIn(folder)?.test(isFolder ? `${below}/` : below);
      if (verdict?.ignored || verdict?.unignored) return verdict.ignored;
    }
    return false;
  }

  #rulesIn(folder: string): Ignore | undefined {
    if (!this.#rules.has(folder)) {
      const entries = this.#tree.entries(folder === "." ? "" : folder);
      const file = entries.find(({ name }) => name === ".gitignore");
      const text = file && this.#tree.peek(file.path);
      const options = { ignorecase: false, allowRelativePaths: true };
      this.#rules.set(folder, text ? ignore(options).add(text) : undefined);
    }
    return this.#rules.get(folder);
  }
}
