/** Copies the starter specification into a folder, without replacing anything. */
import { existsSync, lstatSync, mkdirSync, readFileSync, statSync, writeFileSync } from "node:fs";
import { dirname, join, relative, resolve, sep } from "node:path";
import { InputError, reasonOf } from "../source/input-error.ts";
import { packageRoot } from "../source/package-info.ts";
import { SourceTree } from "../source/source-tree.ts";

const TEMPLATE = "templates/starter";
const INSTALLED_SCHEMA = "node_modules/specproof/config.schema.json";

export interface Scaffold {
  written: string[];
  /** Files that were there already, and are left as they were. */
  kept: string[];
}

/** npm leaves some dotfiles out of a package, so a template spells a leading dot as `dot-`. */
function targetOf(template: string): string {
  return template.slice(TEMPLATE.length + 1).replace(/(^|\/)dot-/g, "$1.");
}

/** Points an editor at the nearest installed copy, or at where `npm install` in the folder puts one. */
function schemaPath(folder: string): string {
  let above = resolve(folder);
  while (!existsSync(join(above, INSTALLED_SCHEMA))) {
    if (dirname(above) === above) return INSTALLED_SCHEMA;
    above = dirname(above);
  }
  return relative(folder, join(above, INSTALLED_SCHEMA)).split(sep).join("/");
}

/** A dangling link counts, since writing to it would create its target. */
function isTaken(path: string): boolean {
  try {
    return lstatSync(path, { throwIfNoEntry: false }) !== undefined;
  } catch (error) {
    throw new InputError(`Cannot write ${path}: ${reasonOf(error)}.`);
  }
}

/** A specification that exists gains only the config and the workflow, and no sample pages. */
function wantedTemplates(folder: string): string[] {
  const templates = new SourceTree(packageRoot, () => {}).list(TEMPLATE);
  const hasSources = ["content", "api", "data/api"].some((name) => isTaken(join(folder, name)));
  return templates.filter((path) => !hasSources || !/^(content|api)\//.test(targetOf(path)));
}

export function scaffold(folder: string): Scaffold {
  if (existsSync(folder) && !statSync(folder).isDirectory()) {
    throw new InputError(`${folder} is a file. Name a folder.`);
  }
  const templates = wantedTemplates(folder);
  const kept = templates.map(targetOf).filter((path) => isTaken(join(folder, path)));
  // A new specproof.yaml would hide a config with the other extension.
  const hasOtherConfig = isTaken(join(folder, "specproof.yml"));
  const written: string[] = [];
  for (const template of templates) {
    const path = targetOf(template);
    if (kept.includes(path) || (path === "specproof.yaml" && hasOtherConfig)) continue;
    const text = readFileSync(join(packageRoot, template), "utf8");
    const target = join(folder, path);
    try {
      mkdirSync(dirname(target), { recursive: true });
      writeFileSync(target, text.replace(INSTALLED_SCHEMA, schemaPath(folder)), { flag: "wx" });
    } catch (error) {
      throw new InputError(`Cannot write ${target}: ${reasonOf(error)}.`);
    }
    written.push(path);
  }
  return { written, kept };
}
