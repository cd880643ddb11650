import { type Checkout, webAddressOf } from "../../source/git-checkout.ts";
import type { Config } from "../config.ts";

/** The website on which a repository's files can be read. */
export interface RepositoryHost {
  /** `path` is from the root, and may lead above it. */
  fileUrl(path: string, isFolder?: boolean): string;
  /** A file's path is appended to this to open it for editing. */
  editUrl: string;
}

/** What stands between a repository's address and the branch. Unknown hosts are taken for GitHub. */
function routesOf(url: string): { file: string; folder: string; edit: string } {
  const { hostname } = new URL(url);
  if (/gitlab/.test(hostname)) return { file: "-/blob", folder: "-/tree", edit: "-/edit" };
  if (/bitbucket/.test(hostname)) return { file: "src", folder: "src", edit: "src" };
  if (/codeberg|gitea|forgejo/.test(hostname)) return { file: "src", folder: "src", edit: "_edit" };
  return { file: "blob", folder: "tree", edit: "edit" };
}

function encode(path: string): string {
  return path.split("/").map(encodeURIComponent).join("/");
}

/** The config's `repository`, or else the checkout's remote. */
export function findHost(config: Config, checkout?: Checkout): RepositoryHost | undefined {
  const url = config.repository === undefined ? checkout?.url : webAddressOf(config.repository);
  if (url === undefined) return undefined;
  const isCheckedOut = checkout !== undefined && (checkout.url ?? url) === url;
  const isBranchKnown = isCheckedOut && (checkout.branch !== "HEAD" || !config.repository);
  const branch = isBranchKnown ? checkout.branch : "main";
  const root = encode(`${branch}/${isCheckedOut ? checkout.prefix : ""}`);
  const { file, folder, edit } = routesOf(url);
  return {
    fileUrl: (path, isFolder) =>
      new URL(encode(path), `${url}/${isFolder ? folder : file}/${root}`).href,
    // Editing needs the name of a branch, but GitHub's view of a file offers it too.
    editUrl: `${url}/${branch === "HEAD" ? file : edit}/${root}`,
  };
}
