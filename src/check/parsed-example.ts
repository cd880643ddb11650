/** An example while it is being checked. */
import type { InstancePart } from "../schema/applicable.ts";
import type { Json, JsonContainer, JsonObject, JsonPath } from "../source/json-value.ts";
import type { Problem } from "../source/problem.ts";
import type { Span } from "../source/source-file.ts";
import type { Example, Fence } from "../spec/example.ts";
import type { HttpHead } from "./read/http.ts";
import type { Syntax } from "./read/language.ts";
import type { Notation } from "./read/notation.ts";
import type { BoundSchema, ExampleResult, Run } from "./results.ts";

/** One JSON value. A fence usually holds one, but an HTTP exchange holds two. */
export interface Instance {
  parsed: ParsedExample;
  /** @deprecated The released name of `parsed`. */
  subject: ParsedExample;
  value: Json;
  span: Span;
  /** Containers from which the author has left members out. */
  elided: Set<JsonContainer>;
  isFragment: boolean;
  http?: HttpHead;
  /** Every part of the value with the schemas that describe it, once it has been validated. */
  parts: InstancePart[];
  /** Gives the parts with their schemas, for an instance that was not validated in this run. */
  describeParts?(): InstancePart[];
}

export interface ParsedExample {
  example: Example;
  notation: Notation;
  /** How a fence was read. Text has an instance only if it happens to be flawless JSON. */
  syntax?: Syntax;
  instances: Instance[];
  /** @deprecated The released name of `instances`, and the same list. */
  samples: Instance[];
  problems: Problem[];
  /** It comes from a proposal, which may add keys and values that no schema has yet. */
  isLoose: boolean;
  /** It is a runner's input or output. That may be odd on purpose, so no schema is guessed for it. */
  isTestData: boolean;
  /** Required keys may be missing anywhere in it. */
  isPartial: boolean;
  /** Set once it has really been validated against this schema. */
  schema?: BoundSchema;
  /** Set once a runner has really read it, or its content has been compared with a runner's output. */
  runner?: string;
  runs: Run[];
  form: ExampleResult["form"];
  input?: Example;
}

export function newParsedExample<Kind extends Example>(
  example: Kind,
  isLoose: boolean,
): ParsedExample & { example: Kind } {
  const instances: Instance[] = [];
  return {
    example,
    notation: { inputs: new Map() },
    isLoose,
    instances,
    samples: instances,
    problems: [],
    runs: [],
    form: "single",
    isTestData: false,
    isPartial: false,
  };
}

/** Adds a value that was read from an example. */
export function addInstance(
  parsed: ParsedExample,
  read: Omit<Instance, "parsed" | "subject" | "parts">,
): void {
  parsed.instances.push({ ...read, parsed, subject: parsed, parts: [] });
}

export interface ParsedFence extends ParsedExample {
  example: Fence;
}

export function isParsedFence(parsed: ParsedExample): parsed is ParsedFence {
  return parsed.example.kind === "fence";
}

/** A schema that a part of an instance has to fit. */
export interface Binding {
  schema: JsonObject;
  /** The part, if not the whole. */
  at?: JsonPath;
  /** Whether required keys may be missing from the object at a path within that part. */
  mayOmit?(path: JsonPath): boolean;
  /** The schema declares only what all its cases share, so other keys there are expected. */
  isOpen?: boolean;
  /** Nothing but its keys points to this schema. */
  isGuess?: boolean;
  /** The message that it is the body of, which settles `readOnly` and `writeOnly`. */
  direction?: "request" | "response" | "either";
}

/** For `mayOmit`: the part itself may be abridged, but nothing inside it. */
export const atTop = (path: JsonPath): boolean => path.length === 0;

/** For `mayOmit`: a fragment shows only what its author is talking about. */
export const anywhere = (): boolean => true;
