import { isDataFile } from "../schema/data-files.ts";
import { digest } from "../source/cache/digest.ts";
import { compareText, type JsonObject, objectAt } from "../source/json-value.ts";
import { keySpan } from "../source/origin.ts";
import type { Problem, Report } from "../source/problem.ts";
import { lineOf, spanKey } from "../source/source-file.ts";
import { didYouMean } from "../source/suggest.ts";
import type { Config } from "../spec/config.ts";
import { type CodeInfo, error } from "./codes/code-info.ts";
import type { Diagnostic } from "./results.ts";

export function compareDiagnostics(left: Diagnostic, right: Diagnostic): number {
  return (
    compareText(left.file, right.file) ||
    left.line - right.line ||
    left.column - right.column ||
    compareText(left.code, right.code) ||
    compareText(left.message, right.message)
  );
}

/** One slip in a shared value may be worded differently for each schema that meets it. */
const ONCE_PER_PLACE = /^(wrong-type|wrong-value|unknown-key|broken-anchor|broken-link)$/;

/** Problems that share any of these are one. */
function identitiesOf({ code, span, message, related }: Problem): string[] {
  const place = `${code} ${spanKey(span)} ${ONCE_PER_PLACE.test(code) ? "" : message}`;
  // A key that one schema lacks is one gap, however many examples of a data file have it.
  const isGap = code === "unknown-key" && !message.endsWith("?") && isDataFile(span.file.path);
  return isGap && related
    ? [place, `${span.file.path} ${spanKey(related.span)} ${message}`]
    : [place];
}

/** At one place the first says all that the second does: a key that one schema refuses is unknown to others. */
const OUTRANKS = new Map([
  ["misplaced-key", "unknown-key"],
  ["missing-key", "unknown-key"],
  ["json-syntax", "unquoted-value"],
]);

/** A generator that writes an idle keyword does so everywhere, and is mended in one place. */
const HABITUAL = /^(ignored|misplaced)-keyword$/;
const MAX_REPEATS = 10;

function withoutHabits(diagnostics: Diagnostic[]): Diagnostic[] {
  const keyOf = ({ file, message }: Diagnostic): string => `${file} ${message}`;
  const uses = new Map<string, { first: Diagnostic; count: number }>();
  for (const each of diagnostics.filter(({ code }) => HABITUAL.test(code))) {
    const { first = each, count = 0 } = uses.get(keyOf(each)) ?? {};
    uses.set(keyOf(each), { first, count: count + 1 });
  }
  return diagnostics.flatMap((each) => {
    const { first, count = 0 } = uses.get(keyOf(each)) ?? {};
    if (count <= MAX_REPEATS) return each;
    const message = `${each.message} This file has that ${count} times.`;
    return each === first ? { ...each, message } : [];
  });
}

/** Released baselines hold these, so the recipe must not change. */
export function fingerprintOf(path: string, code: string, sourceLine: string): string {
  return digest([path.normalize(), code, sourceLine.trim()].join("\n")).slice(0, 16);
}

/** Gives problems their severity, and keeps each once. */
export class DiagnosticSet {
  readonly codes: Record<string, CodeInfo>;
  readonly #severities: NonNullable<Config["severity"]>;
  readonly #byIdentity = new Map<string, Diagnostic>();
  /** By code and line. A minified file is one long line, too slow to hash for each problem. */
  readonly #fingerprints = new Map<string, string>();

  constructor(codes: Record<string, CodeInfo>, config: Config) {
    this.codes = codes;
    this.#severities = config.severity ?? {};
  }

  checkConfig(report: Report): void {
    const severities = objectAt(this.#severities as JsonObject) ?? {};
    for (const code of Object.keys(severities).filter((name) => !Object.hasOwn(this.codes, name))) {
      const message = `There is no diagnostic code "${code}".${didYouMean(code, Object.keys(this.codes))}`;
      report({ code: "bad-config", span: keySpan(severities, code), message });
    }
  }

  /** Nothing if the config turns its code off. */
  add(problem: Problem): Diagnostic | undefined {
    const identities = identitiesOf(problem);
    const known = identities.map((identity) => this.#byIdentity.get(identity)).find(Boolean);
    const diagnostic = known ?? this.describe(problem);
    if (diagnostic) for (const identity of identities) this.#byIdentity.set(identity, diagnostic);
    return diagnostic;
  }

  sorted(): Diagnostic[] {
    const all = [...new Set(this.#byIdentity.values())];
    const placeOf = ({ file, line, column }: Diagnostic): string => `${file}:${line}:${column}`;
    const outranking = new Set(
      all.flatMap((each) =>
        OUTRANKS.has(each.code) ? `${OUTRANKS.get(each.code)} ${placeOf(each)}` : [],
      ),
    );
    const kept = all.filter((each) => !outranking.has(`${each.code} ${placeOf(each)}`));
    return withoutHabits(kept.sort(compareDiagnostics));
  }

  describe(problem: Problem): Diagnostic | undefined {
    const { code, span, message, hint, related } = problem;
    const info = this.codes[code] ?? error("");
    const severity = this.#severities[code] ?? problem.severity ?? info.severity;
    if (severity === "off") return undefined;
    const { file } = span;
    const { line, column } = file.positionAt(span.start);
    const end = file.positionAt(Math.max(span.start, span.end));
    const sourceLine = file.lineText(line);
    const key = `${code} ${file.path}:${line}`;
    const fingerprint = this.#fingerprints.get(key) ?? fingerprintOf(file.path, code, sourceLine);
    this.#fingerprints.set(key, fingerprint);
    const around = [-2, -1, 1, 2].map((distance) =>
      line + distance > 0 ? file.lineText(line + distance).trim() : "",
    );
    return {
      file: file.path,
      line,
      column,
      endLine: end.line,
      endColumn: end.column,
      severity,
      code,
      message,
      hint: hint ?? info.hint,
      sourceLine,
      related: related?.span.file.path
        ? { label: related.label, file: related.span.file.path, line: lineOf(related.span) }
        : undefined,
      fingerprint,
      surroundings: digest(around.join("\n")).slice(0, 8),
    };
  }
}
