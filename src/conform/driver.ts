import { type Breakdown, Program } from "./program.ts";
import type { Answer } from "./protocol.ts";

export interface Request {
  runner: string;
  /** What to send to the program. */
  line: string;
  /** An output must have one of these keys, or it is no answer. */
  outputs?: string[];
}

export interface DriverOptions {
  command: string[];
  cwd?: string;
  timeoutMs: number;
  /** Sends ahead of the answers, which is quicker, until the program first breaks down. */
  isPipelined?: boolean;
  /** Takes a line after the last answer for a breakdown. */
  refusesSurplus?: boolean;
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

function halvesOf(requests: Request[]): Request[][] {
  const half = Math.ceil(requests.length / 2);
  return [requests.slice(0, half), requests.slice(half)];
}

class Driver {
  readonly replies = new Map<Request, Reply>();
  readonly #options: DriverOptions;
  readonly #breakdownsInARow = new Map<string, number>();
  readonly #abandonedRunners = new Set<string>();
  #mode: "unknown" | "streaming" | "buffering" = "unknown";
  #isPipelined: boolean;
  #hasAnswered = false;
  #hangs = 0;

  constructor(options: DriverOptions) {
    this.#options = options;
    this.#isPipelined = options.isPipelined ?? false;
  }

  /** Starts the program afresh after each breakdown, until the cases are settled. */
  async run(cases: Request[]): Promise<void> {
    for (let batch = this.#pending(cases); batch.length > 0; batch = this.#pending(cases)) {
      const breakdown = await this.#attempt(batch);
      if (breakdown) await this.#blame(batch, breakdown);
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
      if (surplus && this.#options.refusesSurplus) await this.#blameSurplus(batch, surplus);
      return undefined;
    } finally {
      program.stop();
    }
  }

  /** The first request goes alone, to learn whether the program answers before its input ends. */
  async #ask(program: Program, batch: Request[], index: number): Promise<Reply> {
    const { timeoutMs } = this.#options;
    const outputs = batch[index]?.outputs;
    const sendUpTo = (end: number): void => {
      const lines = batch.slice(program.sent, end).map(({ line }) => line);
      if (lines.length > 0) program.send(lines);
    };
    if (this.#mode === "unknown") {
      sendUpTo(1);
      const reply = await program.nextAnswer(Math.min(FIRST_ANSWER_MS, timeoutMs), outputs);
      if (!isBreakdown(reply)) this.#mode = "streaming";
      if (!isBreakdown(reply) || reply.kind !== "timed-out") return reply;
      this.#mode = "buffering";
    }
    sendUpTo(this.#mode === "buffering" || this.#isPipelined ? batch.length : index + 1);
    if (this.#mode === "buffering") program.endInput();
    return program.nextAnswer(timeoutMs, outputs);
  }

  /**
   * With several requests under way, the first that lacks an answer need not be the cause: its
   * answer may have been lost in a buffer, or an earlier request passed over. So they are asked
   * again, one at a time if the program allows it, and otherwise by bisection.
   */
  async #blame(batch: Request[], breakdown: Breakdown): Promise<void> {
    const [first, ...rest] = this.#pending(batch);
    if (!first) return;
    const answered = batch.slice(0, batch.indexOf(first));
    if (this.#mode === "buffering" && batch.length > 1) {
      await this.#askAgain([...halvesOf(answered), [first], ...halvesOf(rest)]);
      // If no part breaks it alone, it still did break, and that must not pass.
      if (!this.#hasBreakdown(batch)) this.#record(first, breakdown);
    } else if (this.#mode === "streaming" && this.#isPipelined) {
      this.#isPipelined = false;
      await this.#askAgain([batch]);
    } else this.#record(first, breakdown);
  }

  /** An answer too many has shifted those after it, so the cause is found by bisection. */
  async #blameSurplus(batch: Request[], surplus: Breakdown): Promise<void> {
    if (batch.length > 1) await this.#askAgain(halvesOf(batch));
    if (!this.#hasBreakdown(batch)) this.#record(batch.at(-1), surplus);
  }

  async #askAgain(parts: Request[][]): Promise<void> {
    for (const request of parts.flat()) this.replies.delete(request);
    for (const part of parts) await this.run(part);
  }

  #hasBreakdown(batch: Request[]): boolean {
    return batch.some((each) => isBreakdown(this.replies.get(each)));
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
