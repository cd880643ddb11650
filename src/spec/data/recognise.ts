/** Finds the OpenAPI documents and schemas among the YAML and JSON files that lie anywhere. */
import type { DataFiles } from "../../schema/data-files.ts";
import { InputError } from "../../source/input-error.ts";
import { isObject, type Json } from "../../source/json-value.ts";
import { sideTable } from "../../source/side-table.ts";
import { spanOfPath } from "../../source/source-file.ts";
import type { SpecSources } from "../preset.ts";
import { type Content, sniff } from "./sniff.ts";

type Sources = Pick<SpecSources, "files" | "data" | "tree" | "config" | "report">;

export interface Recognised {
  documents: string[];
  schemas: string[];
}

/** What such a folder holds is often wrong on purpose. */
const TEST_FOLDER =
  /^(_*(tests?|fixtures?|mocks|snapshots)_*|test[-_]?(data|cases|suite|files|resources)|.+[-_](tests|fixtures)|invalid|bad|fail|negative)$/i;

const SHAPING_KEYWORD =
  /^(\$(schema|id|ref|defs)|definitions|type|properties|items|enum|const|required|(all|any|one)Of)$/;

/** `paths` alone will do where a file is expected to be OpenAPI. */
export function isOpenApiDocument(raw: Json | undefined): boolean {
  return isObject(raw) && ["openapi", "swagger", "paths"].some((key) => Object.hasOwn(raw, key));
}

function isTestFile(path: string, { config }: Sources): boolean {
  const asked = (config.include ?? []).flatMap((pattern) => pattern.split("/"));
  const folders = path.split("/").slice(0, -1);
  return folders.some((folder) => TEST_FOLDER.test(folder) && !asked.includes(folder));
}

/** The user says that it is one or the other, so a single keyword will do, or a map of schemas. */
function namedContent(raw: Json | undefined): Content | undefined {
  const hasKeyword = (value: Json): boolean =>
    isObject(value) && Object.keys(value).some((key) => SHAPING_KEYWORD.test(key));
  if (isOpenApiDocument(raw)) return "openapi";
  // A file that cannot be parsed has been reported.
  if (raw === undefined || typeof raw === "boolean") return "schema";
  return isObject(raw) && (hasKeyword(raw) || Object.values(raw).some(hasKeyword))
    ? "schema"
    : undefined;
}

function contentOf(path: string, sources: Sources): Content | undefined {
  const { files, data, tree } = sources;
  if (files.named.includes(path)) return namedContent(data.raw(path));
  return isTestFile(path, sources) ? undefined : sniff(path, tree.peek(path) ?? "");
}

const topFolderOf = (path: string): string => path.slice(0, path.indexOf("/") + 1);

function reportUnread(paths: string[], message: string, { report }: Sources): void {
  for (const path of paths) {
    const hint = `To do without it, write exclude: ["${path}"] in specproof.yaml.`;
    report({ code: "unread-file", span: spanOfPath(path), message, hint });
  }
}

/** A file that states its dialect needs none that it does not refer to. A piece needs its API. */
function pathsToSearch({ files, tree }: Sources): string[] {
  const standsAlone = (path: string): boolean =>
    /^(openapi|schema)$/.test(sniff(path, tree.peek(path) ?? "") ?? "");
  return files.namesOnlyData && files.named.every(standsAlone) ? files.named : files.candidates;
}

function search(sources: Sources): Recognised {
  const { files, data } = sources;
  const found: Record<Content, string[]> = {
    openapi: [],
    schema: [],
    "unmarked-schema": [],
    "other-api": [],
    empty: [],
  };
  // Shallow files come first, and what they refer to has then been read already.
  const depthOf = (path: string): number => path.split("/").length;
  const isPiece = (path: string): boolean => data.resolver.isReferenced(path);
  const paths = pathsToSearch(sources).toSorted((left, right) => depthOf(left) - depthOf(right));
  for (const path of paths) {
    const content = isPiece(path) ? pieceContent(data.raw(path)) : contentOf(path, sources);
    if (content) found[content].push(path);
    if (content === "openapi") data.resolved(path);
  }
  // A stray file among the pieces of an API is in that API's dialect, which it does not state.
  const apiFolders = new Set(data.loadedPaths().filter(isPiece).map(topFolderOf));
  for (const path of found.schema) data.resolved(path);
  reportUnread(found["other-api"], "AsyncAPI and OpenRPC documents are not read.", sources);
  reportUnread(found.empty, "This file is named like an API or a schema, but is empty.", sources);
  const recognised = new Set(Object.values(found).flat());
  const stray = files.named.find((path) => !recognised.has(path) && !isPiece(path));
  if (stray) throw new InputError(`${stray} holds neither an OpenAPI document nor a JSON Schema.`);
  const unmarked = found["unmarked-schema"].filter(
    (path) =>
      (!isPiece(path) || holdsDefinitions(data.raw(path))) && !apiFolders.has(topFolderOf(path)),
  );
  return { documents: found.openapi.sort(), schemas: [...found.schema, ...unmarked].sort() };
}

/** Such a file has more in it than what others refer to. */
function holdsDefinitions(raw: Json | undefined): boolean {
  return isObject(raw) && isObject(raw.definitions ?? raw.$defs);
}

/** A file that an API refers to may also stand on its own. */
function pieceContent(raw: Json | undefined): Content | undefined {
  const isDocument = isObject(raw) && (raw.openapi ?? raw.swagger) !== undefined && "info" in raw;
  return isDocument ? "openapi" : undefined;
}

const known = sideTable<DataFiles, Recognised>();

export function recognise(sources: Sources): Recognised {
  const found = known.get(sources.data) ?? search(sources);
  known.set(sources.data, found);
  return found;
}
