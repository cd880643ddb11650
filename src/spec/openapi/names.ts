import { posix } from "node:path";
import { withoutExtension } from "../../schema/data-files.ts";
import { slug } from "../slug.ts";

/** File names that say nothing of which API a file describes. */
const GENERIC_NAME = /^(openapi|swagger|api|index|spec)$/i;

function nameFrom(words: string[]): string {
  return slug(words.join(" ").replace(/\./g, " ")).replace(/-+/g, "-") || "api";
}

/** From the shortest to the longest. */
function possibleNames(path: string, apiFolder: string, all: string[]): string[] {
  const folder = posix.dirname(path);
  const folders = folder === "." ? [] : folder.split("/");
  const stem = withoutExtension(posix.basename(path));
  const isAlone = all.every((other) => other === path || posix.dirname(other) !== folder);
  if (isAlone && posix.dirname(folder) === apiFolder) return [posix.basename(folder)];
  const words = isAlone && GENERIC_NAME.test(stem) && folders[0] ? folders : [...folders, stem];
  const endings = words.map((_, index) => nameFrom(words.slice(-index - 1)));
  return [...(all.length === 1 ? [""] : []), ...endings, nameFrom(path.split("/"))];
}

/**
 * Names the documents that are APIs on their own, by as much of each path as tells them apart.
 * A lone one has no name, so its export is `api.json`.
 */
export function nameDocuments(paths: string[], apiFolder: string, taken: string[]): string[] {
  const choices = paths.map((path) =>
    possibleNames(path, apiFolder, paths).filter((name) => name !== "" || taken.length === 0),
  );
  const claims = new Map<string, number>(taken.map((name) => [name, 1]));
  for (const name of choices.flatMap((names) => [...new Set(names)])) {
    claims.set(name, (claims.get(name) ?? 0) + 1);
  }
  return choices.map(
    (names, index) =>
      names.find((name) => claims.get(name) === 1) ?? `${names.at(-1)}-${index + 1}`,
  );
}
