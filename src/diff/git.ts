/** Reads a revision with plumbing commands alone, which run no hook or filter and write nothing. */
import { spawnSync } from "node:child_process";
import { existsSync, symlinkSync } from "node:fs";
import { join, relative, resolve, sep } from "node:path";
import { InputError, reasonOf } from "../source/input-error.ts";
import { limits, megabytes } from "../source/limits.ts";
import { type MakeLink, writeTree } from "./write-tree.ts";

const MAX_TREE_BYTES = 1024 * 1024 * 1024;
const SYMBOLIC_LINK = "120000";

interface Blob {
  mode: string;
  id: string;
  size: number;
  path: string;
}

function git(args: string[], input?: string) {
  // A partial clone would otherwise fetch what it lacks, through a program that its config names.
  const env = { ...process.env, GIT_NO_LAZY_FETCH: "1", GIT_ALLOW_PROTOCOL: "", LC_ALL: "C" };
  const options = { input, env, maxBuffer: 2 * MAX_TREE_BYTES };
  const run = spawnSync("git", ["-c", "core.fsmonitor=false", ...args], options);
  if (run.error) throw new InputError(`Cannot run git: ${reasonOf(run.error)}.`);
  const complaint = run.stderr
    .toString()
    .trim()
    .split("\n")[0]
    ?.replace(/^fatal: /, "");
  return { output: run.status === 0 ? run.stdout : undefined, complaint };
}

function outputOf(args: string[], input?: string): Buffer {
  const { output, complaint } = git(args, input);
  if (!output) throw new InputError(`git ${args[0]} failed: ${complaint}`);
  return output;
}

function objectId(name: string): string | undefined {
  return git(["rev-parse", "--verify", "--quiet", name]).output?.toString().trim();
}

function commitOf(revision: string): string {
  const neither = `"${revision}" is neither a folder nor a git revision`;
  if (revision.startsWith("-")) throw new InputError(`${neither}: it starts with "-".`);
  const { output, complaint } = git(["rev-parse", "--git-dir"]);
  if (!output) throw new InputError(`${neither}. git says: ${complaint}`);
  const named = objectId(revision);
  const commit = named && /^[\da-f]+$/.test(named) && objectId(`${named}^{commit}`);
  if (commit) return commit;
  const isShallow = outputOf(["rev-parse", "--is-shallow-repository"]).includes("true");
  throw new InputError(
    `${neither}.${isShallow ? " This clone is shallow: fetch more history." : ""}`,
  );
}

/** The path in the repository of a folder that is named from the current one. */
function pathInRepository(root: string): string {
  const top = resolve(outputOf(["rev-parse", "--show-cdup"]).toString().trim());
  const parts = relative(top, resolve(root)).split(sep);
  if (parts[0] === "..") throw new InputError(`${root} is outside the repository.`);
  return parts.join("/");
}

function blobsIn(listing: string): Blob[] {
  return listing.split("\0").flatMap((line) => {
    const [, mode = "", id = "", size, path] = /^(\d+) blob (\w+) +(\w+)\t(.*)$/s.exec(line) ?? [];
    if (path === undefined) return [];
    // git itself refuses to check these out.
    if (path.split(/[/\\]/).some((part) => /^(\.{0,2}|\.git)$/i.test(part))) {
      throw new InputError(`It holds the unsafe path ${JSON.stringify(path)}.`);
    }
    if (Number.isNaN(Number(size))) {
      throw new InputError(`This clone lacks the content of ${path}.`);
    }
    return [{ mode, id, size: Number(size), path }];
  });
}

function readBlobs(blobs: Blob[]): Map<Blob, Buffer> {
  if (blobs.reduce((total, { size }) => total + size, 0) > MAX_TREE_BYTES) {
    throw new InputError(`It is larger than the limit of ${megabytes(MAX_TREE_BYTES)}.`);
  }
  const stream = outputOf(["cat-file", "--batch"], blobs.map(({ id }) => `${id}\n`).join(""));
  const contents = new Map<Blob, Buffer>();
  let offset = 0;
  for (const blob of blobs) {
    const start = stream.indexOf("\n", offset) + 1;
    contents.set(blob, stream.subarray(start, start + blob.size));
    offset = start + blob.size + 1;
  }
  return contents;
}

/** Each submodule's commit, by its path. `ls-tree` and `ls-files` both list one with this mode. */
function submodulesIn(listing: string): Map<string, string> {
  const found = listing.split("\0").flatMap((line) => {
    const [, id, path] = /^160000 (?:commit )?(\w+)[^\t]*\t(.*)$/s.exec(line) ?? [];
    return id && path ? [[path, id] as const] : [];
  });
  return new Map(found);
}

/** The submodules below a folder of a work tree, each at the commit that is checked out. */
export function submodulesOfFolder(folder: string): Map<string, string> {
  const listing = git(["-C", folder, "ls-files", "--stage", "-z"]).output;
  const submodules = submodulesIn(listing?.toString() ?? "");
  for (const path of submodules.keys()) {
    if (!existsSync(join(folder, path, ".git"))) continue;
    const head = git(["-C", join(folder, path), "rev-parse", "HEAD"]).output;
    if (head) submodules.set(path, head.toString().trim());
  }
  return submodules;
}

/** The id of the tree at `root` in a revision, if it has a folder there. */
export function findTree(revision: string, root: string): string | undefined {
  const [commit, path] = [commitOf(revision), pathInRepository(root)];
  const found = objectId(`${commit}:${path}`);
  const tree = found && objectId(`${found}^{tree}`);
  if (tree) return tree;
  const submodules = submodulesIn(
    outputOf(["ls-tree", "-r", "-z", "--full-tree", commit]).toString(),
  );
  const around = [...submodules.keys()].find((each) => `${path}/`.startsWith(`${each}/`));
  if (around === undefined) return undefined;
  throw new InputError(
    `In ${revision}, ${around} is a submodule. Run diff inside it, with revisions of its own.`,
  );
}

/** What a revision has that its copy lacks. */
export interface Omissions {
  submodules: Map<string, string>;
  /** Symbolic links that could be neither made nor replaced by a copy. */
  links: string[];
}

/** Writes a tree's files, exactly as they are stored, into an empty folder. */
export function exportTree(
  tree: string,
  folder: string,
  makeLink: MakeLink = symlinkSync,
): Omissions {
  const listing = outputOf(["ls-tree", "-r", "-z", "--long", "--full-tree", tree]).toString();
  const blobs = blobsIn(listing);
  if (blobs.length > limits.files) throw new InputError(`It has over ${limits.files} files.`);
  const contents = readBlobs(blobs.filter(({ size }) => size <= limits.assetBytes));
  const files = blobs.map((blob) => ({
    path: blob.path,
    size: blob.size,
    content: contents.get(blob),
    isLink: blob.mode === SYMBOLIC_LINK,
  }));
  return { submodules: submodulesIn(listing), links: writeTree(files, folder, makeLink) };
}
