import { existsSync, realpathSync } from "node:fs";
import { basename, dirname, isAbsolute, join, relative, sep } from "node:path";
import { CONFIG_NAMES } from "../spec/config.ts";

export function isInside(folder: string, path: string): boolean {
  const steps = relative(folder, path);
  return !isAbsolute(steps) && steps.split(sep)[0] !== "..";
}

/** With links resolved, as far as the path exists. */
export function realPath(path: string): string {
  if (existsSync(path) || dirname(path) === path) return realpathSync(path);
  return join(realPath(dirname(path)), basename(path));
}

const ROOT_MARKS = [...CONFIG_NAMES, "content/_index.md", ".git"];

/**
 * The folder that `specproof check` would be run in for this file: the nearest with a config, a
 * front page or a git checkout, within the editor's own folder.
 */
export function rootOf(file: string, editorFolders: string[]): string {
  for (let folder = dirname(file); dirname(folder) !== folder; folder = dirname(folder)) {
    const isMarked = ROOT_MARKS.some((mark) => existsSync(join(folder, mark)));
    if (isMarked || editorFolders.includes(folder)) return folder;
  }
  return dirname(file);
}
