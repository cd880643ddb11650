/**
 * Validates against a resolved schema, which is JSON Schema 2020-12 whatever dialect it was written in.
 * This uses no Node API, so that the playground can run it.
 */
import { isContainer, type Json, type JsonObject, listAt, typeName } from "../source/json-value.ts";
import { sideTable } from "../source/side-table.ts";
import type { Span } from "../source/source-file.ts";
import { type Applicator, memberApplicators } from "./applicators.ts";
import { assertions } from "./assertions.ts";
import { inPlaceApplicators } from "./choices.ts";
import type { Direction } from "./direction.ts";
import { Evaluation, PASSES, type Validator } from "./evaluation.ts";
import { hasShape, keywords } from "./keywords.ts";
import { type Excuse, type Mismatch, onePerPlace } from "./mismatch.ts";
import { type Outcome, Place } from "./place.ts";
import { isUnread } from "./recursion.ts";

export type { Direction, Excuse, Mismatch };

export interface ValidateOptions {
  excuse?: Excuse;
  /** Without one, `readOnly` and `writeOnly` are only annotations. */
  direction?: Direction;
  /** Where the value is written. Only a bare number needs it, for its digits. */
  span?: Span;
}

function expectedOf(keyword: string, schema: JsonObject): Json[] | undefined {
  if (keyword === "const") return [schema.const ?? null];
  if (keyword === "enum") return listAt(schema.enum);
  return keyword === "type" ? [schema.type ?? null].flat() : undefined;
}

const asserting = [...assertions].map(([keyword, holds]): [string, Applicator] => [
  keyword,
  (evaluation) => {
    const { place, schema } = evaluation;
    if (!holds(place, schema)) evaluation.fail(keyword, { expected: expectedOf(keyword, schema) });
  },
]);

interface Step {
  order: number;
  appliesTo: string | undefined;
  run: Applicator;
}

const STEPS = new Map(
  [...asserting, ...Object.entries(inPlaceApplicators), ...Object.entries(memberApplicators)].map(
    ([keyword, run], order): [string, Step] => [
      keyword,
      { order, run, appliesTo: keywords.get(keyword)?.appliesTo },
    ],
  ),
);

const plans = sideTable<JsonObject, Step[]>();

/** A malformed keyword is the schema's fault, and is reported there, not at each example. */
function planOf(schema: JsonObject): Step[] {
  let plan = plans.get(schema);
  if (plan) return plan;
  plan = [];
  for (const [keyword, value] of Object.entries(schema)) {
    const step = STEPS.get(keyword);
    const isSound = step && hasShape(value, keywords.get(keyword)?.shape ?? "any");
    if (isSound && !plan.some(({ run }) => run === step.run)) plan.push(step);
  }
  plan.sort((left, right) => left.order - right.order);
  plans.set(schema, plan);
  return plan;
}

function createValidator({ excuse, direction }: ValidateOptions, stopAtFirst: boolean): Validator {
  const validator = { excuse, direction, evaluate: excuse ? evaluate : evaluateShared };
  const passes = new Map<JsonObject, Map<Json, Outcome>>();

  /** A resolved document holds each target of a `$ref` many times over, and it passes everywhere alike. */
  function evaluateShared(schema: JsonObject, place: Place): Outcome {
    if (!isContainer(place.value) || place.applying.length > 0) return evaluate(schema, place);
    const known = passes.get(schema)?.get(place.value);
    if (known) return known;
    const outcome = evaluate(schema, place);
    if (outcome.isValid && outcome.mismatches.length === 0) {
      passes.set(schema, (passes.get(schema) ?? new Map()).set(place.value, outcome));
    }
    return outcome;
  }

  function evaluate(schema: JsonObject, place: Place): Outcome {
    const known = place.outcomes?.get(schema);
    if (known) return known;
    // Only a discriminator leads back to a schema for the same value.
    if (place.applying.includes(schema)) return PASSES;
    const evaluation = new Evaluation(schema, place, validator);
    const type = typeof place.value === "number" ? "number" : typeName(place.value);
    evaluation.isUnsure = isUnread(schema);
    place.applying.push(schema);
    for (const { appliesTo, run } of planOf(schema)) {
      if (appliesTo === undefined || appliesTo === type) run(evaluation);
      if (stopAtFirst && !evaluation.isValid) break;
    }
    place.applying.pop();
    const { isValid, isUnsure, mismatches, evaluated } = evaluation;
    const outcome = { isValid, isUnsure, evaluated, mismatches: distinct(mismatches) };
    if (isContainer(place.value) || place.applying.length > 0) {
      place.outcomes ??= new Map();
      place.outcomes.set(schema, outcome);
    }
    return outcome;
  }

  return validator;
}

/** A schema that is reached by two ways gives the same mismatches twice. */
function distinct(mismatches: Mismatch[]): Mismatch[] {
  return mismatches.length < 2 ? mismatches : [...new Set(mismatches)];
}

export function matches(value: Json, schema: JsonObject, direction?: Direction): boolean {
  return createValidator({ direction }, true).evaluate(schema, Place.root(value)).isValid;
}

/** Every mismatch that is not excused. Of a failed `oneOf` or `anyOf`, only the nearest branch counts. */
export function validate(
  value: Json,
  schema: JsonObject,
  given: ValidateOptions | Excuse = {},
): Mismatch[] {
  const options = typeof given === "function" ? { excuse: given } : given;
  const root = new Evaluation(
    schema,
    Place.root(value, options.span),
    createValidator(options, false),
  );
  return onePerPlace(root.attempt(schema).mismatches);
}
