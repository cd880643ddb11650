/** Loads and checks a specification: the stages, joined up. */

import { type BaselineEntry, parseBaseline } from "./check/baseline.ts";
import type { Findings } from "./check/cached-findings.ts";
import { checkSpec } from "./check/check-spec.ts";
import type { CheckResult } from "./check/results.ts";
import { withMemo } from "./check/run/cached-runners.ts";
import type { Preset } from "./preset.ts";
import { defaultPreset, isBuiltIn, withBorrowedViews } from "./presets.ts";
import { ContentCache, cachePathOf } from "./source/cache/content-cache.ts";
import { Memo } from "./source/cache/memo.ts";
import { DataStore } from "./source/data-store.ts";
import { InputError } from "./source/input-error.ts";
import type { JsonObject } from "./source/json-value.ts";
import { MarkdownStore } from "./source/markdown/store.ts";
import { readNamedFile } from "./source/named-file.ts";
import type { Problem } from "./source/problem.ts";
import { loadSpec } from "./spec/load.ts";
import type { Spec } from "./spec/model.ts";
import { openRoot } from "./spec/root.ts";

export interface CheckOptions {
  /** Defaults to the Matrix preset. */
  preset?: Preset;
  /** Whether to keep parsed files on disk between runs. Defaults to true. */
  cache?: boolean;
  /** The path of a baseline file, or `false` to ignore the one that the config names. */
  baseline?: string | false;
  /** The path of a config file to use in place of the root's `specproof.yaml`. */
  config?: string;
  /** Markdown files to check against the specification. Only their problems are reported. */
  files?: string[];
  /** Parses every description during the check, on all cores, because a site will show them. */
  forSite?: boolean;
  /** Leaves plain prose out of the pages, which is quicker when only diagnostics and statuses are wanted. */
  reportOnly?: boolean;
}

/** Checks one specification again and again, parsing only the files that have changed. */
export class Checker {
  readonly #root: string;
  readonly #options: CheckOptions;
  readonly #cache: ContentCache | undefined;
  readonly #markdown: MarkdownStore;
  readonly #data: DataStore;
  readonly #runs: Memo<JsonObject>;
  readonly #findings: Memo<Findings>;

  constructor(root: string, options: CheckOptions = {}) {
    this.#root = root;
    this.#options = options;
    this.#cache = options.cache === false ? undefined : new ContentCache(cachePathOf(root));
    this.#markdown = new MarkdownStore(this.#cache, options.reportOnly);
    this.#data = new DataStore(this.#cache);
    this.#runs = new Memo("run", this.#cache);
    this.#findings = new Memo("verdict", this.#cache);
  }

  async check(): Promise<CheckResult> {
    const { preset: chosen = defaultPreset, config, files, forSite } = this.#options;
    // Results are cached only for built-in presets, because the cache cannot see edits to a user's code.
    const isCached = isBuiltIn(chosen);
    const preset = isCached ? { ...chosen, runners: withMemo(chosen.runners, this.#runs) } : chosen;
    const findings = isCached ? this.#findings : undefined;
    const problems: Problem[] = [];
    const read = (path: string) =>
      readNamedFile(path, this.#root, (problem) => problems.push(problem));
    const named = files?.map(read);
    for (const store of [this.#markdown, this.#data, this.#runs, this.#findings]) store.beginRun();
    const root = openRoot(this.#root, config === undefined ? undefined : read(config));
    const spec = await loadSpec(root, {
      preset,
      markdown: this.#markdown,
      dataStore: this.#data,
      looseFiles: named,
      mayBeEmpty: named !== undefined,
      parseAllProse: forSite,
    });
    spec.problems.push(...problems);
    const only = named && new Set(named.map((file) => file.path));
    const result = await checkSpec(spec, {
      preset,
      only,
      findings,
      baseline: this.#baseline(spec),
    });
    this.#cache?.save();
    return { ...result, preset: withBorrowedViews(chosen) };
  }

  #baseline({ config, tree }: Spec): BaselineEntry[] {
    const { baseline } = this.#options;
    if (typeof baseline === "string") {
      return parseBaseline(readNamedFile(baseline, this.#root, () => {}));
    }
    if (baseline === false || config.baseline === undefined) return [];
    const file = tree.escapes(config.baseline) ? undefined : tree.read(config.baseline);
    if (file) return parseBaseline(file);
    throw new InputError(
      `The config names the baseline ${config.baseline}, which is not a file of the specification. --write-baseline writes one.`,
    );
  }
}

/** Checks the specification in a folder. Throws only if it cannot be read at all. */
export function check(root: string, options?: CheckOptions): Promise<CheckResult> {
  return new Checker(root, options).check();
}
