import { isDataFile } from "../../schema/data-files.ts";
import { compareText } from "../../source/json-value.ts";
import { limits } from "../../source/limits.ts";
import { type FolderEntry, type SourceTree, tooManyFiles } from "../../source/source-tree.ts";
import { GitIgnore } from "./git-ignore.ts";
import { isHidden, isLeftover, isMarkdown, isMdx } from "./names.ts";
import type { Selection } from "./patterns.ts";

const DEPENDENCIES =
  /^(node_modules|bower_components|jspm_packages|site-packages|Pods|vendor|(third|3rd)[-_]?party)$/;

/** Jekyll keeps drafts, pieces of pages and its output in these. */
const JEKYLL = /^_(drafts|includes|layouts|site)$/;

/** What is in these is input for tests, and often wrong on purpose. */
const FIXTURES = /^(_*(test[-_]?)?fixtures_*|test[-_]?data|__snapshots__|__mocks__)$/i;

/** These may have documentation of their own, but their data is for tests too. */
const TESTS = /^_*tests?_*$/i;

/** A built site, a Python environment and a build tool's cache each have one of these. */
const GENERATED_MARKS = [".specproof-site.json", "pyvenv.cfg", "CACHEDIR.TAG"];

function submodulesOf(tree: SourceTree): string[] {
  const lines = tree.peek(".gitmodules")?.matchAll(/^[ \t]*path *= *(.+)/gm) ?? [];
  return [...lines].map(([, path = ""]) => path.trim());
}

/** The Markdown, YAML and JSON files that are the repository's own, sorted. */
export function walkRepository(tree: SourceTree, selection: Selection): string[] {
  const gitIgnore = new GitIgnore(tree);
  const submodules = submodulesOf(tree);
  const found: string[] = [];

  const isSkipped = ({ name, path, kind }: FolderEntry, folder: string): boolean => {
    if (selection.names(path)) return false;
    // All that is in an ignored folder is ignored, but the walk is there only if "include" names it.
    const isIgnored = gitIgnore.ignores(path, kind === "folder") && !gitIgnore.covers(`${folder}/`);
    if (isHidden(name) || isIgnored) return true;
    if (kind !== "folder") return isLeftover(name);
    if ([DEPENDENCIES, FIXTURES, JEKYLL].some((names) => names.test(name))) return true;
    if (submodules.includes(path)) return true;
    return !isReadable(tree, path) || tree.entries(path).some(isGeneratedMark);
  };

  const visit = (folder: string, isForTests: boolean): void => {
    for (const entry of tree.entries(folder)) {
      const { name, path, kind } = entry;
      if (kind === "folder") {
        const isWanted = !selection.excludesAllIn(path) && selection.reachesInto(path);
        const holdsTests = (isForTests || TESTS.test(name)) && !selection.names(path);
        if (isWanted && !isSkipped(entry, folder)) visit(path, holdsTests);
      } else if (isMarkdown(name) || isMdx(name) || (isDataFile(name) && !isForTests)) {
        if (selection.has(path) && !isSkipped(entry, folder)) found.push(path);
        if (found.length > limits.files) throw tooManyFiles(path);
      }
    }
  };
  visit("", false);

  // A link to a file that is read anyway would say everything twice.
  const paths = new Set(found);
  const isCopy = (path: string): boolean => {
    const real = tree.realPathOf(path);
    return real !== path && paths.has(real);
  };
  return found.filter((path) => !isCopy(path)).sort(compareText);
}

function isGeneratedMark({ name }: FolderEntry): boolean {
  return GENERATED_MARKS.includes(name);
}

/** A checkout may hold folders of another user's, such as the volume of a database. */
function isReadable(tree: SourceTree, folder: string): boolean {
  try {
    tree.entries(folder);
    return true;
  } catch {
    return false;
  }
}
