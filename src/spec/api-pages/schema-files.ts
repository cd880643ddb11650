/** The pages of standalone JSON Schema files. */
import { posix } from "node:path";
import { withoutExtension } from "../../schema/data-files.ts";
import { mergedView } from "../../schema/merged.ts";
import { type JsonObject, objectEntries, stringAt } from "../../source/json-value.ts";
import type { SourceFile } from "../../source/source-file.ts";
import { innerSchemas } from "../blocks/structure.ts";
import type { Page } from "../model.ts";
import type { Catalogue, Entry } from "./catalogue.ts";
import type { DeepLinks } from "./deep-links.ts";
import { stemOf } from "./names.ts";
import { claimUrl, PageWriter } from "./page-writer.ts";
import { type Planning, schemaPages } from "./schema-pages.ts";
import { declareAll } from "./survey.ts";
import type { IndexEntry } from "./types.ts";

export interface SchemaFile {
  file: SourceFile;
  root: JsonObject;
}

export function declareFile(owner: SchemaFile, catalogue: Catalogue): void {
  const { file, root } = owner;
  const definitions = [...objectEntries(root, "$defs"), ...objectEntries(root, "definitions")];
  const isOnlyDefinitions =
    definitions.length > 0 &&
    root.type === undefined &&
    innerSchemas(mergedView(root), {}).length === 0;
  const name = stringAt(root, "title")?.trim() || stemOf(file.path);
  // A root that only refers to one of its definitions must not take that one's links.
  declareAll(definitions, owner, catalogue);
  if (!isOnlyDefinitions) catalogue.declare(root, name, owner).isWholeFile = true;
}

/** The first of each file's names that no other file has too. */
function distinctNames(files: SchemaFile[], namesOf: (file: SchemaFile) => string[]): string[] {
  const choices = files.map(namesOf);
  const counts = new Map<string, number>();
  for (const name of choices.flatMap((names) => [...new Set(names)])) {
    counts.set(name, (counts.get(name) ?? 0) + 1);
  }
  return choices.map((names) => names.find((name) => counts.get(name) === 1) ?? names.at(-1) ?? "");
}

function titlesOf({ file, root }: SchemaFile): string[] {
  const title = stringAt(root, "title")?.trim();
  return [...(title ? [title] : []), posix.basename(file.path), file.path];
}

function urlNamesOf({ file: { path } }: SchemaFile): string[] {
  const folder = posix.basename(posix.dirname(path));
  const stem = stemOf(path);
  return [stem, stem === "schema" ? folder : `${folder} ${stem}`, withoutExtension(path)];
}

export function pagesOfSchemaFiles(
  files: SchemaFile[],
  byOwner: Map<object, Entry[]>,
  planning: Planning,
): Page[] {
  const [first] = files;
  if (!first) return [];
  const deepLinks: DeepLinks = new Map();
  const name = planning.takenUrls.has("/schemas/") ? "schema reference" : "schemas";
  const url = claimUrl(planning, "/", name);
  const options = { url, title: "Schemas", file: first.file, deepLinks };
  const index =
    files.length > 1 ? new PageWriter(planning, { ...options, kind: "group" }) : undefined;
  const titles = distinctNames(files, titlesOf);
  const urlNames = distinctNames(files, urlNamesOf);
  const listed: IndexEntry[] = [];
  const pages = files.flatMap((owner, position) => {
    const { file, root } = owner;
    const title = titles[position] ?? "";
    const isRoot = (entry: Entry) => Number(entry.schema === root);
    const entries = (byOwner.get(owner) ?? []).sort((left, right) => isRoot(right) - isRoot(left));
    const own = index ? claimUrl(planning, url, urlNames[position] ?? "") : url;
    listed.push({ name: title, url: own });
    // A file of definitions alone has no entry of its own to hold its description.
    const about = entries[0]?.schema === root ? undefined : root;
    return schemaPages(
      entries,
      { url: own, title, file, deepLinks, parent: index?.page, about },
      planning,
    );
  });
  index?.add({ kind: "index", style: "names", build: () => listed });
  return index ? [index.page, ...pages] : pages;
}
