import { isDataFile } from "../../schema/data-files.ts";
import { limits } from "../../source/limits.ts";
import { type SourceTree, tooManyFiles } from "../../source/source-tree.ts";
import { CONFIG_NAMES, type Config } from "../config.ts";
import type { Layout } from "../model.ts";
import { isHidden, isHousekeeping, isLeftover, isMarkdown, isMdx, isReadme } from "./names.ts";
import { Selection } from "./patterns.ts";
import { walkRepository } from "./walk.ts";

/** The files of a specification, by path from its root. */
export interface SpecFiles {
  /** `content` has its pages in `content/` and its data in the layout's folders. A `repository` has them anywhere. */
  kind: "content" | "repository";
  /** Markdown. */
  pages: string[];
  /** The YAML and JSON in the layout's folders, all of which is checked. */
  data: string[];
  /** Other YAML and JSON, which counts only if it turns out to hold an API or a schema. */
  candidates: string[];
  /** The candidates that the user named, which are read whatever they seem to hold. */
  named: string[];
  /** The user named no page, so no fence needs the schemas of other files. */
  namesOnlyData?: boolean;
  /** When files are named: those, and what they refer to. Problems elsewhere are not wanted. */
  reported?: string[];
  /** What is published whether or not a page links to it. */
  assets: string[];
  /** Pages in a format that is not read. */
  unread: string[];
  /** The entries of the config that match nothing. */
  unusedPatterns: { key: "include" | "exclude"; index: number }[];
}

type Folders = Pick<Layout, "apiFolder" | "eventFolder" | "schemaFolders">;

const OWN_FOLDERS: Folders = {
  apiFolder: "api",
  eventFolder: "api/event-schemas",
  schemaFolders: ["api"],
};

const API_OR_SCHEMA =
  /(^|[{,])[ \t]*["']?((openapi|swagger)["']?\s*:\s*["']?\d|\$schema["']?\s*:\s*["']?https?:\/\/json-schema\.org\/)/m;

const OWN_SHORTCODE = /\{\{[%<]\s*(http-api|definition|event|include|diagram|boxes\/\w+)\s/;

const isIn = (folder: string, path: string): boolean => path.startsWith(`${folder}/`);

function seemsApiOrSchema(tree: SourceTree, path: string): boolean {
  return API_OR_SCHEMA.test(tree.peek(path) ?? "");
}

/** Signs that leave no doubt, whatever else the root holds. */
function isMarkedAsContent(tree: SourceTree, folders: Folders, selection: Selection): boolean {
  if (tree.escapes("content") || tree.isFolder(`${folders.eventFolder}/schema`)) return true;
  if (folders.apiFolder !== OWN_FOLDERS.apiFolder && tree.isFolder(folders.apiFolder)) return true;
  const pages = tree.list("content").filter((path) => isMarkdown(path) && selection.has(path));
  return (
    pages.some((path) => /^content\/index\.\w+$|\/_index\.\w+$/.test(path)) ||
    pages.some((path) => OWN_SHORTCODE.test(tree.peek(path) ?? ""))
  );
}

/** Whether `content/` and the layout's folders hold all that there is to read. */
function holdsNothingElse(tree: SourceTree, folders: Folders, found: string[]): boolean {
  const hasPages = found.some((path) => isIn("content", path) && isMarkdown(path));
  const isData = (path: string): boolean =>
    isDataFile(path) && folders.schemaFolders.some((folder) => isIn(folder, path));
  if (!hasPages && !found.some(isData)) return false;
  // Beside a README, Markdown without front matter or a config was written to be read on GitHub.
  const isOurs = (path: string): boolean =>
    CONFIG_NAMES.includes(path) ||
    (isIn("content", path) && /^\s*(---|\+\+\+)/.test(tree.peek(path) ?? ""));
  const isGitHubs = found.some((path) => /^readme\./i.test(path)) && !found.some(isOurs);
  if (isGitHubs) return false;
  return found.every((path) => {
    if (isIn("content", path) || isIn("static", path) || isData(path)) return true;
    if (isDataFile(path)) return !seemsApiOrSchema(tree, path);
    return hasPages && (isReadme(path) || isHousekeeping(path));
  });
}

function contentFiles(tree: SourceTree, folders: Folders, selection: Selection, found: string[]) {
  const isShown = (path: string): boolean => !isHidden(path) && !isLeftover(path);
  const content = tree.list("content").filter(isShown);
  const listed = new Set(folders.schemaFolders.flatMap((folder) => tree.list(folder)));
  const statics = tree.list("static").filter((path) => !isLeftover(path));
  if (content.length + listed.size + statics.length > limits.files) throw tooManyFiles("The root");
  const included = selection.include.length === 0 ? [] : found;
  const elsewhere = included.filter((path) => !isIn("content", path) && !listed.has(path));
  const pages = content.filter((path) => isMarkdown(path) && selection.has(path));
  const assets = [...content.filter((path) => !isMarkdown(path)), ...statics];
  return {
    pages: [...pages, ...elsewhere.filter(isMarkdown)],
    data: [...listed].filter((path) => isDataFile(path) && selection.has(path)),
    candidates: elsewhere.filter(isDataFile),
    assets: assets.filter((path) => !selection.excludes(path)),
  };
}

function repositoryFiles(found: string[]) {
  const candidates = found.filter(isDataFile);
  return { pages: found.filter(isMarkdown), data: [], candidates, assets: [] };
}

/** The files that a check of this root would start from. It parses none of them. */
export function findFiles(tree: SourceTree, config: Config, folders = OWN_FOLDERS): SpecFiles {
  const selection = new Selection(config);
  const isMarked = isMarkedAsContent(tree, folders, selection);
  const found = isMarked && selection.include.length === 0 ? [] : walkRepository(tree, selection);
  const kind = isMarked || holdsNothingElse(tree, folders, found) ? "content" : "repository";
  const files =
    kind === "content" ? contentFiles(tree, folders, selection, found) : repositoryFiles(found);
  const unread = kind === "repository" ? found.filter(isMdx) : [];
  const unusedPatterns = (["include", "exclude"] as const).flatMap((key) =>
    selection[key].flatMap(({ isUsed }, index) => (isUsed ? [] : { key, index })),
  );
  return { kind, ...files, named: [], unread, unusedPatterns };
}

/** Whether there is anything to check: Markdown, or what seems to be an API or a schema. */
export function holdsSpecification(tree: SourceTree, files: SpecFiles): boolean {
  const { pages, data, candidates } = files;
  return pages.length + data.length > 0 || candidates.some((path) => seemsApiOrSchema(tree, path));
}
