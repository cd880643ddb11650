/** Plants one slip at a time in a specification's bound examples, and counts how many are caught. */
import { parseArgs } from "node:util";
import { unmatched } from "../../src/check/baseline.ts";
import type { CheckResult, Diagnostic } from "../../src/check/results.ts";
import { Checker } from "../../src/project.ts";
import { packageRoot } from "../../src/source/package-info.ts";
import type { Edit } from "../../src/source/problem.ts";
import { citation, textOf } from "../../src/source/source-file.ts";
import { findCorpus } from "./corpus.ts";
import { isWeakened } from "./markup-slips.ts";
import { KINDS, type Kind, type Random, slipsIn } from "./slips.ts";

const TARGETS: Record<Kind | "all", number> = {
  syntax: 1,
  "misspelt key": 0,
  "wrong type": 0,
  crypto: 1,
  markup: 1,
  all: 0.9,
};

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: {
    seed: { type: "string", default: "1" },
    each: { type: "string", default: "50" },
    kind: { type: "string", multiple: true },
  },
});

type Tally = { kind: Kind; isNoticed: boolean }[];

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

/** Caught means a diagnostic that was not there before. A slip in markup may also be harmless. */
async function measure(root: string, kinds: Kind[], random: Random): Promise<Tally> {
  const checker = new Checker(root, { cache: false, baseline: false, reportOnly: true });
  const clean = await checker.check();
  const placeOf = ({ file, line, code }: Diagnostic): string => `${file}:${line}:${code}`;
  const known = new Set(clean.diagnostics.map(placeOf));
  const tally: Tally = [];
  for (const kind of kinds) {
    for (const slip of chooseSlips(clean, kind, random)) {
      const { file, start, end } = slip.span;
      const damaged = file.text.slice(0, start) + slip.text + file.text.slice(end);
      const result = await checker.check(new Map([[file.path, damaged]]));
      const { fresh } = unmatched(clean.diagnostics, result.diagnostics);
      const isNoticed = fresh.some((diagnostic) => !known.has(placeOf(diagnostic)));
      if (!isNoticed && kind === "markup" && !isWeakened(clean, result)) continue;
      if (!isNoticed) {
        const change = [textOf(slip.span), slip.text].map((text) =>
          JSON.stringify(text.slice(0, 70)),
        );
        console.log(`missed ${kind}: ${citation(slip.span)}: ${change.join(" -> ")}`);
      }
      tally.push({ kind, isNoticed });
    }
  }
  return tally;
}

const random = seeded(Number(values.seed));
const kinds = KINDS.filter((kind) => values.kind?.includes(kind) ?? true);
const tally = [
  ...(await measure(findCorpus(positionals[0]), kinds, random)),
  // Matrix's fences have no attributes, and those of our own specification do.
  ...(kinds.includes("markup") ? await measure(packageRoot, ["markup"], random) : []),
];

console.log(`\nSeed ${values.seed}`);
for (const kind of [...kinds, "all"] as const) {
  const outcomes = tally.filter((outcome) => kind === "all" || outcome.kind === kind);
  const caught = outcomes.filter(({ isNoticed }) => isNoticed).length;
  const share = caught / outcomes.length;
  const isMet = share >= TARGETS[kind];
  console.log(
    `${kind.padEnd(14)}${caught}/${outcomes.length}\t${(share * 100).toFixed(1)}%${isMet ? "" : "\tbelow the target"}`,
  );
  if (!isMet) process.exitCode = 1;
}
