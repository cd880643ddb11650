import { collectReplies } from "../../conform/driver.ts";
import { readVectors } from "../../conform/read-vectors.ts";
import { buildReport } from "../../conform/results.ts";
import { formatTextReport } from "../../conform/text-report.ts";
import { InputError } from "../../source/input-error.ts";
import { oneOf, parseArguments, secondsOf } from "../arguments.ts";

const synopsis = "specproof conform VECTORS [OPTIONS] -- COMMAND...";

export const usage = `Usage: ${synopsis}

Tests a program that speaks the protocol of "specproof run". VECTORS is a file, such as the
vectors.jsonl of a built site, or a folder of .jsonl files.

  --format text|json   The form of the report (default: text)
  --timeout SECONDS    How long to wait for each answer (default: 10)

Exits 0 when at least one case passes, and every other case passes or is unsupported.`;

export async function main(args: string[]): Promise<number> {
  const divider = args.indexOf("--");
  const command = args.slice(divider + 1);
  if (divider === -1 || command.length === 0) {
    throw new InputError(`Give the program to test after "--": ${synopsis}`);
  }
  const { values, positionals } = parseArguments(
    args.slice(0, divider),
    { format: { type: "string", default: "text" }, timeout: { type: "string", default: "10" } },
    1,
  );
  const [path] = positionals;
  if (path === undefined) throw new InputError(`Give a vectors file or folder: ${synopsis}`);
  const format = oneOf("format", values.format, ["text", "json"]);
  const timeoutMs = secondsOf("timeout", values.timeout) * 1000;

  const cases = readVectors(path);
  const report = buildReport(cases, await collectReplies(cases, { command, timeoutMs }));
  console.log(format === "json" ? JSON.stringify(report, null, 2) : formatTextReport(report));
  return report.conforms ? 0 : 1;
}
