import { applyFixes } from "../../check/fix.ts";
import type { CheckResult } from "../../check/results.ts";
import { writeBaseline } from "../../check/write-baseline.ts";
import { Checker } from "../../project.ts";
import { formatFixes } from "../../report/fixes.ts";
import { formatGithub } from "../../report/github.ts";
import { writeJobSummary } from "../../report/job-summary.ts";
import { formatJson } from "../../report/json.ts";
import { formatSarif } from "../../report/sarif.ts";
import { counted, hasErrors } from "../../report/summary.ts";
import { formatText, wantsColour } from "../../report/text.ts";
import { oneOf, parseArguments } from "../arguments.ts";
import { targetOf } from "../check-target.ts";
import { CODE_OPTIONS, CODE_USAGE, codeOptions } from "../code-options.ts";
import { keepStdoutForResults } from "../stdout.ts";
import { keepYoungHeapSmall, tuneForOneRun } from "../tuning.ts";

export const usage = `Usage: specproof check [ROOT | FILE...] [OPTIONS]

Checks the examples, schemas and links in ROOT (default: the current folder), or in single
Markdown, OpenAPI or schema files.

  --format FORMAT        text (the default), json, github or sarif
  --spec ROOT            The specification to check the files against
  --config FILE          Use this config in place of ROOT/specproof.yaml
  --baseline FILE        Report only the problems that this file does not list
  --write-baseline FILE  Accept today's problems by listing them in this file
  --fix                  Remove trailing commas, and recompute output=true fences
  --list-weak            List the examples that were only parsed or skipped
  --no-cache             Neither read nor write the cache

${CODE_USAGE}`;

const OPTIONS = {
  format: { type: "string", default: "text" },
  spec: { type: "string" },
  config: { type: "string" },
  baseline: { type: "string" },
  "write-baseline": { type: "string" },
  fix: { type: "boolean" },
  "list-weak": { type: "boolean" },
  "no-cache": { type: "boolean" },
  ...CODE_OPTIONS,
} as const;

/** One output may be the input of the next run, so a fix can call for another. */
const MAX_FIX_PASSES = 10;

async function checkAndFix(checker: Checker): Promise<CheckResult> {
  let result = await checker.check();
  for (let pass = 0; pass < MAX_FIX_PASSES; pass++) {
    let hasChanged = false;
    for (const edits of applyFixes(result.spec.tree.root, result.fixes)) {
      console.error(formatFixes(edits));
      hasChanged = true;
    }
    if (!hasChanged) break;
    result = await checker.check();
  }
  return result;
}

/** Returns the result as it stands with the new baseline. */
function accept(path: string, result: CheckResult): CheckResult {
  writeBaseline(path, result.diagnostics);
  console.error(`Wrote ${counted(result.diagnostics.length, "problem")} to ${path}`);
  return { ...result, diagnostics: [], baselined: result.diagnostics.length };
}

export async function main(args: string[]): Promise<number> {
  const { values, positionals } = parseArguments(args, OPTIONS);
  keepStdoutForResults();
  const format = oneOf("format", values.format, ["text", "json", "github", "sarif"]);
  const newBaseline = values["write-baseline"];
  const { root, files } = targetOf(positionals, values.spec);
  const baseline = newBaseline === undefined ? values.baseline : false;
  const cache = !values["no-cache"];
  tuneForOneRun();
  keepYoungHeapSmall();
  const checker = new Checker(root, {
    ...codeOptions(values),
    files,
    baseline,
    reportOnly: true,
    config: values.config,
    cache,
  });
  const checked = await (values.fix ? checkAndFix(checker) : checker.check());
  const result = newBaseline === undefined ? checked : accept(newBaseline, checked);
  const formatters = {
    text: () =>
      formatText(result, { colour: wantsColour(process.stdout), listWeak: values["list-weak"] }),
    json: () => formatJson(result),
    github: () => formatGithub(result),
    sarif: () => formatSarif(result),
  };
  process.stdout.write(formatters[format]());
  if (format === "github") writeJobSummary(result);
  return hasErrors(result) ? 1 : 0;
}
