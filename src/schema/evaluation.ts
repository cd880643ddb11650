/** One schema applied to one part of a value: what the keywords of validate.ts report to. */
import { isObject, type Json, type JsonObject } from "../source/json-value.ts";
import type { Direction } from "./direction.ts";
import { allowsNothing } from "./keywords.ts";
import { type Excuse, isAboutDirection, type Mismatch } from "./mismatch.ts";
import type { Outcome, Place } from "./place.ts";

export interface Validator {
  direction: Direction | undefined;
  excuse: Excuse | undefined;
  evaluate(schema: JsonObject, place: Place): Outcome;
}

export const PASSES: Outcome = { isValid: true, mismatches: [], evaluated: undefined };

export class Evaluation implements Outcome {
  isValid = true;
  isUnsure = false;
  readonly mismatches: Mismatch[] = [];
  evaluated: Set<string> | undefined;
  readonly schema: JsonObject;
  readonly place: Place;
  readonly validator: Validator;

  constructor(schema: JsonObject, place: Place, validator: Validator) {
    this.schema = schema;
    this.place = place;
    this.validator = validator;
  }

  fail(keyword: string, details: Partial<Mismatch> = {}, place = this.place): void {
    const { value, path, isKey } = place;
    const span = typeof value === "number" ? place.span() : undefined;
    const { schema } = this;
    const mismatch = { keyword, path, value, span, schema, isAboutKey: isKey, ...details };
    if (!isAboutDirection(mismatch)) this.isValid = false;
    if (!this.validator.excuse?.(mismatch)) this.mismatches.push(mismatch);
  }

  /** What another schema makes of this value or a part of it, without taking that into account. */
  attempt(schema: Json | undefined, place = this.place): Outcome {
    if (allowsNothing(schema)) {
      const refusal = new Evaluation(this.schema, place, this.validator);
      refusal.fail("false", { isAboutKey: place.parent !== undefined });
      return refusal;
    }
    return isObject(schema) ? this.validator.evaluate(schema, place) : PASSES;
  }

  /** Keys that a failed schema described still count, so that they are not reported as strays too. */
  adopt(outcome: Outcome): void {
    this.#takeVerdict(outcome);
    this.adoptEvaluated(outcome);
  }

  adoptEvaluated({ evaluated }: Outcome): void {
    if (evaluated) for (const key of evaluated) this.markEvaluated(key);
  }

  markEvaluated(key: string): void {
    this.evaluated ??= new Set();
    this.evaluated.add(key);
  }

  apply(schema: Json | undefined): void {
    this.adopt(this.attempt(schema));
  }

  applyToMember(schema: Json | undefined, key: string): void {
    this.markEvaluated(key);
    this.applyAt(schema, this.place.member(key));
  }

  applyAt(schema: Json | undefined, place: Place): void {
    this.#takeVerdict(this.attempt(schema, place));
  }

  #takeVerdict({ isValid, isUnsure = false, mismatches }: Outcome): void {
    this.isUnsure ||= isUnsure;
    this.isValid &&= isValid;
    for (const mismatch of mismatches) this.mismatches.push(mismatch);
  }
}
