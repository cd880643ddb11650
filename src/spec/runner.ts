import type { JsonObject } from "../source/json-value.ts";

export interface RunnerInput {
  /** A fence attribute gives a `string` input as written, and a `json` one as JSON or `@name`. */
  kind: "string" | "json";
  required: boolean;
}

export interface UnreadKey {
  /** From the whole input, such as `["context", "membercount"]`. */
  path: string[];
  /** The keys that are read beside it. */
  known: string[];
}

export interface PlainCase {
  name: string;
  runner: string;
  input: JsonObject;
  output: JsonObject;
}

/** A reference implementation of one behaviour: JSON in, JSON out. */
export interface Runner {
  inputs: Record<string, RunnerInput>;
  /** The input that a fence fills. If its kind is `string`, it gets the fence's text. */
  mainInput: string;
  /** The keys of the output that another implementation must reproduce. Others only explain. */
  outputs: string[];
  /** An `output=true` fence may hold this member of the output alone. */
  mainOutput?: string;
  /** Its answers take long to work out, so those of a built-in runner are cached. */
  isCostly?: boolean;
  /** Loads its code, so that only those who use it pay for it. Awaited before `run` is called. */
  load?(): Promise<void>;
  /** The keys within an input that `run` ignores, which an author may have misspelt. */
  unreadKeys?(input: JsonObject): UnreadKey[];
  /** For a runner that reads a notation: the cases of other runners that are exported for a run. */
  vectors?(input: JsonObject, output: JsonObject): PlainCase[];
  /**
   * Must be pure. Throws an `Error` that says why, when the input has to be rejected. If the main
   * input is a string, the error may have a `line` in it, counted from 1.
   */
  run(input: JsonObject): JsonObject;
}
