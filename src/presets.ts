/** Picks the preset. Apart from the package's index, nothing else may import `matrix/`. */
import { matrixPreset } from "./matrix/preset.ts";
import type { Preset } from "./preset.ts";

export const defaultPreset = matrixPreset;

/** Whether all of a preset's code is specproof's own, so that the cache notices changes to it. */
export function isBuiltIn(preset: Preset): boolean {
  return preset === matrixPreset;
}

/** A preset that borrows Matrix's runners gets their views and playground with them. */
export function withBorrowedViews(preset: Preset): Preset {
  const { runners, resultViews = {}, styles = [], playground } = matrixPreset;
  const isBorrowed = (name: string): boolean => preset.runners[name]?.run === runners[name]?.run;
  if (isBuiltIn(preset) || !Object.keys(runners).some(isBorrowed)) return preset;
  const borrowedViews = Object.entries(resultViews).filter(([name]) => isBorrowed(name));
  const ownViews = Object.entries(preset.resultViews ?? {}).filter(
    ([name, view]) => view !== resultViews[name],
  );
  return {
    playground,
    ...preset,
    resultViews: Object.fromEntries([...borrowedViews, ...ownViews]),
    styles: [...new Set([...styles, ...(preset.styles ?? [])])],
  };
}
