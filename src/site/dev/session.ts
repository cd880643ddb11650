import type { CheckResult } from "../../check/results.ts";
import { Checker } from "../../project.ts";
import { printReport, showProgress } from "../../report/terminal.ts";
import { messageOf } from "../../source/input-error.ts";
import type { Address, Spec } from "../../spec/model.ts";
import { type BundledFiles, bundleBrowserCode } from "../files/bundle.ts";
import type { SpecproofOptions } from "../options.ts";
import { Site } from "../site.ts";
import { Snapshot } from "./snapshot.ts";

/** Checks a specification again and again, and keeps the site of the last check that finished. */
export class DevSession {
  readonly address: Address;
  readonly #checker: Checker;
  readonly #bundled: Promise<BundledFiles>;
  #result: CheckResult;
  #failure: string | undefined;
  #snapshot: Promise<Snapshot> | undefined;

  static async start(options: SpecproofOptions & { root: string }, address: Address) {
    const { root, preset, cache, baseline, config } = options;
    const checker = new Checker(root, { preset, cache, baseline, config, forSite: true });
    showProgress("Checking the specification");
    const result = await checker.check().finally(showProgress);
    printReport(result);
    return new DevSession(checker, result, address);
  }

  private constructor(checker: Checker, result: CheckResult, address: Address) {
    const { preset } = result;
    this.#bundled = bundleBrowserCode({ math: true, playground: !!preset.playground, preset });
    this.address = address;
    this.#checker = checker;
    this.#result = result;
  }

  get spec(): Spec {
    return this.#result.spec;
  }

  /** Never fails: what cannot be read is reported, and the last site stays up. */
  async recheck(): Promise<void> {
    try {
      this.#result = await this.#checker.check();
      this.#failure = undefined;
      printReport(this.#result);
    } catch (error) {
      this.#failure = messageOf(error);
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
    return new Snapshot(site, await this.#bundled, failure);
  }
}
