import { statSync } from "node:fs";
import { resolve } from "node:path";
import type { Reference, RunReply, RunRequest } from "../check/run/declared-runners.ts";
import { jsonText } from "../source/json-text.ts";
import { splitCommand } from "./command-words.ts";
import { collectReplies, isBreakdown, type Reply } from "./driver.ts";
import { onOneLine } from "./lines.ts";

const DEFAULT_TIMEOUT_SECONDS = 10;

/** With fewer requests than this, waiting for each answer costs no time that anyone would notice. */
const PIPELINED_FROM = 1000;

function toRunReply(reply: Reply | undefined, runner: string): RunReply {
  if (!reply) return { breakdown: "This was not run, because the program kept breaking down." };
  if (isBreakdown(reply)) return { breakdown: reply.message };
  if ("output" in reply || !reply.unsupported) return reply;
  return { breakdown: `The program does not support the runner "${runner}": ${reply.error}` };
}

/** The program that `--reference` names. It runs only while a check has questions for it. */
export class ReferenceProgram implements Reference {
  readonly #command: string[];
  readonly #timeoutMs: number;
  /** Kept, because a build moves this process to another folder. */
  readonly #cwd = process.cwd();
  /** The last check's answers by request line, good for as long as the program is unchanged. */
  #answers = new Map<string, RunReply>();
  #version = "";

  constructor(command: string, timeoutSeconds = DEFAULT_TIMEOUT_SECONDS) {
    this.#command = splitCommand(command);
    this.#timeoutMs = timeoutSeconds * 1000;
  }

  /** The files that the command names, as absolute paths. */
  files(): string[] {
    const words = this.#command.map((word) => word.replace(/^--?[\w-]+=/, ""));
    return words.map((word) => resolve(this.#cwd, word)).filter((path) => versionOf(path) !== "");
  }

  async answer(requests: RunRequest[]): Promise<RunReply[]> {
    const version = this.files().map(versionOf).join();
    // With no file to watch, nothing would say when the program has changed.
    const known = version !== "" && version === this.#version ? this.#answers : new Map();
    const all = requests.map(({ runner, input, outputs }) => ({
      runner,
      outputs,
      line: onOneLine(jsonText({ runner, input })),
    }));
    const asked = all.filter(({ line }) => !known.has(line));
    const replies = await collectReplies(asked, {
      command: this.#command,
      cwd: this.#cwd,
      timeoutMs: this.#timeoutMs,
      isPipelined: asked.length >= PIPELINED_FROM,
      refusesSurplus: true,
      patience: 5,
    });
    this.#version = version;
    this.#answers = new Map();
    return all.map((request) => {
      const reply = known.get(request.line) ?? toRunReply(replies.get(request), request.runner);
      if (!("breakdown" in reply)) this.#answers.set(request.line, reply);
      return reply;
    });
  }
}

/** Changes when the file does. Empty if the path is no file. */
function versionOf(path: string): string {
  try {
    const stats = statSync(path);
    return stats.isFile() ? `${stats.ctimeMs} ${stats.size}` : "";
  } catch {
    return "";
  }
}
