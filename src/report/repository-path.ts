import { existsSync } from "node:fs";
import { dirname, join, relative, resolve, sep } from "node:path";

export function checkoutAround(folder: string): string | undefined {
  if (existsSync(join(folder, ".git"))) return folder;
  return dirname(folder) === folder ? undefined : checkoutAround(dirname(folder));
}

/** GitHub places annotations by their path in the repository, where a specification may be a subfolder. */
export function repositoryPaths(root: string): (file: string) => string {
  const checkout = checkoutAround(root) ?? root;
  return (file) => relative(checkout, resolve(root, file)).split(sep).join("/");
}
