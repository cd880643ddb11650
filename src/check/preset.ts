import type { InstancePart } from "../schema/applicable.ts";
import type { Json, JsonObject } from "../source/json-value.ts";
import type { Report } from "../source/problem.ts";
import type { Fence } from "../spec/example.ts";
import type { Spec } from "../spec/model.ts";
import type { SpecPreset } from "../spec/preset.ts";
import type { SchemaIndex } from "./bind/schema-index.ts";
import type { CodeInfo } from "./codes/code-info.ts";
import type { Binding, Instance, ParsedExample, ParsedFence } from "./parsed-example.ts";

/** What a protocol tells the loader and the checker. */
export interface CheckPreset extends SpecPreset {
  /** Its own diagnostic codes, besides the common ones. */
  codes: Record<string, CodeInfo>;
  /** By the name of a string `format`. */
  formats: Record<string, Format>;
  conventions?(checkContext: CheckContext): Conventions;
}

export interface Format {
  /** Such as "a user ID". */
  noun: string;
  /** What is wrong with a string, if anything. */
  check(text: string): string | undefined;
  /** Defaults to `bad-format`. */
  code?: string;
}

/** One check of one specification, with its examples parsed. */
export interface CheckContext {
  spec: Spec;
  parsedExamples: ParsedExample[];
  /** @deprecated The released name of `parsedExamples`. */
  subjects: ParsedExample[];
  schemas: SchemaIndex;
  /** For problems that belong to no example. */
  report: Report;
  /** Makes an example of text that `runClaims` has run. A fence that is one already is returned. */
  addExample(fence: Fence): ParsedFence;
}

/**
 * Guesses what an unannotated instance shows, or leaves it to the next cue. With an empty list only
 * its parts are bound, by `refine`. With `"unchecked"` nothing is, because it is wrong on purpose.
 */
export type Cue = (instance: Instance) => Binding[] | "unchecked" | undefined;

/** How a protocol's authors write examples. */
export interface Conventions {
  /** Tried in order, until one answers. */
  cues?: Cue[];
  /** The schemas that a part names for itself, as an event does by its `type`. */
  refine?(part: InstancePart, instance: Instance): Binding[];
  /** Whether a key needs no declaring. A namespaced one, such as `org.example.key`, never does. */
  isExtensionKey?(key: string, part: InstancePart, instance: Instance): boolean;
  /** The example of a map's values may show one of them under its key. */
  mapValuesShowTheirKey?: boolean;
  /** The format that a string has by convention, when its schema declares none. */
  impliedFormat?(part: InstancePart): string | undefined;
  /** Values that attributes may name without an `@`. */
  namedValues?: Map<string, () => Json | undefined>;
  /** Fills in what a fence may leave out of a runner's input. */
  completeInput?(runner: string, input: JsonObject): JsonObject;
  /** Runs the examples whose claims are made in prose. Comes before validation. */
  runClaims?(): void | Promise<void>;
  /** Further checks, which come after validation. */
  rules?: (() => void)[];
}
