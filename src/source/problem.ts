import type { Span } from "./source-file.ts";

/** Replaces a stretch of a file. */
export interface Edit {
  span: Span;
  text: string;
}

/** Something wrong in the sources. The config decides how severe each code is. */
export interface Problem {
  code: string;
  /** The place to edit. */
  span: Span;
  /** What was found, then what was expected. It names no line, so that baselines survive edits. */
  message: string;
  /** Replaces the code's standing hint. */
  hint?: string;
  /** Lowers the code's standing severity, for a case that may be meant. The config still decides. */
  severity?: "warning";
  /** Another place that explains this one, such as the schema. */
  related?: { label: string; span: Span };
  /** What `--fix` does about it. */
  fix?: Edit;
}

export type Report = (problem: Problem) => void;
