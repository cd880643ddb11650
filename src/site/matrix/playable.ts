import type { Preset } from "../../check/preset.ts";
import { runners } from "../../matrix/runners/index.ts";

/**
 * The runners of a preset that are the very code that the playground loads. It takes the preset as
 * the user gave it, since a check may wrap the runners in `spec.preset`. None means Matrix.
 */
export function playableRunners(preset: Preset | undefined): Set<string> {
  const same = Object.entries(runners).filter(
    ([name, { run }]) => !preset || preset.runners[name]?.run === run,
  );
  return new Set(same.map(([name]) => name));
}
