/** Plants one slip at a time in a specification's bound examples, and counts how many are caught. */
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { parseArgs } from "node:util";
import { unmatched } from "../../src/check/baseline.ts";
import { applyFixes } from "../../src/check/fix.ts";
import type { CheckResult } from "../../src/check/results.ts";
import { Checker } from "../../src/project.ts";
import type { Edit } from "../../src/source/problem.ts";
import { citation, textOf } from "../../src/source/source-file.ts";
import { findCorpus, scratchFolder, writableCopy } from "./corpus.ts";
import { KINDS, type Kind, type Random, slipsIn } from "./slips.ts";

const TARGETS: Record<Kind | "all", number> = {
  syntax: 1,
  "misspelt key": 0,
  "wrong type": 0,
  crypto: 1,
  all: 0.9,
};

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: { seed: { type: "string", default: "1" }, each: { type: "string", default: "50" } },
});

/** Lehmer's generator: the same slips for the same seed, on any machine. */
function seeded(seed: number): Random {
  let state = (seed % 2_147_483_646) + 1;
  return (below) => {
    state = (state * 48_271) % 2_147_483_647;
    return state % Math.max(1, below);
  };
}

/** Picks an example, and then a slip in it, so that large examples do not crowd out the rest. */
function chooseSlips(clean: CheckResult, kind: Kind, random: Random): Edit[] {
  const bound = [...clean.examples.values()].filter(
    ({ status, example }) =>
      (status === "validated" || status === "executed") &&
      !(example.kind === "data" && example.role === "composed"),
  );
  const choices = bound
    .map((result) => slipsIn(result, kind, random))
    .filter((slips) => slips.length > 0);
  return Array.from({ length: Number(values.each) }).flatMap(() => {
    const slips = choices[random(choices.length)] ?? [];
    return slips[random(slips.length)] ?? [];
  });
}

const root = writableCopy(findCorpus(positionals[0]), join(scratchFolder(), "spec"));
const checker = new Checker(root, { cache: false, baseline: false });
const clean = await checker.check();

/** Caught means a diagnostic that was not there before. */
async function isCaught(slip: Edit): Promise<boolean> {
  const path = join(root, slip.span.file.path);
  const original = readFileSync(path);
  applyFixes(root, [slip]);
  const { diagnostics } = await checker.check();
  writeFileSync(path, original);
  const placeOf = (diagnostic: { file: string; line: number; code: string }) =>
    `${diagnostic.file}:${diagnostic.line}:${diagnostic.code}`;
  const known = new Set(clean.diagnostics.map(placeOf));
  return unmatched(clean.diagnostics, diagnostics).fresh.some(
    (diagnostic) => !known.has(placeOf(diagnostic)),
  );
}

const random = seeded(Number(values.seed));
const tally = new Map<Kind | "all", boolean[]>();
for (const kind of KINDS) {
  const outcomes: boolean[] = [];
  for (const slip of chooseSlips(clean, kind, random)) {
    const caught = await isCaught(slip);
    const line = slip.span.file.lineText(slip.span.file.positionAt(slip.span.start).line).trim();
    if (!caught) {
      console.log(
        `missed ${kind}: ${citation(slip.span)}: ${textOf(slip.span)} -> ${slip.text} in ${line.slice(0, 60)}`,
      );
    }
    outcomes.push(caught);
  }
  tally.set(kind, outcomes);
}
tally.set("all", [...tally.values()].flat());

console.log(`\nSeed ${values.seed}`);
for (const [kind, outcomes] of tally) {
  const caught = outcomes.filter(Boolean).length;
  const share = caught / outcomes.length;
  const isMet = share >= TARGETS[kind];
  console.log(
    `${kind.padEnd(14)}${caught}/${outcomes.length}\t${(share * 100).toFixed(1)}%${isMet ? "" : "\tbelow the target"}`,
  );
  if (!isMet) process.exitCode = 1;
}
