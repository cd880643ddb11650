import type { Preset } from "../preset.ts";

/** The runners of a preset that are the very code that its playground loads. */
export function playableRunners({ playground, runners }: Preset): Set<string> {
  const same = Object.entries(playground?.runners ?? {}).filter(
    ([name, { run }]) => runners[name]?.run === run,
  );
  return new Set(same.map(([name]) => name));
}
