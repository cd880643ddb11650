/** The problems that a project has accepted for now, so that only new ones fail its build. */
import { wholeFile } from "../source/excerpt.ts";
import { InputError } from "../source/input-error.ts";
import { parseInformalJson } from "../source/json/parse.ts";
import { isObject, type Json, stringAt, valueAt } from "../source/json-value.ts";
import { valueSpan } from "../source/origin.ts";
import type { Problem } from "../source/problem.ts";
import { citation, type SourceFile, type Span } from "../source/source-file.ts";
import { fingerprintOf } from "./diagnostics.ts";
import type { Diagnostic } from "./results.ts";

export const BASELINE_FORMAT_VERSION = 1;

type Entry = Pick<Diagnostic, "file" | "code" | "message" | "fingerprint" | "surroundings">;

export type BaselineEntry = Entry & { span: Span };

export function formatBaseline(diagnostics: Diagnostic[]): string {
  const entries = diagnostics
    .filter(({ code }) => code !== "stale-baseline")
    .map(
      ({ file, code, message, fingerprint, surroundings }): Entry => ({
        file,
        code,
        message,
        fingerprint,
        surroundings,
      }),
    );
  return `${JSON.stringify({ formatVersion: BASELINE_FORMAT_VERSION, entries }, null, 2)}\n`;
}

function readEntry(written: Json, span: Span): BaselineEntry {
  const text = (key: keyof Entry): string => {
    const value = stringAt(written, key);
    if (value === undefined) {
      throw new InputError(`${citation(span)}: This baseline entry has no "${key}".`);
    }
    return value;
  };
  return {
    span,
    file: text("file"),
    code: text("code"),
    message: text("message"),
    fingerprint: text("fingerprint"),
    surroundings: text("surroundings"),
  };
}

export function parseBaseline(file: SourceFile): BaselineEntry[] {
  const {
    items,
    problems: [problem],
  } = parseInformalJson(wholeFile(file));
  if (problem) {
    throw new InputError(
      `${citation(problem.span)}: The baseline is not valid JSON. ${problem.message}`,
    );
  }
  const baseline = items[0]?.value;
  const version = valueAt(baseline, "formatVersion");
  if (version !== undefined && version !== BASELINE_FORMAT_VERSION) {
    const found = `This baseline has format version ${JSON.stringify(version)}`;
    throw new InputError(
      `${file.path}:1: ${found}, but this specproof reads version ${BASELINE_FORMAT_VERSION}. Upgrade it.`,
    );
  }
  const entries = isObject(baseline) && version !== undefined ? baseline.entries : undefined;
  if (!Array.isArray(entries)) {
    throw new InputError(`${file.path}:1: This is not a baseline. --write-baseline writes one.`);
  }
  return entries.map((entry, index) => readEntry(entry, valueSpan(entries, index)));
}

/** From the surest match to the loosest. The last lets a line be edited while its problem stays. */
const MATCHERS: ((entry: Entry) => string)[] = [
  ({ fingerprint, message, surroundings }) => [fingerprint, message, surroundings].join("\n"),
  ({ fingerprint, message }) => [fingerprint, message].join("\n"),
  ({ fingerprint, surroundings }) => [fingerprint, surroundings].join("\n"),
  ({ file, code, message, surroundings }) => [file, code, message, surroundings].join("\n"),
];

/** Pairs each new problem with at most one old one. Returns what is left over on each side. */
export function unmatched<Old extends Entry, New extends Entry>(
  old: Old[],
  current: New[],
): { gone: Old[]; fresh: New[] } {
  let gone = old;
  let fresh = current;
  for (const keyOf of MATCHERS) {
    const waiting = new Map<string, Old[]>();
    for (const entry of gone) {
      waiting.set(keyOf(entry), [...(waiting.get(keyOf(entry)) ?? []), entry]);
    }
    fresh = fresh.filter((diagnostic) => waiting.get(keyOf(diagnostic))?.shift() === undefined);
    gone = [...waiting.values()].flat();
  }
  return { gone, fresh };
}

/** A later release may report the same problem under a more exact code, on the same untouched line. */
function isRecoded(entry: Entry, diagnostic: Diagnostic): boolean {
  return (
    entry.surroundings === diagnostic.surroundings &&
    entry.fingerprint === fingerprintOf(diagnostic.file, entry.code, diagnostic.sourceLine)
  );
}

/** The entries that accept nothing, and the problems that no entry accepts. */
export function applyBaseline(
  entries: BaselineEntry[],
  found: Diagnostic[],
): { gone: BaselineEntry[]; fresh: Diagnostic[] } {
  const { gone, fresh } = unmatched(entries, found);
  const left = new Set(fresh);
  const stale = gone.filter((entry) => {
    const recoded = fresh.find((each) => isRecoded(entry, each) && left.has(each));
    return !recoded || !left.delete(recoded);
  });
  return { gone: stale, fresh: [...left] };
}

export function staleEntryProblem({ span, file, code, message }: BaselineEntry): Problem {
  return {
    code: "stale-baseline",
    span,
    message: `The baseline accepts a "${code}" in ${file} that no longer occurs: ${message}`,
  };
}
