/** Writes the files of a revision. Where links cannot be made, as on Windows, copies stand in. */
import { lstatSync, mkdirSync, truncateSync, writeFileSync } from "node:fs";
import { dirname, join, posix } from "node:path";
import { limits } from "../source/limits.ts";

export interface StoredFile {
  path: string;
  size: number;
  /** Absent if the file is too large to read. For a link, its target. */
  content?: Buffer;
  isLink: boolean;
}

export type MakeLink = (target: string, path: string) => void;

/** Links that lead to links, and the bytes that all copies may take. */
const MAX_HOPS = 8;
const MAX_COPIED_BYTES = 256 * 1024 * 1024;

function write({ content, size }: StoredFile, target: string): void {
  writeFileSync(target, content ?? "", { flag: "wx" });
  // The checker refuses such a file by its size alone.
  if (!content) truncateSync(target, size);
}

/** The files that a link shows, under the paths at which it shows them. None if it leaves the tree. */
function filesBehind(link: StoredFile, files: StoredFile[], hops = 0): StoredFile[] {
  const written = link.content?.toString() ?? "";
  const target = posix.join(posix.dirname(link.path), written).replace(/\/$/, "");
  const isAround = target === "." || `${link.path}/`.startsWith(`${target}/`);
  if (hops > MAX_HOPS || posix.isAbsolute(written) || isAround) return [];
  const inside = files.filter(({ path }) => `${path}/`.startsWith(`${target}/`));
  // Only a link to a link is followed further, since links in a folder could fan out without end.
  const shown = inside.flatMap((file) => {
    if (!file.isLink) return [file];
    return file.path === target ? filesBehind(file, files, hops + 1) : [];
  });
  return shown.map((file) => ({ ...file, path: link.path + file.path.slice(target.length) }));
}

function tryLink({ path, content }: StoredFile, folder: string, makeLink: MakeLink): boolean {
  try {
    makeLink(content?.toString() ?? "", join(folder, path));
    return true;
  } catch {
    return false;
  }
}

/** Returns the links that are left out. */
export function writeTree(files: StoredFile[], folder: string, makeLink: MakeLink): string[] {
  // With every folder made first and no file replaced, nothing is written through a link.
  for (const { path } of files) mkdirSync(dirname(join(folder, path)), { recursive: true });
  for (const file of files) if (!file.isLink) write(file, join(folder, file.path));
  const unmade = files.filter((file) => file.isLink && !tryLink(file, folder, makeLink));
  const room = { files: limits.files - files.length, bytes: MAX_COPIED_BYTES };
  const leftOut: string[] = [];
  for (const link of unmade) {
    const copies = filesBehind(link, files);
    room.files -= copies.length;
    room.bytes -= copies.reduce((total, { content }) => total + (content?.length ?? 0), 0);
    const isTaken = lstatSync(join(folder, link.path), { throwIfNoEntry: false }) !== undefined;
    if (copies.length === 0 || room.files < 0 || room.bytes < 0 || isTaken) {
      leftOut.push(link.path);
      continue;
    }
    for (const copy of copies) {
      mkdirSync(dirname(join(folder, copy.path)), { recursive: true });
      write(copy, join(folder, copy.path));
    }
  }
  return leftOut;
}
