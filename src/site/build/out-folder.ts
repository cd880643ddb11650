import { accessSync, constants, existsSync, readdirSync, realpathSync, statSync } from "node:fs";
import { dirname, isAbsolute, join, relative, resolve, sep } from "node:path";
import { InputError, reasonOf } from "../../source/input-error.ts";
import { readMarker, WORK_PREFIX } from "./marker.ts";

/** A site written into one of these would be read as source by the next build. */
const SOURCE_FOLDERS = [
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
  const nearest = nearestExisting(path);
  return join(realpathSync(nearest), relative(nearest, path));
}

export function isWithin(folder: string, path: string): boolean {
  const way = relative(folder, path);
  return !isAbsolute(way) && way.split(sep)[0] !== "..";
}

export function nearestExisting(path: string): string {
  return existsSync(path) || dirname(path) === path ? path : nearestExisting(dirname(path));
}

export function isWritable(folder: string): boolean {
  try {
    accessSync(folder, constants.W_OK);
    return true;
  } catch {
    return false;
  }
}

function objection(out: string, root: string): string | undefined {
  if (isWithin(out, root)) return "it holds the specification itself";
  const source = SOURCE_FOLDERS.find((name) => isWithin(join(root, name), out));
  if (source) return `it is inside the specification's ${source}/ folder`;
  const nearest = nearestExisting(out);
  if (!statSync(nearest).isDirectory()) return `${nearest === out ? "it" : nearest} is a file`;
  if (!isWritable(nearest)) return `${nearest === out ? "it" : nearest} is read-only`;
  if (nearest !== out) return undefined;
  const names = readdirSync(out).filter((name) => !name.startsWith(WORK_PREFIX));
  if (names.includes(".git")) return "it holds a git repository, which a build would delete";
  if (names.length === 0 || readMarker(out)) return undefined;
  return "it is not empty, and specproof did not make it";
}

/** The real path of a folder that a site may be written to. */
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
