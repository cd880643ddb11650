/** Copies the starter specification into a folder, without replacing anything. */
import { existsSync, lstatSync, mkdirSync, readFileSync, statSync, writeFileSync } from "node:fs";
import { dirname, join, relative, resolve, sep } from "node:path";
import { readMarker } from "../site/build/marker.ts";
import { InputError, reasonOf } from "../source/input-error.ts";
import { packageRoot } from "../source/package-info.ts";
import { SourceTree } from "../source/source-tree.ts";
import { findFiles, holdsSpecification } from "../spec/files/find-files.ts";

const STARTER = "templates/starter";
const PAGES = "templates/pages";
const INSTALLED_SCHEMA = "node_modules/specproof/config.schema.json";

export interface Scaffold {
  written: string[];
  /** Files that were there already, and are left as they were. */
  kept: string[];
  /** The folder held a specification, so it got no sample pages. */
  hadSources: boolean;
}

export interface ScaffoldOptions {
  /** Adds a workflow that deploys the site to GitHub Pages. */
  pages?: boolean;
}

/** npm leaves some dotfiles out of a package, so a template spells a leading dot as `dot-`. */
function targetOf(template: string): string {
  return template.replace(/^templates\/\w+\//, "").replace(/(^|\/)dot-/g, "$1.");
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

function hasSources(folder: string): boolean {
  if (["content", "api", "data/api"].some((name) => isTaken(join(folder, name)))) return true;
  if (!existsSync(folder)) return false;
  const tree = new SourceTree(folder, () => {});
  return holdsSpecification(tree, findFiles(tree, {}));
}

/** A specification that exists gains only the config and the workflows, and no sample pages. */
function wantedTemplates(hadSources: boolean, { pages }: ScaffoldOptions): string[] {
  const tree = new SourceTree(packageRoot, () => {});
  const templates = [...tree.list(STARTER), ...(pages ? tree.list(PAGES) : [])];
  return templates.filter((path) => !hadSources || !/^(content|api)\//.test(targetOf(path)));
}

function adapted(text: string, folder: string): string {
  const withSchema = text.replace(INSTALLED_SCHEMA, schemaPath(folder));
  // Ignoring an author's own site/ folder would hide it from git, and from specproof.
  const site = join(folder, "site");
  return existsSync(site) && !readMarker(site)
    ? withSchema.replace(/^\/site\/\r?\n/m, "")
    : withSchema;
}

export function scaffold(folder: string, options: ScaffoldOptions = {}): Scaffold {
  if (existsSync(folder) && !statSync(folder).isDirectory()) {
    throw new InputError(`${folder} is a file. Name a folder.`);
  }
  const hadSources = hasSources(folder);
  const templates = wantedTemplates(hadSources, options);
  const kept = templates.map(targetOf).filter((path) => isTaken(join(folder, path)));
  // A new specproof.yaml would hide a config with the other extension.
  const hasOtherConfig = isTaken(join(folder, "specproof.yml"));
  const written: string[] = [];
  for (const template of templates) {
    const path = targetOf(template);
    if (kept.includes(path) || (path === "specproof.yaml" && hasOtherConfig)) continue;
    const text = adapted(readFileSync(join(packageRoot, template), "utf8"), folder);
    const target = join(folder, path);
    try {
      mkdirSync(dirname(target), { recursive: true });
      writeFileSync(target, text, { flag: "wx" });
    } catch (error) {
      throw new InputError(`Cannot write ${target}: ${reasonOf(error)}.`);
    }
    written.push(path);
  }
  return { written, kept, hadSources };
}
