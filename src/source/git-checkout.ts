import { existsSync, readFileSync, statSync } from "node:fs";
import { dirname, join, relative, resolve, sep } from "node:path";

export interface Checkout {
  /** The checkout's top folder. */
  top: string;
  /** The way from there to the root, with a trailing slash unless it is empty. */
  prefix: string;
  /** The web address of its remote, without any credentials. */
  url?: string;
  branch: string;
}

function readIfFile(path: string): string {
  try {
    return statSync(path).isFile() ? readFileSync(path, "utf8") : "";
  } catch {
    return "";
  }
}

/** In a worktree or a submodule, `.git` is a file that says where the folder is. */
function gitFolderOf(top: string): string {
  const pointer = /^gitdir: (.+)/.exec(readIfFile(join(top, ".git")))?.[1];
  const own = resolve(top, pointer?.trim() ?? ".git");
  return resolve(own, readIfFile(join(own, "commondir")).trim());
}

/** `git@host:owner/name.git` and its other spellings, as `https://host/owner/name`. */
export function webAddressOf(remote: string): string | undefined {
  const written = remote.replace(/^([\w.-]+@[\w.-]+):\/?/, "ssh://$1/");
  const url = URL.canParse(written) ? new URL(written) : undefined;
  if (!url || !/^(https?|ssh|git):$/.test(url.protocol) || !url.hostname.includes(".")) {
    return undefined;
  }
  const origin = url.protocol.startsWith("http") ? url.origin : `https://${url.hostname}`;
  return origin + url.pathname.replace(/(\.git)?\/*$/, "");
}

function remoteIn(config: string): string | undefined {
  const remotes = [...config.matchAll(/^\[remote "([^"]+)"\][^[]*?^\s*url\s*=\s*(\S+)/gm)];
  return (remotes.find(([, name]) => name === "origin") ?? remotes[0])?.[2];
}

/** The remote's default branch, as far as the checkout knows it. Others may not have been pushed. */
function branchIn(folder: string, config: string): string {
  const remoteHead = readIfFile(join(folder, "refs/remotes/origin/HEAD"));
  return (
    /^ref: refs\/remotes\/origin\/(\S+)/.exec(remoteHead)?.[1] ??
    /^\[branch "(main|master)"\]/m.exec(config)?.[1] ??
    /^ref: refs\/heads\/(main|master)\b/.exec(readIfFile(join(folder, "HEAD")))?.[1] ??
    "HEAD"
  );
}

/** The git checkout that holds a folder. Nothing is read from it but its remote and branch. */
export function findCheckout(root: string): Checkout | undefined {
  let top = root;
  while (!existsSync(join(top, ".git"))) {
    if (dirname(top) === top) return undefined;
    top = dirname(top);
  }
  const folder = gitFolderOf(top);
  const config = readIfFile(join(folder, "config"));
  const remote = remoteIn(config);
  return {
    top,
    prefix: top === root ? "" : `${relative(top, root).replaceAll(sep, "/")}/`,
    url: remote && webAddressOf(remote),
    branch: branchIn(folder, config),
  };
}
