/** What a preset may say about its runners in the playground. All of it is optional. */
import type { Json, JsonObject } from "../../source/json-value.ts";

export interface InputEntry {
  /** The default is made from its name. */
  label?: string;
  /** What a reader types here, such as a private key, is never put in a link. */
  isSecret?: boolean;
  /** Gives a `string` input an editor of several lines. A runner's main input always has one. */
  isLong?: boolean;
  /** Puts it below the other inputs. */
  isLast?: boolean;
}

export interface RunnerEntry {
  /** The default is the runner's name. */
  title?: string;
  /** The heading that it is listed under. */
  group?: string;
  /** The input to start from, where the site has no example of this runner. */
  starter?: JsonObject;
  inputs?: Record<string, InputEntry>;
  /** Of the site's examples, the first with the highest rank is the one to start from. */
  rank?(input: JsonObject, output: JsonObject): number;
}

/** The runner that is chosen, and the text in each of its fields, which need not be valid. */
export interface FormState {
  runner: string;
  fields: Record<string, string>;
}

/** What the playground lends to a catalogue's hooks. */
export interface PlaygroundTools {
  /** Where a runner starts, if it has anything to start from. */
  start(runner: string): Promise<FormState | undefined>;
  /** Nothing if a field is not valid, or the runner refuses the input. */
  run(state: FormState): Promise<{ input: JsonObject; output: JsonObject } | undefined>;
  stateOf(runner: string, input: Record<string, Json | undefined>): FormState;
}

export interface Catalogue {
  /** By runner, in the order to list them. Runners that have no entry follow. */
  entries?: Record<string, RunnerEntry>;
  /** For a runner whose first input is made by another, and that has no example or `starter`. */
  derive?(runner: string, tools: PlaygroundTools): Promise<FormState | undefined>;
  /** Carries the reader's work over to another runner. `to` is where that one would start. */
  carryOver?(from: FormState, to: FormState, tools: PlaygroundTools): Promise<FormState>;
}
