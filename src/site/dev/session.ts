import type { CheckResult } from "../../check/results.ts";
import { Checker } from "../../project.ts";
import { messageOf } from "../../source/input-error.ts";
import type { Address } from "../../spec/model.ts";
import { type BundledFiles, bundleBrowserCode } from "../bundle.ts";
import type { SpecproofOptions } from "../options.ts";
import { printReport, showProgress } from "../terminal.ts";
import { Snapshot } from "./snapshot.ts";

/** Checks a specification again and again, and keeps the site of the last check that finished. */
export class DevSession {
  readonly root: string;
  readonly address: Address;
  readonly #checker: Checker;
  readonly #bundled: Promise<BundledFiles> = bundleBrowserCode(true);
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
    this.root = result.spec.tree.root;
    this.address = address;
    this.#checker = checker;
    this.#result = result;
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
    this.#snapshot ??= this.#bundled.then((bundled) =>
      Snapshot.take(this.#result, this.address, bundled, this.#failure),
    );
    return this.#snapshot;
  }
}
