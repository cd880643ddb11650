import { type ChildProcessWithoutNullStreams, spawn } from "node:child_process";
import { once } from "node:events";
import { InputError, messageOf } from "../source/input-error.ts";
import { type Line, readLines } from "./lines.ts";
import { type Answer, parseAnswer } from "./protocol.ts";

/** How a program failed to answer. */
export interface Breakdown {
  kind: "crashed" | "timed-out" | "garbled";
  message: string;
}

const STDERR_TAIL = 1000;
const EXIT_WAIT_MS = 1000;
const SIGNALS = ["SIGINT", "SIGTERM", "SIGHUP"] as const;

/** Resolves to nothing if the promise takes longer than it may. */
async function within<Value>(ms: number, promise: Promise<Value>): Promise<Value | undefined> {
  let timer: NodeJS.Timeout | undefined;
  const expiry = new Promise<undefined>((resolve) => {
    timer = setTimeout(() => resolve(undefined), ms);
  });
  try {
    return await Promise.race([promise, expiry]);
  } finally {
    clearTimeout(timer);
  }
}

/** One run of the program under test. */
export class Program {
  readonly #child: ChildProcessWithoutNullStreams;
  readonly #lines: AsyncGenerator<Line, void>;
  readonly #closed: Promise<unknown>;
  /** Kept when a wait times out, so that a late line is not lost. */
  #nextLine: Promise<IteratorResult<Line, void>> | undefined;
  #stderr = "";

  static async start([file = "", ...args]: string[]): Promise<Program> {
    try {
      // In a process group of its own, so that stopping a wrapper script stops what it started.
      const child = spawn(file, args, { detached: process.platform !== "win32" });
      await once(child, "spawn");
      return new Program(child);
    } catch (error) {
      throw new InputError(`Cannot start "${file}": ${messageOf(error)}`);
    }
  }

  private constructor(child: ChildProcessWithoutNullStreams) {
    this.#child = child;
    this.#lines = readLines(child.stdout);
    this.#closed = new Promise((resolve) => child.once("close", resolve));
    // A write fails when the program has gone, and the missing answer reports that.
    child.stdin.on("error", () => {});
    child.stderr.setEncoding("utf8").on("data", (text: string) => {
      this.#stderr = (this.#stderr + text).slice(-STDERR_TAIL);
    });
    for (const signal of SIGNALS) process.on(signal, this.#interrupt);
  }

  send(request: string): void {
    this.#child.stdin.write(`${request}\n`);
  }

  endInput(): void {
    this.#child.stdin.end();
  }

  async nextAnswer(timeoutMs: number): Promise<Answer | Breakdown> {
    this.#nextLine ??= this.#lines.next();
    const next = await within(timeoutMs, this.#nextLine);
    if (!next) return this.#breakdown("timed-out", `gave no answer within ${timeoutMs / 1000} s.`);
    this.#nextLine = undefined;
    if (next.done) return this.#breakdown("crashed", `${await this.#ending()} without answering.`);

    const line = next.value;
    if ("fault" in line) return this.#breakdown("garbled", `wrote a bad line. ${line.fault}`);
    const complaint = `wrote a line that is neither {"output": {...}} nor {"error": "..."}`;
    return (
      parseAnswer(line.text) ??
      this.#breakdown("garbled", `${complaint}: ${line.text.slice(0, 200)}`)
    );
  }

  /** Lets the program end by itself, briefly, after its last answer. */
  async finish(): Promise<void> {
    this.endInput();
    await within(EXIT_WAIT_MS, this.#closed);
  }

  stop(): void {
    for (const signal of SIGNALS) process.off(signal, this.#interrupt);
    const { pid, stdin, stdout, stderr } = this.#child;
    try {
      if (pid !== undefined) process.kill(-pid, "SIGKILL");
    } catch {
      // The group has ended already, or the platform has no groups.
      this.#child.kill("SIGKILL");
    }
    for (const stream of [stdin, stdout, stderr]) stream.destroy();
  }

  readonly #interrupt = (signal: NodeJS.Signals): void => {
    this.stop();
    process.kill(process.pid, signal);
  };

  async #ending(): Promise<string> {
    await within(EXIT_WAIT_MS, this.#closed);
    const { exitCode, signalCode } = this.#child;
    if (signalCode) return `was ended by ${signalCode}`;
    return exitCode === null ? "closed its output" : `exited with status ${exitCode}`;
  }

  #breakdown(kind: Breakdown["kind"], what: string): Breakdown {
    const stderr = this.#stderr.trim();
    const lastWords = stderr === "" ? "" : `\nIts standard error ends:\n${stderr}`;
    return { kind, message: `The program ${what}${lastWords}` };
  }
}
