import { startServer } from "../../editor/server.ts";
import { loadPreset } from "../../preset-module/load.ts";
import { parseArguments } from "../arguments.ts";
import { CODE_OPTIONS, CODE_USAGE, codeOptions } from "../code-options.ts";
import { keepStdoutForResults } from "../stdout.ts";

export const usage = `Usage: specproof lsp [--stdio] [OPTIONS]

A language server, which an editor starts. It speaks on standard input and output.

  --stdio          Accepted, because clients pass it. There is no other transport.
  --config FILE    Use this config in place of each root's specproof.yaml
  --baseline FILE  Accept the problems that FILE lists
  --no-cache       Neither read nor write the cache

${CODE_USAGE}`;

const OPTIONS = {
  stdio: { type: "boolean" },
  // Some clients add this, and vscode-languageserver reads it to exit when they do.
  clientProcessId: { type: "string" },
  config: { type: "string" },
  baseline: { type: "string" },
  "no-cache": { type: "boolean" },
  ...CODE_OPTIONS,
} as const;

export async function main(args: string[]): Promise<number> {
  const { values } = parseArguments(args, OPTIONS, 0);
  const { config, baseline, preset } = values;
  keepStdoutForResults();
  if (preset !== undefined) await loadPreset(preset);
  startServer({ ...codeOptions(values), config, baseline, cache: !values["no-cache"] });
  return 0;
}
