import { existsSync, readdirSync, realpathSync, statSync } from "node:fs";
import { basename, dirname, isAbsolute, join, relative, resolve, sep } from "node:path";
import { InputError, reasonOf } from "../../source/input-error.ts";

/** Marks a folder as a site that specproof wrote, and may therefore replace. */
export const MARKER = ".specproof-site.json";
export const MARKER_TEXT = `${JSON.stringify({ generator: "specproof", formatVersion: 1 })}\n`;

/** Begins the name of each folder that a build works in. */
export const WORK_PREFIX = ".specproof-work-";

/** A site written into one of these would be read as source by the next build. */
export const SOURCE_FOLDERS = [
  "content",
  "api",
  "data",
  "data-definitions",
  "static",
  "assets",
  "config",
  "changelogs",
];

/** Follows symbolic links, as far as the path exists. */
function realPath(path: string): string {
  if (existsSync(path) || dirname(path) === path) return realpathSync(path);
  return join(realPath(dirname(path)), basename(path));
}

export function isWithin(folder: string, path: string): boolean {
  const way = relative(folder, path);
  return !isAbsolute(way) && way.split(sep)[0] !== "..";
}

function objection(out: string, root: string): string | undefined {
  if (isWithin(out, root)) return "it holds the specification itself";
  const source = SOURCE_FOLDERS.find((name) => isWithin(join(root, name), out));
  if (source) return `it is inside the specification's ${source}/ folder`;
  if (!existsSync(out)) return undefined;
  if (!statSync(out).isDirectory()) return "it is a file";
  const names = readdirSync(out).filter((name) => !name.startsWith(WORK_PREFIX));
  if (names.includes(".git")) return "it holds a git repository, which a build would delete";
  if (names.length === 0 || names.includes(MARKER)) return undefined;
  return "it is not empty, and specproof did not make it";
}

/** The real path of a folder that a site may be written to, replacing all that it holds. */
export function vetOutFolder(out: string, root: string): string {
  let reason: string | undefined;
  try {
    const real = realPath(resolve(out));
    reason = objection(real, realPath(resolve(root)));
    if (reason === undefined) return real;
  } catch (error) {
    reason = reasonOf(error);
  }
  throw new InputError(`Cannot write the site to ${out}: ${reason}. Choose another folder.`);
}
