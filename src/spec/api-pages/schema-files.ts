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
  if (!isOnlyDefinitions) catalogue.declare(root, name, owner);
}

export function pagesOfSchemaFiles(
  files: SchemaFile[],
  byOwner: Map<object, Entry[]>,
  planning: Planning,
): Page[] {
  const [first] = files;
  if (!first) return [];
  const deepLinks: DeepLinks = new Map();
  const url = claimUrl(
    planning,
    "/",
    planning.takenUrls.has("/schemas/") ? "schema reference" : "schemas",
  );
  const index =
    files.length > 1
      ? new PageWriter(planning, {
          kind: "group",
          url,
          title: "Schemas",
          file: first.file,
          deepLinks,
        })
      : undefined;
  const stems = files.map(({ file }) => posix.basename(file.path));
  const tops: Page[] = [];
  const pages = files.flatMap((owner, position) => {
    const { file, root } = owner;
    const name = stems[position] ?? "";
    const isUnique = stems.indexOf(name) === stems.lastIndexOf(name);
    const title = isUnique ? name : file.path;
    const isRoot = (entry: Entry) => Number(entry.schema === root);
    const entries = (byOwner.get(owner) ?? []).sort((left, right) => isRoot(right) - isRoot(left));
    const own = index
      ? claimUrl(planning, url, isUnique ? stemOf(name) : withoutExtension(file.path))
      : url;
    const made = schemaPages(
      entries,
      { url: own, title, file, deepLinks, parent: index?.page },
      planning,
    );
    tops.push(...made.slice(0, 1));
    return made;
  });
  index?.add({
    kind: "index",
    style: "names",
    build: () => tops.map((page) => ({ name: page.title, url: page.url })),
  });
  return index ? [index.page, ...pages] : pages;
}
