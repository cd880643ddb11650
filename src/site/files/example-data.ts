import type { JsonObject } from "../../source/json-value.ts";

export interface RunRequest {
  runner: string;
  input: JsonObject;
}

/** What a page's examples need only once a reader turns to them. It is fetched on demand. */
export interface ExampleData {
  /** The HTML of each description that a key shows. */
  notes: string[];
  /** For each example, by its `data-keys`, the note of each of its described keys in turn. */
  keys: number[][];
  /** What each "Try it" opens, by its `data-run`. */
  runs: RunRequest[];
}

/** Holds every file that the site itself needs. */
export const ASSET_FOLDER = "specproof-assets";
