/** Times specproof against Redocly CLI, in turns, so that the ratios hold on a machine of any speed. */
import { appendFileSync, globSync } from "node:fs";
import { availableParallelism } from "node:os";
import { join } from "node:path";
import { parseArgs } from "node:util";
import { packageRoot } from "../../src/source/package-info.ts";
import { findCorpus, scratchFolder, writableCopy } from "./corpus.ts";
import { devLatencies, editorLatencies } from "./edits.ts";
import { enlarge } from "./enlarge.ts";
import { type Command, type Measurement, measure, median } from "./measure.ts";
import { redocly } from "./redocly.ts";

const MODULE = "content/client-server-api/modules/push.md";
const API_FILE = "data/api/client-server/sync.yaml";
const DEFINITION = "data/api/client-server/definitions/client_event.yaml";
const DIGITALOCEAN_API = "specification/DigitalOcean-public.v2.yaml";
const EDITS = 11;

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: { rounds: { type: "string", default: "5" }, "no-large": { type: "boolean" } },
});
const scratch = scratchFolder();
let edits = 0;

function specproof(...args: string[]): Command {
  return {
    args: [join(packageRoot, "bin/specproof.js"), ...args],
    env: { SPECPROOF_CACHE_DIR: join(scratch, "cache") },
  };
}

function build(root: string): Promise<Measurement> {
  return measure(
    specproof("build", root, "--out", join(scratch, "site"), "--keep-going", "--no-cache"),
  );
}

/** Does each work in turn, round after round. Gives its median time and its worst memory. */
async function inTurns<Work extends string>(
  works: Record<Work, () => Promise<Measurement>>,
): Promise<Record<Work, Measurement>> {
  const entries = Object.entries<() => Promise<Measurement>>(works);
  const taken = entries.map((): Measurement[] => []);
  for (let round = 0; round < Number(values.rounds); round++) {
    for (const [index, [, work]] of entries.entries()) taken[index]?.push(await work());
  }
  const summaries = taken.map((all, index) => [
    entries[index]?.[0],
    {
      seconds: median(all.map(({ seconds }) => seconds)),
      peakBytes: Math.max(...all.map(({ peakBytes }) => peakBytes)),
    },
  ]);
  return Object.fromEntries(summaries);
}

function show(
  work: string,
  { seconds, peakBytes }: Measurement,
  unit: Measurement,
  target?: number,
): void {
  const ratio = seconds / unit.seconds;
  const memory = peakBytes > 0 ? `${(peakBytes / 1e9).toFixed(2)} GB` : "";
  const outcome =
    target === undefined ? "" : `target ${target}: ${ratio <= target ? "met" : "MISSED"}`;
  const columns = [`${seconds.toFixed(2)} s`, memory, ratio.toFixed(3)].map((text) =>
    text.padStart(9),
  );
  console.log(`  ${work.padEnd(36)}${columns.join("")}  ${outcome}`.trimEnd());
}

async function benchMatrix(corpus: string): Promise<void> {
  const root = writableCopy(corpus, join(scratch, "spec"));
  const lint = redocly(root, "lint", ...globSync("data/api/*/*.yaml", { cwd: root }));
  const checkAfterEditing = (path: string) => (): Promise<Measurement> => {
    appendFileSync(join(root, path), `${path === MODULE ? "\n" : "# "}Edit ${++edits}.\n`);
    return measure(specproof("check", root));
  };
  await measure(lint);
  await measure(specproof("check", root));
  const times = await inTurns({
    unit: () => measure(lint),
    cold: () => measure(specproof("check", root, "--no-cache")),
    module: checkAfterEditing(MODULE),
    apiFile: checkAfterEditing(API_FILE),
    definition: checkAfterEditing(DEFINITION),
    build: () => build(root),
  });
  const page = join(root, MODULE);
  const inEditor = await editorLatencies(specproof("lsp"), page, EDITS);
  const inDev = await devLatencies(specproof("dev", root, "--port", "0"), page, EDITS);

  const { unit } = times;
  console.log("Matrix");
  show("redocly lint", unit, unit);
  show("check --no-cache", times.cold, unit, 0.65);
  show("check after editing a module", times.module, unit, 0.35);
  show("check after editing an API file", times.apiFile, unit, 0.35);
  show("check after editing a definition", times.definition, unit, 0.35);
  show("build --no-cache", times.build, unit, 1.8);
  show("lsp, from an edit to diagnostics", { seconds: median(inEditor), peakBytes: 0 }, unit, 0.04);
  show("dev, from saving to diagnostics", { seconds: median(inDev), peakBytes: 0 }, unit, 0.04);
  if (values["no-large"]) return;
  const large = writableCopy(corpus, join(scratch, "large"));
  enlarge(large, 10);
  show("build of ten copies, against one", await build(large), times.build, 11);
}

async function benchDigitalOcean(root: string): Promise<void> {
  const page = join(scratch, "redoc.html");
  const times = await inTurns({
    lint: () => measure(redocly(root, "lint", DIGITALOCEAN_API)),
    check: () => measure(specproof("check", root, "--no-cache")),
    docs: () => measure(redocly(root, "build-docs", DIGITALOCEAN_API, "--output", page)),
    build: () => build(root),
  });
  console.log("DigitalOcean");
  show("redocly lint", times.lint, times.lint);
  show("check --no-cache", times.check, times.lint, 0.5);
  show("redocly build-docs", times.docs, times.docs);
  show("build --no-cache", times.build, times.docs, 1);
}

console.log(
  `Node ${process.version}, ${availableParallelism()} cores, medians of ${values.rounds}`,
);
await benchMatrix(findCorpus(positionals[0]));
const shared = process.env.SPECPROOF_SHARED;
const digitalOcean = positionals[1] ?? (shared && join(shared, "corpus/digitalocean"));
if (digitalOcean)
  await benchDigitalOcean(writableCopy(digitalOcean, join(scratch, "digitalocean")));
else console.log("DigitalOcean was skipped: name a checkout of it after Matrix's.");
