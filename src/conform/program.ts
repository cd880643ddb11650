import {
  type ChildProcess,
  type ChildProcessWithoutNullStreams,
  spawn,
  spawnSync,
} from "node:child_process";
import { once } from "node:events";
import { setImmediate } from "node:timers/promises";
import { InputError, reasonOf } from "../source/input-error.ts";
import { type Line, readLines } from "./lines.ts";
import { type Answer, readAnswer } from "./protocol.ts";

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

function killTree(pid: number, isRunning: boolean): void {
  try {
    if (process.platform !== "win32") process.kill(-pid, "SIGKILL");
    else if (isRunning) spawnSync("taskkill", ["/pid", String(pid), "/t", "/f"]);
  } catch {
    // The group has ended already.
  }
}

/** A process that is killed outright can stop nothing. This shell then sees its input end, and ends the group. */
function watchOver(pid: number | undefined): ChildProcess | undefined {
  if (pid === undefined || process.platform === "win32") return undefined;
  const watchdog = spawn("/bin/sh", ["-c", `read _; kill -s KILL -- -${pid}`], {
    stdio: ["pipe", "ignore", "ignore"],
    detached: true,
  });
  return watchdog.on("error", () => {});
}

/** One run of the program under test. */
export class Program {
  readonly #child: ChildProcessWithoutNullStreams;
  readonly #watchdog: ChildProcess | undefined;
  readonly #lines: AsyncGenerator<Line, void>;
  readonly #closed: Promise<unknown>;
  /** Kept when a wait times out, so that a late line is not lost. */
  #nextLine: Promise<IteratorResult<Line, void>> | undefined;
  #stderr = "";
  /** How many requests it has been given. */
  sent = 0;

  static async start([file = "", ...args]: string[], cwd?: string): Promise<Program> {
    // Unlike Node's own `spawn`, it can start a `.cmd` on Windows.
    const { default: spawnAnywhere } = await import("cross-spawn");
    try {
      // In a process group of its own, so that stopping a wrapper script stops what it started.
      const child = spawnAnywhere(file, args, { cwd, detached: process.platform !== "win32" });
      await once(child, "spawn");
      return new Program(child as ChildProcessWithoutNullStreams);
    } catch (error) {
      throw new InputError(`Cannot start "${file}": ${reasonOf(error)}.`);
    }
  }

  private constructor(child: ChildProcessWithoutNullStreams) {
    this.#child = child;
    this.#watchdog = watchOver(child.pid);
    this.#lines = readLines(child.stdout);
    this.#closed = new Promise((resolve) => child.once("close", resolve));
    child.once("exit", (status) => {
      // What it started may hold its output open, and a crash would then look like a hang.
      if (status !== 0 && child.pid !== undefined) killTree(child.pid, false);
    });
    // A write fails when the program has gone, and the missing answer reports that.
    child.stdin.on("error", () => {});
    child.stderr.setEncoding("utf8").on("data", (text: string) => {
      this.#stderr = (this.#stderr + text).slice(-STDERR_TAIL);
    });
    for (const signal of SIGNALS) process.on(signal, this.#interrupt);
    process.on("exit", this.stop);
  }

  send(requests: string[]): void {
    this.sent += requests.length;
    this.#child.stdin.write(`${requests.join("\n")}\n`);
  }

  endInput(): void {
    if (!this.#child.stdin.writableEnded) this.#child.stdin.end();
  }

  /** An output must have one of the keys in `outputs`, if any are given. */
  async nextAnswer(timeoutMs: number, outputs?: string[]): Promise<Answer | Breakdown> {
    this.#nextLine ??= this.#lines.next();
    const next = await within(timeoutMs, this.#nextLine);
    if (!next) return this.#breakdown("timed-out", `gave no answer within ${timeoutMs / 1000} s.`);
    this.#nextLine = undefined;
    if (next.done) return this.#breakdown("crashed", `${await this.#ending()} without answering.`);

    const line = next.value;
    if ("fault" in line) return this.#breakdown("garbled", `wrote a bad line. ${line.fault}`);
    const answer = readAnswer(line.text, outputs);
    if (!("fault" in answer)) return answer;
    return this.#breakdown("garbled", `${answer.fault}: ${line.text.slice(0, 200)}`);
  }

  /** Lets the program end by itself, briefly, after its last answer. Says so if it writes more. */
  async finish(): Promise<Breakdown | undefined> {
    this.endInput();
    const next = await within(EXIT_WAIT_MS, this.#lines.next());
    if (next) await within(EXIT_WAIT_MS, this.#closed);
    if (!next || next.done) return undefined;
    const surplus = "text" in next.value ? next.value.text.slice(0, 200) : next.value.fault;
    return this.#breakdown("garbled", `wrote more lines than it was asked for: ${surplus}`);
  }

  readonly stop = (): void => {
    process.off("exit", this.stop);
    for (const signal of SIGNALS) process.off(signal, this.#interrupt);
    const { pid, stdin, stdout, stderr } = this.#child;
    if (pid !== undefined) killTree(pid, this.#child.exitCode === null);
    this.#watchdog?.kill("SIGKILL");
    for (const stream of [stdin, stdout, stderr]) stream.destroy();
  };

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

  async #breakdown(kind: Breakdown["kind"], what: string): Promise<Breakdown> {
    // What it logged just before may still be waiting in the other pipe.
    await setImmediate();
    const stderr = this.#stderr.trim();
    const lastWords = stderr === "" ? "" : `\nIts standard error ends:\n${stderr}`;
    return { kind, message: `The program ${what}${lastWords}` };
  }
}
