import { realpathSync, statSync } from "node:fs";
import { join } from "node:path";
import type { CheckResult } from "../../check/results.ts";
import { Checker } from "../../project.ts";
import { printReport, showProgress } from "../../report/terminal.ts";
import { messageOf } from "../../source/input-error.ts";
import type { Address } from "../../spec/model.ts";
import { type BundledFiles, bundleBrowserCode } from "../files/bundle.ts";
import { checkOptionsOf, type SpecproofOptions } from "../options.ts";
import { Site } from "../site.ts";
import { Snapshot } from "./snapshot.ts";
import type { Dependencies } from "./watcher.ts";

type DevOptions = SpecproofOptions & { root: string };

/** A link and its target can each be changed. */
function withTarget(path: string): string[] {
  try {
    return [path, realpathSync(path)];
  } catch {
    return [path];
  }
}

/** Checks a specification again and again, and keeps the site of the last check that finished. */
export class DevSession {
  readonly address: Address;
  readonly #options: DevOptions;
  readonly #checker: Checker;
  /** Kept for as long as `key`, which stands for all that went into it, stays the same. */
  #bundled: { key: string; files: Promise<BundledFiles> } | undefined;
  #result: CheckResult;
  #checkedAt: number;
  #failure: string | undefined;
  /** What has changed since the last check that finished, and so may be why the others failed. */
  #suspects: string[] = [];
  #snapshot: Promise<Snapshot> | undefined;

  /** The paths in `options` must be absolute, because Astro runs in a folder of its own. */
  static async start(options: DevOptions, address: Address): Promise<DevSession> {
    const checker = new Checker(options.root, checkOptionsOf(options));
    showProgress("Checking the specification");
    const time = Date.now();
    const result = await checker.check().finally(showProgress);
    printReport(result);
    return new DevSession(options, address, checker, { result, time });
  }

  private constructor(
    options: DevOptions,
    address: Address,
    checker: Checker,
    first: { result: CheckResult; time: number },
  ) {
    this.address = address;
    this.#options = options;
    this.#checker = checker;
    this.#result = first.result;
    this.#checkedAt = first.time;
  }

  get root(): string {
    return this.#result.spec.tree.root;
  }

  get dependencies(): Dependencies {
    const { paths, folders } = this.#result.spec.tree.visited();
    const { config, baseline } = this.#options;
    const named = [config, baseline, ...this.#checker.watchedFiles()].flatMap((path) =>
      path ? withTarget(path) : [],
    );
    const absolute = (path: string): string => join(this.root, path);
    return {
      paths: [...paths.map(absolute), ...named, ...this.#suspects],
      folders: folders.map(absolute),
      time: this.#checkedAt,
    };
  }

  /** Never fails: what cannot be read is reported, and the last site stays up. */
  async recheck(changed: string): Promise<void> {
    this.#checkedAt = Date.now();
    try {
      this.#result = await this.#checker.check();
      this.#failure = undefined;
      this.#suspects = [];
      printReport(this.#result);
    } catch (error) {
      this.#failure = messageOf(error);
      this.#suspects.push(changed);
      console.error(`specproof: ${this.#failure}`);
    }
    this.#snapshot = undefined;
  }

  /** Made at the first request after a check, so that rendering never delays diagnostics. */
  snapshot(): Promise<Snapshot> {
    this.#snapshot ??= this.#takeSnapshot(this.#result, this.#failure);
    return this.#snapshot;
  }

  async #takeSnapshot(result: CheckResult, failure: string | undefined): Promise<Snapshot> {
    const site = await Site.open(result, this.address);
    const needs = site.bundleNeeds(true);
    const inputs = [...needs.styles, ...(needs.playground ?? []), ...this.#checker.watchedFiles()];
    const times = inputs.map((path) => statSync(path, { throwIfNoEntry: false })?.mtimeMs);
    const key = JSON.stringify([needs, times, site.notes]);
    if (this.#bundled?.key !== key) {
      for (const note of site.notes) console.log(note);
      this.#bundled = { key, files: bundleBrowserCode(needs) };
    }
    return new Snapshot(site, await this.#bundled.files, {
      diagnostics: result.diagnostics,
      failure,
    });
  }
}
