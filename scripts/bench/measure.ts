import { type ChildProcess, spawn } from "node:child_process";
import { once } from "node:events";
import { readdirSync, readFileSync } from "node:fs";

export interface Measurement {
  seconds: number;
  /** Of the process and its children together. Zero where there is no `/proc`. */
  peakBytes: number;
}

export interface Command {
  args: string[];
  cwd?: string;
  env?: Record<string, string>;
}

const SAMPLE_MILLISECONDS = 100;

export function start(
  { args, cwd, env }: Command,
  output: "pipe" | "ignore" = "ignore",
): ChildProcess {
  return spawn(process.execPath, args, {
    cwd,
    env: { ...process.env, ...env },
    stdio: [output, output, output],
  });
}

function residentBytes(pid: number | string): number {
  try {
    const kilobytes = Number(
      /VmRSS:\s*(\d+)/.exec(readFileSync(`/proc/${pid}/status`, "utf8"))?.[1] ?? 0,
    );
    const lists = readdirSync(`/proc/${pid}/task`).map((task) =>
      readFileSync(`/proc/${pid}/task/${task}/children`, "utf8"),
    );
    const children = lists.join(" ").match(/\d+/g) ?? [];
    return children.reduce((sum, child) => sum + residentBytes(child), kilobytes * 1024);
  } catch {
    // It has just ended, or this is not Linux.
    return 0;
  }
}

/** Status 1 is fine: it means that the specification has errors, as Matrix's does. */
export async function measure(command: Command): Promise<Measurement> {
  const began = performance.now();
  const child = start(command);
  let peakBytes = 0;
  const sampler = setInterval(() => {
    peakBytes = Math.max(peakBytes, residentBytes(child.pid ?? 0));
  }, SAMPLE_MILLISECONDS);
  const [status] = await once(child, "exit");
  clearInterval(sampler);
  if (status !== 0 && status !== 1) {
    throw new Error(`${command.args.join(" ")} ended with status ${status}.`);
  }
  return { seconds: (performance.now() - began) / 1000, peakBytes };
}

export function median(values: number[]): number {
  return (
    values.toSorted((left, right) => left - right)[Math.floor(values.length / 2)] ?? Number.NaN
  );
}
