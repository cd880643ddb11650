/** Loads and checks a specification: the stages, joined up. */

import { resolve } from "node:path";
import { type BaselineEntry, parseBaseline } from "./check/baseline.ts";
import type { Findings } from "./check/cached-findings.ts";
import { checkSpec } from "./check/check-spec.ts";
import type { CheckResult } from "./check/results.ts";
import { isolated, withMemo } from "./check/run/cached-runners.ts";
import { declaredRunners } from "./check/run/declared-runners.ts";
import { ReferenceProgram } from "./conform/reference-program.ts";
import type { Preset } from "./preset.ts";
import { loadPreset, sourcesOfPreset } from "./preset-module/load.ts";
import { builtInPresets, isBuiltIn, presetFor, withBorrowedViews } from "./presets.ts";
import { ContentCache, cachePathOf } from "./source/cache/content-cache.ts";
import { Memo } from "./source/cache/memo.ts";
import { DataStore } from "./source/data-store.ts";
import { InputError } from "./source/input-error.ts";
import type { JsonObject } from "./source/json-value.ts";
import { MarkdownStore } from "./source/markdown/store.ts";
import { readNamedFile } from "./source/named-file.ts";
import type { Problem } from "./source/problem.ts";
import { spanOfPath } from "./source/source-file.ts";
import { TextStore } from "./source/text-store.ts";
import { CONFIG_NAMES } from "./spec/config.ts";
import { loadSpec } from "./spec/load.ts";
import type { Spec } from "./spec/model.ts";
import { openRoot, type SpecRoot } from "./spec/root.ts";
import type { Runner } from "./spec/runner.ts";

export interface CheckOptions {
  /** A preset, `plain`, `matrix`, or the path of a module. By default, the config or the sources decide. */
  preset?: Preset | string;
  /** The command of the program that answers the runners which the config declares. */
  reference?: string;
  /** How many seconds that program may take over one answer. Defaults to 10. */
  referenceTimeout?: number;
  /** Whether to keep parsed files on disk between runs. Defaults to true. */
  cache?: boolean;
  /** The path of a baseline file, or `false` to ignore the one that the config names. */
  baseline?: string | false;
  /** The path of a config file to use in place of the root's `specproof.yaml`. */
  config?: string;
  /** Markdown files to check against the specification. Only their problems are reported. */
  files?: string[];
  /** Accepts a root with nothing to check, such as a revision from before the specification began. */
  mayBeEmpty?: boolean;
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
  readonly #texts = new TextStore();
  readonly #markdown: MarkdownStore;
  readonly #data: DataStore;
  readonly #runs: Memo<JsonObject>;
  readonly #findings: Memo<Findings>;
  readonly #reference: ReferenceProgram | undefined;
  /** The preset's module as an absolute path. */
  readonly #module: string | undefined;

  constructor(root: string, options: CheckOptions = {}) {
    this.#root = root;
    this.#options = options;
    const { preset, reference, referenceTimeout } = options;
    const isModule = typeof preset === "string" && !builtInPresets.has(preset);
    this.#module = isModule && /[./]/.test(preset) ? resolve(preset) : undefined;
    this.#reference =
      reference === undefined ? undefined : new ReferenceProgram(reference, referenceTimeout);
    this.#cache = options.cache === false ? undefined : new ContentCache(cachePathOf(root));
    this.#markdown = new MarkdownStore(this.#cache, options.reportOnly);
    this.#data = new DataStore(this.#cache);
    this.#runs = new Memo("run", this.#cache);
    this.#findings = new Memo("verdict", this.#cache);
  }

  /** The code that a check depends on: the preset's module, and the files in the reference's command. */
  watchedFiles(): string[] {
    return [
      ...(this.#module ? sourcesOfPreset(this.#module) : []),
      ...(this.#reference?.files() ?? []),
    ];
  }

  /** `unsaved` gives text to use in place of what is on disk, by path from the root. */
  async check(unsaved?: ReadonlyMap<string, string>): Promise<CheckResult> {
    const { preset: option, config, files, forSite } = this.#options;
    const given = typeof option === "string" ? await loadPreset(this.#module ?? option) : option;
    const problems: Problem[] = [];
    const read = (path: string) =>
      readNamedFile(path, this.#root, (problem) => problems.push(problem));
    const named = files?.map(read);
    const stores = [this.#texts, this.#markdown, this.#data, this.#runs, this.#findings];
    for (const store of stores) store.beginRun();
    const configFile = config === undefined ? undefined : read(config);
    const root = openRoot(this.#root, configFile, unsaved, this.#texts);
    const chosen = given ?? presetFor(root, named);
    const runners = this.#runnersOf(chosen, root);
    // Results are cached only for built-in presets, because the cache cannot see edits to a user's code.
    const isCached = isBuiltIn(chosen);
    const preset = {
      ...chosen,
      runners: isCached ? withMemo(runners, this.#runs) : isolated(runners),
    };
    const findings = isCached ? this.#findings : undefined;
    const spec = await loadSpec(root, {
      preset,
      markdown: this.#markdown,
      dataStore: this.#data,
      looseFiles: named,
      mayBeEmpty: this.#options.mayBeEmpty || named !== undefined,
      parseAllProse: forSite,
    });
    spec.problems.push(...problems);
    const only = spec.files.reported && new Set(spec.files.reported);
    const result = await checkSpec(spec, {
      preset,
      only,
      findings,
      baseline: this.#baseline(spec),
    });
    this.#cache?.save();
    return { ...result, preset: withBorrowedViews({ ...chosen, runners }) };
  }

  /** A user's preset answers a declared runner itself, unless a reference program is named. */
  #runnersOf(preset: Preset, { config, report }: SpecRoot): Record<string, Runner> {
    const declared = declaredRunners(config, this.#reference, report);
    if (this.#reference && Object.keys(declared).length === 0) {
      report({
        code: "not-executed",
        span: spanOfPath(CONFIG_NAMES[0] ?? ""),
        message: "--reference names a program, but the config declares no runner for it to answer.",
        hint: 'Declare each under "runners".',
      });
    }
    const presetWins = !this.#reference && !isBuiltIn(preset);
    return presetWins ? { ...declared, ...preset.runners } : { ...preset.runners, ...declared };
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
