import { availableParallelism } from "node:os";
import { join } from "node:path";
import { Worker } from "node:worker_threads";
import { isRunFromSource, packageRoot } from "../package-info.ts";
import type { Dialect } from "./parsed.ts";

/** Texts to parse, and a shared count of those that some thread has taken. */
export interface WorkerJob {
  texts: string[];
  dialect: Dialect;
  taken: Int32Array;
}

export interface WorkerAnswer {
  index: number;
  json: string;
}

/** A thread takes about as long to start as parsing this much Markdown does. */
const BYTES_PER_WORKER = 250_000;
const MAX_WORKERS = 3;

export function claimNext({
  texts,
  taken,
}: WorkerJob): { index: number; text: string } | undefined {
  const index = Atomics.add(taken, 0, 1);
  const text = texts[index];
  return text === undefined ? undefined : { index, text };
}

/** Starts as many threads as the job is worth. What a failed thread leaves is parsed on demand. */
export function startWorkers(
  job: WorkerJob,
  onAnswer: (answer: WorkerAnswer) => void,
): Promise<unknown> {
  const bytes = job.texts.reduce((sum, text) => sum + text.length, 0);
  const count = Math.min(
    availableParallelism() - 1,
    Math.floor(bytes / BYTES_PER_WORKER),
    MAX_WORKERS,
  );

  const script = join(
    packageRoot,
    isRunFromSource ? "src/source/markdown/parse-worker.ts" : "dist/parse-worker.js",
  );
  const exits = Array.from({ length: count }, () => {
    const worker = new Worker(script, { workerData: job, execArgv: [] });
    worker.on("message", onAnswer).on("error", () => {});
    return new Promise((resolve) => worker.on("exit", resolve));
  });
  return Promise.all(exits);
}
