import { type Breakdown, Program } from "./program.ts";
import type { Answer } from "./protocol.ts";

export interface Request {
  runner: string;
  /** What to send to the program. */
  line: string;
}

export interface DriverOptions {
  command: string[];
  cwd?: string;
  timeoutMs: number;
  /** Sends ahead of the answers, which is quicker, but relies on the program to flush each one. */
  isPipelined?: boolean;
  /** How many breakdowns in a row it takes to give up on a runner, as a multiple of the usual. */
  patience?: number;
}

export type Reply = Answer | Breakdown;

/** A program that is silent for this long on its first request is taken to buffer its output. */
const FIRST_ANSWER_MS = 2000;

/** How many cases in a row may break the program before the rest of their runner is given up. */
const PATIENCE = { crashed: 10, garbled: 10, "timed-out": 3 };

/** How many hangs it takes to give up on a program that has never answered. */
const PATIENCE_WITH_SILENCE = 2;

export function isBreakdown(reply: Reply | undefined): reply is Breakdown {
  return reply !== undefined && "kind" in reply;
}

/** The program's reply to each case. A case that was given up on has none. */
export async function collectReplies(
  cases: Request[],
  options: DriverOptions,
): Promise<Map<Request, Reply>> {
  const driver = new Driver(options);
  await driver.run(cases);
  return driver.replies;
}

class Driver {
  readonly replies = new Map<Request, Reply>();
  readonly #options: DriverOptions;
  readonly #breakdownsInARow = new Map<string, number>();
  readonly #abandonedRunners = new Set<string>();
  #mode: "unknown" | "streaming" | "buffering" = "unknown";
  #hasAnswered = false;
  #hangs = 0;

  constructor(options: DriverOptions) {
    this.#options = options;
  }

  /** Starts the program afresh after each breakdown, until the cases are settled. */
  async run(cases: Request[]): Promise<void> {
    for (let batch = this.#pending(cases); batch.length > 0; batch = this.#pending(cases)) {
      const breakdown = await this.#attempt(batch);
      if (breakdown) await this.#blame(this.#pending(batch), breakdown);
    }
  }

  #pending(cases: Request[]): Request[] {
    if (!this.#hasAnswered && this.#hangs >= PATIENCE_WITH_SILENCE) return [];
    return cases.filter(
      (each) => !this.replies.has(each) && !this.#abandonedRunners.has(each.runner),
    );
  }

  async #attempt(batch: Request[]): Promise<Breakdown | undefined> {
    const program = await Program.start(this.#options.command, this.#options.cwd);
    try {
      for (const index of batch.keys()) {
        const reply = await this.#ask(program, batch, index);
        if (isBreakdown(reply)) return reply;
        this.#record(batch[index], reply);
      }
      const surplus = await program.finish();
      if (surplus && this.#options.isPipelined) await this.#blameSurplus(batch, surplus);
      return undefined;
    } finally {
      program.stop();
    }
  }

  /** The first request goes alone, to learn whether the program answers before its input ends. */
  async #ask(program: Program, batch: Request[], index: number): Promise<Reply> {
    const { timeoutMs, isPipelined } = this.#options;
    const sendUpTo = (end: number): void => {
      const lines = batch.slice(program.sent, end).map(({ line }) => line);
      if (lines.length > 0) program.send(lines);
    };
    if (this.#mode === "unknown") {
      sendUpTo(1);
      const reply = await program.nextAnswer(Math.min(FIRST_ANSWER_MS, timeoutMs));
      if (!isBreakdown(reply)) this.#mode = "streaming";
      if (!isBreakdown(reply) || reply.kind !== "timed-out") return reply;
      this.#mode = "buffering";
    }
    sendUpTo(this.#mode === "buffering" || isPipelined ? batch.length : index + 1);
    if (this.#mode === "buffering") program.endInput();
    return program.nextAnswer(timeoutMs);
  }

  /** Buffered answers are lost in a breakdown, so there the cause is found by bisection. */
  async #blame(unanswered: Request[], breakdown: Breakdown): Promise<void> {
    const [first, ...rest] = unanswered;
    if (!first) return;
    if (this.#mode === "buffering" && rest.length > 0) {
      const half = Math.ceil(rest.length / 2);
      for (const part of [[first], rest.slice(0, half), rest.slice(half)]) await this.run(part);
      if (unanswered.some((each) => isBreakdown(this.replies.get(each)))) return;
      // No part breaks it alone, yet it did break, and that must not pass.
    }
    this.#record(first, breakdown);
  }

  /** An answer too many has shifted those after it, so the cause is found by bisection. */
  async #blameSurplus(batch: Request[], surplus: Breakdown): Promise<void> {
    if (batch.length > 1) {
      for (const request of batch) this.replies.delete(request);
      const half = Math.ceil(batch.length / 2);
      for (const part of [batch.slice(0, half), batch.slice(half)]) await this.run(part);
    }
    if (!batch.some((each) => isBreakdown(this.replies.get(each)))) {
      this.#record(batch.at(-1), surplus);
    }
  }

  #record(request: Request | undefined, reply: Reply): void {
    if (!request) return;
    this.replies.set(request, reply);
    if (!isBreakdown(reply)) {
      this.#hasAnswered = true;
      this.#breakdownsInARow.delete(request.runner);
      return;
    }
    const count = (this.#breakdownsInARow.get(request.runner) ?? 0) + 1;
    this.#breakdownsInARow.set(request.runner, count);
    const patience = PATIENCE[reply.kind] * (this.#hasAnswered ? (this.#options.patience ?? 1) : 1);
    if (count >= patience) this.#abandonedRunners.add(request.runner);
    if (reply.kind === "timed-out") this.#hangs++;
  }
}
