/** Times specproof against Redocly's linter, in turns, so that the ratios hold on a machine of any speed. */
import { execFileSync } from "node:child_process";
import { once } from "node:events";
import { appendFileSync, existsSync, globSync } from "node:fs";
import { availableParallelism } from "node:os";
import { join } from "node:path";
import { setTimeout } from "node:timers/promises";
import { parseArgs } from "node:util";
import { packageRoot } from "../../src/source/package-info.ts";
import { findCorpus, scratchFolder, writableCopy } from "./corpus.ts";
import { enlarge } from "./enlarge.ts";
import { type Command, type Measurement, measure, median, start } from "./measure.ts";

const REDOCLY = "@redocly/cli@2.31.5";
const MODULE = "content/client-server-api/modules/push.md";
const API_FILE = "data/api/client-server/sync.yaml";
const DEFINITION = "data/api/client-server/definitions/client_event.yaml";
const GIGABYTE = 1e9;

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: { rounds: { type: "string", default: "5" }, "no-large": { type: "boolean" } },
});
const corpus = findCorpus(positionals[0]);
const scratch = scratchFolder();
const root = writableCopy(corpus, join(scratch, "spec"));
let edits = 0;

function specproof(...args: string[]): Command {
  return {
    args: [join(packageRoot, "bin/specproof.js"), ...args],
    env: { SPECPROOF_CACHE_DIR: join(scratch, "cache") },
  };
}

/** Installed on first use, because it is larger than all our other dependencies. */
function redocly(): Command {
  const prefix = join(packageRoot, "node_modules/.cache/redocly");
  const script = join(prefix, "node_modules/@redocly/cli/bin/cli.js");
  if (!existsSync(script)) {
    execFileSync("npm", ["install", "--prefix", prefix, "--ignore-scripts", REDOCLY], {
      stdio: "ignore",
    });
  }
  const env = { REDOCLY_TELEMETRY: "off", REDOCLY_SUPPRESS_UPDATE_NOTICE: "true" };
  return {
    args: [script, "lint", ...globSync("data/api/*/*.yaml", { cwd: root })],
    cwd: root,
    env,
  };
}

function checkAfterEditing(path: string): Promise<Measurement> {
  appendFileSync(
    join(root, path),
    path.endsWith(".md") ? `\nEdit ${++edits}.\n` : `# Edit ${++edits}\n`,
  );
  return measure(specproof("check", root));
}

function build(folder: string): Promise<Measurement> {
  return measure(
    specproof("build", folder, "--out", join(scratch, "site"), "--keep-going", "--no-cache"),
  );
}

/** From saving a module with a broken link to that link's diagnostic, several times over. */
async function devLatencies(count: number): Promise<number[]> {
  const server = start(specproof("dev", root, "--port", "0"), "pipe");
  const printed = (text: string): Promise<void> =>
    new Promise((resolve, reject) => {
      let output = "";
      const listen = (chunk: Buffer): void => {
        output += chunk;
        if (output.includes(text)) resolve();
      };
      for (const stream of [server.stdout, server.stderr]) {
        stream?.removeAllListeners("data").on("data", listen);
      }
      server
        .removeAllListeners("exit")
        .once("exit", () => reject(new Error(`The dev server ended:\n${output}`)));
    });
  await printed("Serving at");
  const seconds: number[] = [];
  while (seconds.length < count) {
    await setTimeout(1500);
    const anchor = `edit-number-${++edits}`;
    const reported = printed(`"${anchor}"`);
    const began = performance.now();
    appendFileSync(join(root, MODULE), `\n[Edit](#${anchor})\n`);
    await reported;
    seconds.push((performance.now() - began) / 1000);
  }
  server.kill();
  await once(server, "exit");
  return seconds;
}

function show(work: string, figure: string, ratio: number, unit: string, target: number): void {
  const verdict = ratio <= target ? "met" : "MISSED";
  console.log(
    `${work.padEnd(36)}${figure.padStart(9)}  ${`${ratio.toFixed(2)} ${unit}`.padEnd(12)}target ${target} ${unit}: ${verdict}`,
  );
}

const lint = redocly();
await measure(lint);
await measure(specproof("check", root));
type Work = "unit" | "cold" | "module" | "apiFile" | "definition" | "build";
const rounds: Record<Work, Measurement>[] = [];
while (rounds.length < Number(values.rounds)) {
  rounds.push({
    unit: await measure(lint),
    cold: await measure(specproof("check", root, "--no-cache")),
    module: await checkAfterEditing(MODULE),
    apiFile: await checkAfterEditing(API_FILE),
    definition: await checkAfterEditing(DEFINITION),
    build: await build(root),
  });
}

const secondsOf = (work: Work): number => median(rounds.map((round) => round[work].seconds));
const unit = secondsOf("unit");
const showTime = (work: string, seconds: number, target: number): void =>
  show(work, `${seconds.toFixed(2)} s`, seconds / unit, "R", target);

console.log(
  `Node ${process.version}, ${availableParallelism()} cores, medians of ${rounds.length}. R = ${unit.toFixed(2)} s`,
);
showTime("check --no-cache", secondsOf("cold"), 0.85);
showTime("check after editing a module", secondsOf("module"), 0.25);
showTime("check after editing an API file", secondsOf("apiFile"), 0.25);
showTime("check after editing a definition", secondsOf("definition"), 0.25);
showTime("build --no-cache", secondsOf("build"), 2.6);
showTime("dev, from saving to diagnostics", median(await devLatencies(rounds.length)), 0.1);
show(
  "peak memory of a build",
  "",
  Math.max(...rounds.map((round) => round.build.peakBytes)) / GIGABYTE,
  "GB",
  1,
);

if (!values["no-large"]) {
  const large = writableCopy(corpus, join(scratch, "large"));
  enlarge(large, 10);
  const { seconds, peakBytes } = await build(large);
  show(
    "build, ten times the size",
    `${seconds.toFixed(2)} s`,
    seconds / secondsOf("build"),
    "times",
    11,
  );
  show("its peak memory", "", peakBytes / GIGABYTE, "GB", 3);
}
