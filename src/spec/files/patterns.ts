import ignore, { type Ignore } from "ignore";

/** `{a,b}` is usual in globs, but not in the ignore files whose rules do the matching. */
function expandBraces(pattern: string): string[] {
  const [, before, choices, after] = /^(.*?)\{([^{}]*,[^{}]*)\}(.*)$/s.exec(pattern) ?? [];
  if (choices === undefined || pattern.split(",").length > 20) return [pattern];
  return choices.split(",").flatMap((choice) => expandBraces(`${before}${choice}${after}`));
}

/** One entry of `include` or `exclude`: a glob from the root. A folder stands for all that is in it. */
export class Pattern {
  /** Whether any path has matched. */
  isUsed = false;
  readonly #globs: string[];
  readonly #rules: Ignore;

  constructor(written: string) {
    this.#globs = expandBraces(written).map((glob) => glob.replace(/^(\.?\/)+|\/+$/g, ""));
    const rules = this.#globs.map((glob) => (glob === "." || glob === "" ? "*" : `/${glob}`));
    this.#rules = ignore({ ignorecase: false, allowRelativePaths: true }).add(rules);
  }

  matches(path: string): boolean {
    const isMatch = this.#rules.ignores(path);
    this.isUsed ||= isMatch;
    return isMatch;
  }

  /** Whether the pattern spells out this file or folder, and does not merely reach it by a wildcard. */
  names(path: string): boolean {
    const name = path.slice(path.lastIndexOf("/") + 1);
    return this.#globs.some((glob) =>
      /[*?[]/.test(glob) ? glob.split("/").includes(name) : `${glob}/`.startsWith(`${path}/`),
    );
  }

  /** Whether something below the folder could match. */
  reachesInto(folder: string): boolean {
    return this.#globs.some((glob) => {
      const fixed = `${glob}/`.replace(/^\.?\/$|[^/]*[*?[].*/s, "");
      return fixed.startsWith(`${folder}/`) || `${folder}/`.startsWith(fixed);
    });
  }
}

/** The config's `include` and `exclude`. */
export class Selection {
  readonly include: Pattern[];
  readonly exclude: Pattern[];

  constructor({ include = [], exclude = [] }: { include?: string[]; exclude?: string[] }) {
    this.include = include.map((pattern) => new Pattern(pattern));
    this.exclude = exclude.map((pattern) => new Pattern(pattern));
  }

  /** Every pattern is tried, so that each knows whether it was used. */
  excludes(path: string): boolean {
    return this.exclude.filter((pattern) => pattern.matches(path)).length > 0;
  }

  /** No pattern is likely to name the made-up file, unless it takes in everything. */
  excludesAllIn(folder: string): boolean {
    return this.excludes(`${folder}/\0`);
  }

  has(path: string): boolean {
    const including = this.include.filter((pattern) => pattern.matches(path));
    return !this.excludes(path) && (this.include.length === 0 || including.length > 0);
  }

  names(path: string): boolean {
    return this.include.some((pattern) => pattern.names(path));
  }

  reachesInto(folder: string): boolean {
    return this.include.length === 0 || this.include.some((each) => each.reachesInto(folder));
  }
}
