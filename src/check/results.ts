/** What a check found, as plain data. */

import type { Preset } from "../preset.ts";
import type { InstancePart } from "../schema/applicable.ts";
import type { Json, JsonObject } from "../source/json-value.ts";
import type { Edit } from "../source/problem.ts";
import type { Span } from "../source/source-file.ts";
import type { Example } from "../spec/example.ts";
import type { Spec } from "../spec/model.ts";
import type { ParsedExample } from "./parsed-example.ts";

export type Severity = "error" | "warning";

export interface Diagnostic {
  /** Relative to the root, with forward slashes. Lines and columns count from 1. */
  file: string;
  line: number;
  column: number;
  endLine: number;
  endColumn: number;
  severity: Severity;
  code: string;
  message: string;
  hint: string;
  /** The text of `line`, for a code frame. */
  sourceLine: string;
  related?: { label: string; file: string; line: number };
  /** From the file, the code and the line's text, so it survives moved lines and reworded messages. */
  fingerprint: string;
  /** From the neighbouring lines, to tell apart problems with one fingerprint. */
  surroundings: string;
}

/** The strongest thing that was really done to an example. */
export type Status = "executed" | "validated" | "parsed" | "skipped" | "failed";

export interface BoundSchema {
  /** As the `schema` attribute would name it. */
  name: string;
  schema: JsonObject;
  span: Span;
}

/** One call of a runner. */
export interface Run {
  runner: string;
  /** For a row of a table of cases, or one of several claims about an example. */
  name?: string;
  span: Span;
  /** Self-contained: names and placeholders are filled in. */
  input: JsonObject;
  /** The whole output, with its explanatory keys. Absent if the runner refused the input. */
  output?: JsonObject;
  error?: string;
  /** The line of its main input that the runner refused, if it said so. */
  errorLine?: number;
  /** The runner broke down, as `error` says, and so neither took nor refused the input. */
  isUnanswered?: boolean;
  /** For a row of a table: its inputs, and its output or diagnostic code, as they are written. */
  row?: { input: JsonObject; output?: Json; fails?: string };
  /** Whether the run gave what the example claims. */
  passed: boolean;
}

export interface ExampleResult {
  example: Example;
  status: Status;
  /** The parts of its first value, with the schemas that describe them. */
  parts(): InstancePart[];
  /** The first JSON value in it, if one could be read. */
  value?: Json;
  schema?: BoundSchema;
  runner?: string;
  /** The runs that it starts. An output fence or a named input has a runner, but no runs. */
  runs: Run[];
  /** `cases` is a table with one run a row, and `output` the second fence of a pair. */
  form: "single" | "cases" | "output";
  /** For an `output`: the first fence of the pair. */
  input?: Example;
  /** Why it was skipped. */
  reason?: string;
  /** What a `fails` attribute expected, and got. */
  rejection?: { code: string; message: string };
  diagnostics: Diagnostic[];
}

export interface CheckResult {
  spec: Spec;
  /** The preset that was given, or else the one that was chosen for the specification. */
  preset: Preset;
  /** Sorted by place, without those that the baseline accepts. */
  diagnostics: Diagnostic[];
  /** How many the baseline accepted. */
  baselined: number;
  /** Sorted by place. A fence that holds no JSON has no entry. */
  examples: Map<Example, ExampleResult>;
  /** The examples as the checker read them, for a preset's comparisons. */
  parsedExamples: ParsedExample[];
  /** What `--fix` would change. */
  fixes: Edit[];
}
