import { setTimeout } from "node:timers/promises";
import type { CheckResult } from "../check/results.ts";
import { Checker, type CheckOptions } from "../project.ts";
import { messageOf } from "../source/input-error.ts";
import { LastBindings } from "./last-bindings.ts";

/** Long enough for the messages that are already on their way to arrive. */
const PAUSE_MILLISECONDS = 5;

export interface Listener {
  unsaved(): Map<string, string>;
  onResult(result: CheckResult): void;
  onFailure(message: string): void;
}

/** Keeps one specification checked as it is edited. One check runs at a time, on the latest text. */
export class LiveCheck {
  readonly root: string;
  readonly bindings = new LastBindings();
  readonly #options: CheckOptions;
  readonly #listener: Listener;
  #checker: Checker | undefined;
  #result: CheckResult | undefined;
  #failure: string | undefined;
  #running: Promise<void> | undefined;
  #isStale = false;
  /** A path and a text for it, from which the next check first learns its examples' schemas. */
  #trial: [string, string] | undefined;

  constructor(root: string, options: CheckOptions, listener: Listener) {
    this.root = root;
    this.#options = { ...options, reportOnly: true, mayBeEmpty: true };
    this.#listener = listener;
  }

  runsCodeIn(file: string): boolean {
    return this.#checker?.watchedFiles().includes(file) ?? false;
  }

  schedule(): void {
    this.#isStale = true;
    this.#running ??= this.#catchUp();
  }

  /** Binds a file's examples as they would be with another text. Nothing is reported of that text. */
  bindAs(path: string, text: string): void {
    this.#trial = [path, text];
    this.schedule();
  }

  async current(): Promise<CheckResult | undefined> {
    await this.#running;
    return this.#result;
  }

  async #catchUp(): Promise<void> {
    while (this.#isStale) {
      await setTimeout(PAUSE_MILLISECONDS);
      this.#isStale = false;
      await this.#check();
    }
    this.#running = undefined;
  }

  async #check(): Promise<void> {
    try {
      this.#checker ??= new Checker(this.root, this.#options);
      const trial = this.#trial && new Map([...this.#listener.unsaved(), this.#trial]);
      this.#trial = undefined;
      if (trial) this.bindings.update(await this.#checker.check(trial));
      this.#result = await this.#checker.check(this.#listener.unsaved());
      this.#failure = undefined;
      this.bindings.update(this.#result);
      // Places in text that has changed again would be wrong.
      if (!this.#isStale) this.#listener.onResult(this.#result);
    } catch (error) {
      if (messageOf(error) !== this.#failure) this.#listener.onFailure(messageOf(error));
      this.#failure = messageOf(error);
    }
  }
}
