/** Finds the files that want the same place in the site. */
import { posix } from "node:path";
import type { Problem, Report } from "../../../source/problem.ts";
import { spanOfPath } from "../../../source/source-file.ts";
import type { Spec } from "../../../spec/model.ts";

/** A static file of one of these names is published in place of specproof's own. */
export const REPLACEABLE_FILES = ["404.html", "robots.txt", "sitemap.xml"];

/** Files in `specproof-assets/` are named by their content, so only the folder can clash. */
const OWN_FILES = [
  ".specproof-site.json",
  "vectors.jsonl",
  "pagefind/pagefind.js",
  "pagefind/pagefind-entry.json",
  "specproof-assets/*",
];

interface Claim {
  /** Within the site. */
  path: string;
  /** What it is, for a message. */
  name: string;
  /** The file that it comes from, if it has one. */
  source?: string;
}

export interface Clash {
  earlier: Claim;
  later: Claim;
  /** The paths differ, but not to a file system that ignores letter case. */
  isOnlyByCase: boolean;
}

function foldersOf(path: string): string[] {
  const folder = posix.dirname(path);
  return folder === "." ? [] : [...foldersOf(folder), folder];
}

/** The paths that are taken, as a file system sees them that spells them with `keyOf`. */
class Places {
  readonly #files = new Map<string, Claim>();
  readonly #folders = new Map<string, Claim>();
  readonly #keyOf: (path: string) => string;

  constructor(keyOf: (path: string) => string) {
    this.#keyOf = keyOf;
  }

  rivalOf({ path }: Claim): Claim | undefined {
    const key = this.#keyOf(path);
    const inTheWay = foldersOf(key).find((folder) => this.#files.has(folder));
    return this.#files.get(inTheWay ?? key) ?? this.#folders.get(key);
  }

  take(claim: Claim): void {
    const key = this.#keyOf(claim.path);
    this.#files.set(key, claim);
    for (const folder of foldersOf(key)) this.#folders.set(folder, claim);
  }
}

function pageClaims({ pages }: Spec): Claim[] {
  const claims = pages.flatMap(({ url, aliases, file }) =>
    [url, ...aliases].map((each): [string, Claim] => [
      each,
      { path: `${each.slice(1)}index.html`, name: `the page ${each}`, source: file.path },
    ]),
  );
  return [...new Map(claims).values()];
}

function generatedClaims(spec: Spec): Claim[] {
  const { preset, apis, assets } = spec;
  const paths = new Set([
    ...OWN_FILES,
    ...REPLACEABLE_FILES.filter((path) => !assets.has(path)),
    ...apis.map((api) => preset.describeApi(api, spec).path),
    ...(preset.generatedFiles?.(spec, { base: "/" }) ?? []).map(({ path }) => path),
  ]);
  return [...paths].map((path) => ({ path, name: `the site's own ${path.replace(/\*$/, "")}` }));
}

/** Pages come first, then what a build generates, then static files. */
export function findClashes(spec: Spec): Clash[] {
  const exact = new Places((path) => path);
  const folded = new Places((path) => path.normalize().toLowerCase());
  const take = (claim: Claim): void => {
    exact.take(claim);
    folded.take(claim);
  };
  pageClaims(spec).forEach(take);

  const clashes: Clash[] = [];
  const statics = [...spec.assets].map(([path, source]) => ({ path, source, name: source }));
  for (const later of [...generatedClaims(spec), ...statics]) {
    const sure = exact.rivalOf(later);
    const earlier = sure ?? folded.rivalOf(later);
    if (earlier) clashes.push({ earlier, later, isOnlyByCase: !sure });
    if (!sure) take(later);
  }
  return clashes;
}

function problemOf({ earlier, later, isOnlyByCase }: Clash): Problem | undefined {
  const [own, other] = later.source === undefined ? [earlier, later] : [later, earlier];
  if (own.source === undefined) return undefined;
  const span = spanOfPath(own.source);
  const start = `This file is published as ${own.path}, which`;
  if (isOnlyByCase) {
    const message = `${start} clashes with ${other.name} where letter case is ignored, as on macOS and Windows.`;
    return { code: "case-clash", span, message };
  }
  let message = `${start} is also the path of ${other.name}.`;
  if (own.path.length < other.path.length) message = `${start} ${other.name} needs as a folder.`;
  if (own.path.length > other.path.length) message = `${start} needs ${other.name} to be a folder.`;
  return { code: "file-clash", span, message };
}

export function checkFileClashes(spec: Spec, report: Report): void {
  for (const problem of findClashes(spec).map(problemOf)) if (problem) report(problem);
}
