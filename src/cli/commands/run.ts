import { once } from "node:events";
import { onOneLine, readLines } from "../../conform/lines.ts";
import { answerRequest } from "../../conform/protocol.ts";
import { defaultPreset } from "../../presets.ts";
import { parseArguments } from "../arguments.ts";

const { runners } = defaultPreset;

const runnerList = Object.entries(runners).map(([name, { inputs }]) => {
  const names = Object.entries(inputs).map(([key, { required }]) => (required ? key : `[${key}]`));
  return `  ${name.padEnd(16)}${names.join(" ")}`;
});

export const usage = `Usage: specproof run

Reads {"runner": "NAME", "input": {...}} a line from standard input, and answers each at once with
a line of {"output": {...}} or {"error": "..."}.

Runners and their inputs:
${runnerList.join("\n")}`;

export async function main(args: string[]): Promise<number> {
  parseArguments(args, {}, 0);
  for await (const line of readLines(process.stdin)) {
    const answer =
      "fault" in line ? { error: line.fault } : await answerRequest(line.text, runners);
    if (!process.stdout.write(`${onOneLine(JSON.stringify(answer))}\n`)) {
      await once(process.stdout, "drain");
    }
  }
  return 0;
}
