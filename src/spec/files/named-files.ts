/** What `check FILE...` reads and reports on. */
import { posix } from "node:path";
import { type DataFiles, isDataFile } from "../../schema/data-files.ts";
import { decodeUri } from "../../schema/pointer.ts";
import { InputError } from "../../source/input-error.ts";
import { isContainer, type Json } from "../../source/json-value.ts";
import type { SourceFile } from "../../source/source-file.ts";
import type { SourceTree } from "../../source/source-tree.ts";
import type { SpecFiles } from "./find-files.ts";
import { isMarkdown, withoutMarkdownExtension } from "./names.ts";

/** A link to a page has its name in it, unless the page stands for a folder. */
function mayBeLinkedFrom(text: string, path: string): boolean {
  const name = withoutMarkdownExtension(posix.basename(path));
  return /^(readme|_?index)$/i.test(name) || !/^[\w.-]+$/.test(name) || text.includes(name);
}

/** A named file is read even if it would not have been found. */
export function withNamedFiles(files: SpecFiles, given: SourceFile[], tree: SourceTree): SpecFiles {
  const paths = given.map(({ path }) => path);
  const outside = paths.find((path) => isDataFile(path) && !tree.isFile(path));
  if (outside !== undefined) {
    throw new InputError(
      `${outside} is outside the specification, so what it refers to cannot be read. Run the check in a folder that holds it.`,
    );
  }
  const named = paths.filter((path) => isDataFile(path) && !files.data.includes(path));
  const candidates = [...new Set([...files.candidates, ...named])];
  if (files.kind === "content") return { ...files, candidates, named };
  const text = given.map((file) => file.text).join("\n");
  const linked = files.pages.filter((path) => mayBeLinkedFrom(text, path));
  const own = paths.filter((path) => isMarkdown(path) && tree.isFile(path));
  const pages = [...new Set([...linked, ...own])];
  return { ...files, candidates, named, namesOnlyData: paths.every(isDataFile), pages };
}

function referencesIn(value: Json | undefined, found: string[], seen: Set<Json>): string[] {
  if (!isContainer(value) || seen.has(value)) return found;
  seen.add(value);
  for (const [key, member] of Object.entries(value)) {
    if (typeof member !== "string") referencesIn(member, found, seen);
    else if (key === "$ref" || key === "externalValue") found.push(member);
  }
  return found;
}

/** The named files, and the files that the data among them refers to, however indirectly. */
export function reportedPaths(given: SourceFile[], data: DataFiles): string[] {
  const paths = new Set(given.map(({ path }) => path));
  const loaded = new Set(data.loadedPaths());
  for (const path of paths) {
    if (!loaded.has(path)) continue;
    for (const reference of referencesIn(data.raw(path), [], new Set())) {
      const written = decodeUri(reference.replace(/#.*/s, ""));
      const target = written && data.find(posix.join(posix.dirname(path), written));
      if (target) paths.add(target);
    }
  }
  return [...paths];
}
