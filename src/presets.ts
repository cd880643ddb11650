/** Picks the preset. Apart from the package's index, nothing else may import `matrix/`. */
import { basePreset } from "./check/base-preset.ts";
import { matrixPreset, neutralPreset } from "./matrix/preset.ts";
import { hasMatrixLayout, readsLikeMatrix, type Source } from "./matrix/signs.ts";
import type { Preset } from "./preset.ts";
import type { SourceFile } from "./source/source-file.ts";
import { findFiles } from "./spec/files/find-files.ts";
import type { SpecRoot } from "./spec/root.ts";

export const builtInPresets = new Map([
  ["plain", basePreset],
  ["matrix", matrixPreset],
]);

/** For the commands that have no specification to look at. It has every built-in runner. */
export const defaultPreset = matrixPreset;

/** What `specproof/reference` exports, for a preset module that imports it. */
export const loadReference = () => import("./matrix/reference/public.ts");

/** Whether all of a preset's code is specproof's own, so that the cache notices changes to it. */
export function isBuiltIn(preset: Preset): boolean {
  return [basePreset, matrixPreset, neutralPreset].includes(preset);
}

/** Enough files to judge a repository by, which may hold thousands that have nothing to do with it. */
const SAMPLE_SIZE = 100;

function sampleOf(paths: string[]): string[] {
  const step = Math.ceil(paths.length / SAMPLE_SIZE);
  return paths.filter((_, index) => index % step === 0);
}

function* sourcesOf({ tree, config }: SpecRoot): Generator<Source> {
  const { kind, pages, data, candidates } = findFiles(tree, config, matrixPreset.layout(tree));
  const paths = kind === "content" ? [...pages, ...data] : [pages, candidates].flatMap(sampleOf);
  for (const path of paths) yield { path, text: tree.peek(path) ?? "" };
}

/** The preset that the config names, or else the one that suits the tree and any `named` files. */
export function presetFor(root: SpecRoot, named: SourceFile[] = []): Preset {
  const configured = builtInPresets.get(root.config.preset ?? "");
  if (configured) return configured;
  const judgesRoot = named.length === 0 || root.tree.isFolder("content");
  const isMatrix =
    hasMatrixLayout(root.tree) ||
    readsLikeMatrix(named) ||
    (judgesRoot && readsLikeMatrix(sourcesOf(root)));
  return isMatrix ? matrixPreset : neutralPreset;
}

/** A preset that borrows Matrix's runners gets their views and playground with them. */
export function withBorrowedViews(preset: Preset): Preset {
  const { runners, resultViews = {}, styles = [], playground } = matrixPreset;
  const isBorrowed = (name: string): boolean => preset.runners[name]?.run === runners[name]?.run;
  if (!Object.keys(runners).some(isBorrowed)) return preset;
  const borrowedViews = Object.entries(resultViews).filter(([name]) => isBorrowed(name));
  const ownViews = Object.entries(preset.resultViews ?? {}).filter(
    ([name, view]) => view !== resultViews[name],
  );
  return {
    ...preset,
    playground: {
      ...playground,
      ...preset.playground,
      entries: { ...playground?.entries, ...preset.playground?.entries },
      code: [...new Set([...(playground?.code ?? []), ...(preset.playground?.code ?? [])])],
    },
    resultViews: Object.fromEntries([...borrowedViews, ...ownViews]),
    styles: [...new Set([...styles, ...(preset.styles ?? [])])],
  };
}
