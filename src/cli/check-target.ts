import { existsSync, statSync } from "node:fs";
import { dirname, isAbsolute, relative, resolve, sep } from "node:path";
import { checkoutAround } from "../report/repository-path.ts";
import { InputError } from "../source/input-error.ts";
import { findFiles, holdsSpecification } from "../spec/files/find-files.ts";
import { openRoot } from "../spec/root.ts";

export interface Target {
  root: string;
  files?: string[];
}

const MARKDOWN = /\.(md|markdown)$/i;
const DATA = /\.(ya?ml|json)$/i;

const isFolder = (path: string): boolean => existsSync(path) && statSync(path).isDirectory();

function isInside(folder: string, path: string): boolean {
  const steps = relative(folder, path);
  return !isAbsolute(steps) && steps.split(sep)[0] !== "..";
}

/** A `$ref` cannot leave the root, so a data file needs a root that holds it. */
function rootFor(files: string[]): string {
  const data = files.filter((path) => DATA.test(path)).map((path) => resolve(path));
  const [first] = data;
  if (first === undefined || data.every((path) => isInside(".", path))) return ".";
  let root = checkoutAround(dirname(first)) ?? dirname(first);
  while (!data.every((path) => isInside(root, path)) && dirname(root) !== root)
    root = dirname(root);
  return root;
}

function vetSpecification(folder: string): void {
  const { tree, config } = openRoot(folder);
  if (tree.isFolder("content") || holdsSpecification(tree, findFiles(tree, config))) return;
  throw new InputError(
    `${folder} is not a specification: it has no Markdown, OpenAPI or schema file.`,
  );
}

/** What the arguments of `check` name: one folder, or files and the root that they belong to. */
export function targetOf(paths: string[], spec: string | undefined): Target {
  const others = paths.filter(
    (path) => !(MARKDOWN.test(path) || DATA.test(path)) || isFolder(path),
  );
  if (paths.length > 0 && others.length === 0) {
    if (spec !== undefined) vetSpecification(spec);
    return { root: spec ?? rootFor(paths), files: paths };
  }
  const file = others.find((path) => existsSync(path) && !isFolder(path));
  if (file !== undefined) {
    throw new InputError(`${file} is not a folder, nor a Markdown, YAML or JSON file by its name.`);
  }
  if (paths.length > 1 || (paths.length === 1 && spec !== undefined)) {
    throw new InputError(
      "Name either one specification folder, or files with --spec for their specification.",
    );
  }
  return { root: paths[0] ?? spec ?? "." };
}
