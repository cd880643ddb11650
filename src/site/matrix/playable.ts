import { runners } from "../../matrix/runners/index.ts";
import type { Spec } from "../../spec/model.ts";

/** Whether the preset's runner of this name is the very code that the playground loads. */
export function isPlayable(preset: Spec["preset"], name: string): boolean {
  return Object.hasOwn(runners, name) && preset.runners[name]?.run === runners[name]?.run;
}
