/** Decides which runners a browser can run, and from which modules. */
import { dirname, join, resolve } from "node:path";
import type { CheckResult, Run } from "../../../check/results.ts";
import { isDeclared } from "../../../check/run/declared-runners.ts";
import { packageRoot } from "../../../source/package-info.ts";
import { isWithin } from "../../build/out-folder.ts";
import type { RunnerData } from "../data.ts";
import { obstacleIn } from "./trial.ts";

export interface PlayableRunners extends RunnerData {
  /** To bundle. Where two hold a runner or a view of one name, the later one's counts. */
  modules: string[];
  /** Why the other runners have no playground, in sentences. */
  notes: string[];
}

function samplesOf({ examples, preset }: CheckResult): Map<string, Run> {
  const rank = ({ runner, input, output }: Run): number =>
    preset.playground?.entries?.[runner]?.rank?.(input, output ?? {}) ?? 0;
  const samples = new Map<string, Run>();
  for (const run of [...examples.values()].flatMap((result) => result.runs)) {
    if (!run.passed || !run.output) continue;
    const best = samples.get(run.runner);
    if (!best || rank(run) > rank(best)) samples.set(run.runner, run);
  }
  return samples;
}

const quoted = (names: string[]): string => names.map((name) => `"${name}"`).join(", ");

export async function findPlayable(result: CheckResult): Promise<PlayableRunners> {
  const { runners, module, playground = {} } = result.preset;
  const names = Object.entries(runners).flatMap(([name, each]) => (isDeclared(each) ? [] : name));
  const samples = samplesOf(result);
  const playable = new Set<string>();
  const modules: string[] = [];
  const obstacles = new Map<string, string>();

  const offer = async (path: string, held: string[]): Promise<void> => {
    const isOurs = isWithin(join(packageRoot, "src"), path);
    const inputs = held.flatMap((name) => samples.get(name) ?? []);
    const obstacle = isOurs ? undefined : await obstacleIn(path, inputs);
    if (obstacle === undefined) modules.push(path);
    for (const name of held) {
      if (obstacle === undefined) playable.add(name);
      else if (!obstacles.has(name)) obstacles.set(name, obstacle);
    }
  };
  for (const code of playground.code ?? []) {
    // The preset may have put other code under a name that it inherited.
    const held = names.filter((name) => code.runners[name]?.run === runners[name]?.run);
    if (held.length > 0) await offer(resolve(module ? dirname(module) : "", code.module), held);
  }
  const rest = names.filter((name) => !playable.has(name));
  if (module && names.length > 0) await offer(module, rest);

  const unknown = 'the preset is not a module. Give its path as the "preset" option';
  const byReason = new Map<string, string[]>();
  for (const name of names.filter((each) => !playable.has(each))) {
    const reason = obstacles.get(name) ?? unknown;
    byReason.set(reason, [...(byReason.get(reason) ?? []), name]);
  }
  const notes = [...byReason].map(([why, some]) => `No playground for ${quoted(some)}: ${why}.`);

  const used = new Set(
    [...result.examples.values()].flatMap(({ runs }) => runs.map((run) => run.runner)),
  );
  const offered = names.filter((name) => playable.has(name));
  const listed = offered.filter((name) => !playground.listsOnlyUsed || used.has(name));
  if (listed.length === 0) return { playable: [], listed, samples: [], modules: [], notes };
  return {
    playable: offered,
    listed,
    samples: offered.flatMap((runner) => {
      const input = samples.get(runner)?.input;
      return input ? { runner, input } : [];
    }),
    modules,
    notes,
  };
}
