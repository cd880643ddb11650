import { once } from "node:events";
import { onOneLine, readLines } from "../../conform/lines.ts";
import { answerRequest } from "../../conform/protocol.ts";
import { loadPreset } from "../../preset-module/load.ts";
import { defaultPreset } from "../../presets.ts";
import { parseArguments } from "../arguments.ts";
import { keepStdoutForResults } from "../stdout.ts";

const runnerList = Object.entries(defaultPreset.runners).map(([name, { inputs }]) => {
  const names = Object.entries(inputs).map(([key, { required }]) => (required ? key : `[${key}]`));
  return `  ${name.padEnd(20)}${names.join(" ")}`;
});

export const usage = `Usage: specproof run [--preset plain|matrix|FILE]

Reads {"runner": "NAME", "input": {...}} a line from standard input, and answers each at once with
a line of {"output": {...}} or {"error": "..."}.

The built-in runners and their inputs:
${runnerList.join("\n")}`;

export async function main(args: string[]): Promise<number> {
  const { preset } = parseArguments(args, { preset: { type: "string" } }, 0).values;
  keepStdoutForResults();
  const { runners } = preset === undefined ? defaultPreset : await loadPreset(preset);
  for await (const line of readLines(process.stdin)) {
    const answer =
      "fault" in line ? { error: line.fault } : await answerRequest(line.text, runners);
    if (!process.stdout.write(`${onOneLine(JSON.stringify(answer))}\n`)) {
      await once(process.stdout, "drain");
    }
  }
  return 0;
}
