/** The file that marks a folder as a site which specproof wrote, and lists what it wrote there. */
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { listAt, stringAt, valueAt } from "../../source/json-value.ts";

export const MARKER = ".specproof-site.json";

/** Begins the name of each folder that a build works in. */
export const WORK_PREFIX = ".specproof-work-";

export interface Marker {
  /** An early build listed nothing, and owns the whole folder. */
  files?: string[];
}

export function markerText(files: string[]): string {
  return `${JSON.stringify({ generator: "specproof", formatVersion: 1, files })}\n`;
}

/** Nothing if the file is absent, or is not what specproof writes. */
export function readMarker(folder: string): Marker | undefined {
  try {
    const marker = JSON.parse(readFileSync(join(folder, MARKER), "utf8"));
    if (stringAt(marker, "generator") !== "specproof") return undefined;
    return valueAt(marker, "files") ? { files: listAt(marker, "files").map(String) } : {};
  } catch {
    return undefined;
  }
}

/** The files and links in and below a folder, sorted, without the marker and a build's own work. */
export function filesIn(folder: string, prefix = ""): string[] {
  const entries = readdirSync(join(folder, prefix), { withFileTypes: true });
  const paths = entries.flatMap((entry) => {
    const path = prefix + entry.name;
    if (path === MARKER || path.startsWith(WORK_PREFIX)) return [];
    return entry.isDirectory() ? filesIn(folder, `${path}/`) : path;
  });
  return paths.sort();
}

/** What someone has put into a site since it was built. */
export function addedFiles(folder: string): string[] {
  const listed = readMarker(folder)?.files;
  if (!listed) return [];
  // A file system may give a name back in another form of Unicode.
  const own = new Set(listed.map((path) => path.normalize()));
  return filesIn(folder).filter((path) => !own.has(path.normalize()));
}
