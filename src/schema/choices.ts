/** The keywords that apply further schemas to the same value. */
import { isObject, listAt, valueAt } from "../source/json-value.ts";
import type { Applicator } from "./applicators.ts";
import { conjunctsOf } from "./combined.ts";
import { discriminatorOf, selectedBy, selects } from "./discriminator.ts";
import type { Evaluation } from "./evaluation.ts";
import { ownVariantsOf } from "./keywords.ts";
import { nearestBranch, widen } from "./mismatch.ts";
import { recursionTarget } from "./recursion.ts";

function choose(evaluation: Evaluation, keyword: "oneOf" | "anyOf"): void {
  const outcomes = listAt(evaluation.schema[keyword]).map((branch) => evaluation.attempt(branch));
  const passing = outcomes.filter((outcome) => outcome.isValid);
  const sure = passing.filter((outcome) => !outcome.isUnsure);
  const first = sure[0] ?? passing[0];
  if (first) {
    evaluation.adopt(first);
    for (const outcome of passing) evaluation.adoptEvaluated(outcome);
    if (keyword === "oneOf" && sure.length > 1) evaluation.fail(keyword);
    return;
  }
  const branches = outcomes.map((outcome) => outcome.mismatches);
  const nearest = outcomes[nearestBranch(branches, evaluation.place.path.length)];
  const mismatches = nearest?.mismatches.map((mismatch) => widen(mismatch, branches)) ?? [];
  evaluation.adopt({ isValid: false, mismatches, evaluated: nearest?.evaluated });
}

/** Whether a member of the choice lists the tag as its own, although no mapping does. */
function isClaimed({ schema, place }: Evaluation, propertyName: string): boolean {
  const tag = valueAt(place.value, propertyName) ?? null;
  return ownVariantsOf(schema)
    .flatMap(conjunctsOf)
    .flatMap((part) => conjunctsOf(valueAt(part, "properties", propertyName)))
    .some((property) => property.const === tag || listAt(property.enum).includes(tag));
}

/** Applies the schema that the discriminator selects. Says whether that settled the choice. */
function discriminate(evaluation: Evaluation): boolean {
  const { schema, place } = evaluation;
  const discriminator = isObject(place.value) && discriminatorOf(schema);
  if (!discriminator) return false;
  // A schema that extends this one has been selected already.
  if (place.applying.some((outer) => outer !== schema && selects(discriminator, outer)))
    return true;
  const selected = selectedBy(discriminator, place.value);
  if (selected) {
    evaluation.apply(selected);
    return true;
  }
  const { propertyName, mapping, isComplete } = discriminator;
  const hasTag = typeof valueAt(place.value, propertyName) === "string";
  if (!hasTag || !isComplete || isClaimed(evaluation, propertyName)) return false;
  const details = { expected: [...mapping.keys()] };
  evaluation.fail("discriminator", details, place.member(propertyName));
  return true;
}

function choices(evaluation: Evaluation): void {
  if (discriminate(evaluation)) return;
  for (const keyword of ["anyOf", "oneOf"] as const) {
    if (listAt(evaluation.schema[keyword]).length > 0) choose(evaluation, keyword);
  }
}

function conditional(evaluation: Evaluation): void {
  const { schema } = evaluation;
  const condition = evaluation.attempt(schema.if);
  if (condition.isValid && condition.isUnsure) {
    evaluation.isUnsure = true;
    return;
  }
  if (condition.isValid) evaluation.adoptEvaluated(condition);
  evaluation.apply(condition.isValid ? schema.then : schema.else);
}

/** `oneOf`, `anyOf` and `discriminator` are judged together, once. */
export const inPlaceApplicators: Record<string, Applicator> = {
  $ref(evaluation) {
    evaluation.apply(recursionTarget(evaluation.schema));
  },
  not(evaluation) {
    const { isValid, isUnsure } = evaluation.attempt(evaluation.schema.not);
    if (isValid && isUnsure) evaluation.isUnsure = true;
    else if (isValid) evaluation.fail("not");
  },
  allOf(evaluation) {
    for (const member of listAt(evaluation.schema.allOf)) evaluation.apply(member);
  },
  discriminator: choices,
  anyOf: choices,
  oneOf: choices,
  if: conditional,
};
