import type { JsonObject } from "../source/json-value.ts";
import { keySpan } from "../source/origin.ts";
import { type Direction, type Impact, type Source, sourceOf, worstOf } from "./change.ts";
import type { Phrase } from "./phrase.ts";

/** The impact of a difference on those who send a value, and on those who receive it. */
export type Effect = Record<"request" | "response", Impact>;

/** Fewer values are allowed, so a sender may be refused. */
export const NARROWS: Effect = { request: "breaking", response: "compatible" };
/** More values are allowed, so a reader may be surprised. */
export const WIDENS: Effect = { request: "compatible", response: "breaking" };
export const BREAKS: Effect = { request: "breaking", response: "breaking" };
export const NOTABLE: Effect = { request: "notable", response: "notable" };
export const HARMLESS: Effect = { request: "compatible", response: "compatible" };

/** A difference between two definitions, before it is known where they are used. */
export interface Finding {
  code: string;
  effect: Effect;
  message: Phrase;
  source?: Source;
  /** The member that it is about, if not the whole. */
  field?: string;
}

export function effectOf(narrows: boolean, widens: boolean): Effect {
  if (narrows) return widens ? BREAKS : NARROWS;
  return widens ? WIDENS : HARMLESS;
}

export function impactOf(effect: Effect, direction: Direction): Impact {
  return direction === "both" ? worstOf([effect.request, effect.response]) : effect[direction];
}

/** Where the first of these keys is written now, or else where it used to be. */
export function sourceOfKey(
  before: JsonObject,
  after: JsonObject,
  ...keys: string[]
): Source | undefined {
  const written = keys.find((key) => Object.hasOwn(after, key));
  const deleted = keys.find((key) => Object.hasOwn(before, key));
  if (written === undefined && deleted !== undefined) {
    return sourceOf("old", keySpan(before, deleted));
  }
  return sourceOf("new", keySpan(after, written ?? ""));
}
