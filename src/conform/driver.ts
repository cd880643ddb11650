import { type Breakdown, Program } from "./program.ts";
import type { Answer } from "./protocol.ts";
import type { LoadedCase } from "./read-vectors.ts";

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
export async function collectReplies(cases: LoadedCase[], command: string[], timeoutMs: number) {
  const driver = new Driver(command, timeoutMs);
  await driver.run(cases);
  return driver.replies;
}

class Driver {
  readonly replies = new Map<LoadedCase, Reply>();
  readonly #command: string[];
  readonly #timeoutMs: number;
  readonly #breakdownsInARow = new Map<string, number>();
  readonly #abandonedRunners = new Set<string>();
  #mode: "unknown" | "streaming" | "buffering" = "unknown";
  #hasAnswered = false;
  #hangs = 0;

  constructor(command: string[], timeoutMs: number) {
    this.#command = command;
    this.#timeoutMs = timeoutMs;
  }

  /** Starts the program afresh after each breakdown, until the cases are settled. */
  async run(cases: LoadedCase[]): Promise<void> {
    for (let batch = this.#pending(cases); batch.length > 0; batch = this.#pending(cases)) {
      const breakdown = await this.#attempt(batch);
      if (breakdown) await this.#blame(this.#pending(batch), breakdown);
    }
  }

  #pending(cases: LoadedCase[]): LoadedCase[] {
    if (!this.#hasAnswered && this.#hangs >= PATIENCE_WITH_SILENCE) return [];
    return cases.filter(
      (each) => !this.replies.has(each) && !this.#abandonedRunners.has(each.runner),
    );
  }

  async #attempt(batch: LoadedCase[]): Promise<Breakdown | undefined> {
    const program = await Program.start(this.#command);
    try {
      if (this.#mode === "buffering") sendAll(program, batch);
      for (const vector of batch) {
        const reply = await this.#ask(program, vector, batch);
        if (isBreakdown(reply)) return reply;
        this.#record(vector, reply);
      }
      await program.finish();
      return undefined;
    } finally {
      program.stop();
    }
  }

  /** One request at a time where possible, so that it is plain which one broke the program. */
  async #ask(program: Program, vector: LoadedCase, batch: LoadedCase[]): Promise<Reply> {
    if (this.#mode !== "buffering") program.send(vector.request);
    if (this.#mode === "unknown") {
      const reply = await program.nextAnswer(Math.min(FIRST_ANSWER_MS, this.#timeoutMs));
      if (!isBreakdown(reply)) this.#mode = "streaming";
      if (!isBreakdown(reply) || reply.kind !== "timed-out") return reply;
      this.#mode = "buffering";
      sendAll(program, batch.slice(1));
    }
    return program.nextAnswer(this.#timeoutMs);
  }

  /** Buffered answers are lost in a breakdown, so there the cause is found by bisection. */
  async #blame(unanswered: LoadedCase[], breakdown: Breakdown): Promise<void> {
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

  #record(vector: LoadedCase, reply: Reply): void {
    this.replies.set(vector, reply);
    if (!isBreakdown(reply)) {
      this.#hasAnswered = true;
      this.#breakdownsInARow.delete(vector.runner);
      return;
    }
    const count = (this.#breakdownsInARow.get(vector.runner) ?? 0) + 1;
    this.#breakdownsInARow.set(vector.runner, count);
    if (count >= PATIENCE[reply.kind]) this.#abandonedRunners.add(vector.runner);
    if (reply.kind === "timed-out") this.#hangs++;
  }
}

function sendAll(program: Program, batch: LoadedCase[]): void {
  for (const vector of batch) program.send(vector.request);
  program.endInput();
}
