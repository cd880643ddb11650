import { parentPort, workerData } from "node:worker_threads";
import { parseMarkdown } from "./parse.ts";
import { claimNext, type WorkerAnswer, type WorkerJob } from "./work-queue.ts";

const job: WorkerJob = workerData;

for (let claimed = claimNext(job); claimed; claimed = claimNext(job)) {
  const answer: WorkerAnswer = {
    index: claimed.index,
    json: JSON.stringify(parseMarkdown(claimed.text, job.dialect)),
  };
  parentPort?.postMessage(answer);
}
