/** What a comparison found, as plain data. */
import type { ParsedExample } from "../check/parsed-example.ts";
import type { CheckResult } from "../check/results.ts";
import type { JsonObject } from "../source/json-value.ts";
import type { Span } from "../source/source-file.ts";
import type { Phrase } from "./phrase.ts";

/** From the worst to the mildest. `notable` breaks no contract, but a reviewer should see it. */
export const IMPACTS = ["breaking", "notable", "compatible"] as const;

export type Impact = (typeof IMPACTS)[number];

/** Which way a value travels. Events and free-standing definitions are both written and read. */
export type Direction = "request" | "response" | "both";

export type Side = "old" | "new";

export interface Source {
  version: Side;
  file: string;
  line: number;
  column: number;
}

/** Something that a change reaches. */
export interface Place {
  /** An endpoint, event, definition or example. */
  name: string;
  /** Such as `request body` or `200 response`. */
  part?: string;
  field?: string;
  direction?: Direction;
  impact?: Impact;
  details?: JsonObject;
}

export interface Change {
  /** `api`, `results`, `proofs`, `anchors`, `diagnostics`, `submodules`, or the name of a `Comparison`. */
  area: string;
  code: string;
  impact: Impact;
  subject: string;
  /** The part of the subject, and the field in that part, if the change is not to the whole. */
  part?: string;
  field?: string;
  /** Continues a sentence that begins with the subject. */
  message: Phrase;
  source?: Source;
  /** Everything that it reaches. A change to a shared definition has several. */
  places: Place[];
  details?: JsonObject;
}

/** One side of a comparison. */
export interface Version extends CheckResult {
  /** The earlier name of `parsedExamples`. */
  subjects: ParsedExample[];
}

/** What a protocol adds to the diff. */
export interface Comparison {
  area: string;
  /** The heading of its changes in a report. */
  title: string;
  compare(before: Version, after: Version): Change[];
}

export function sourceOf(version: Side, span: Span): Source | undefined {
  const { file, start } = span;
  return file.path === "" ? undefined : { version, file: file.path, ...file.positionAt(start) };
}

export function worstOf(impacts: (Impact | undefined)[]): Impact {
  return IMPACTS.find((impact) => impacts.includes(impact)) ?? "compatible";
}
