/** The keywords about the members of an object or a list. */
import {
  isObject,
  type Json,
  type JsonObject,
  listAt,
  objectAt,
  valueAt,
} from "../source/json-value.ts";
import { conjunctsOf } from "./combined.ts";
import { isSentIn, mayBeAbsent, UNSENT } from "./direction.ts";
import type { Evaluation } from "./evaluation.ts";
import { compilePattern, hasShape } from "./keywords.ts";
import { Place } from "./place.ts";

export type Applicator = (evaluation: Evaluation) => void;

const keysOf = ({ place }: Evaluation): string[] => Object.keys(place.value ?? {});

const has = ({ place }: Evaluation, key: string): boolean =>
  isObject(place.value) && Object.hasOwn(place.value, key);

function patternSchemas(schema: JsonObject, key: string): Json[] {
  return Object.entries(objectAt(schema.patternProperties) ?? {})
    .filter(([pattern]) => compilePattern(pattern)?.test(key))
    .map(([, member]) => member);
}

/** `readOnly` may stand in another member of an `allOf` than the `required` that it lifts. */
function schemasAround({ applying, parent, key }: Place): JsonObject[] {
  const siblings = parent ? schemasAround(parent) : [];
  const inherited = siblings.map((schema) =>
    Array.isArray(parent?.value) ? schema.items : valueAt(schema, "properties", key),
  );
  return [...new Set([...applying, ...inherited].flatMap(conjunctsOf))];
}

function required(evaluation: Evaluation): void {
  const { schema, place, validator } = evaluation;
  const { direction } = validator;
  for (const missingKey of listAt(schema.required).map(String)) {
    if (has(evaluation, missingKey)) continue;
    const isLifted =
      direction !== undefined &&
      schemasAround(place).some((other) =>
        mayBeAbsent(valueAt(other, "properties", missingKey), direction),
      );
    if (!isLifted) evaluation.fail("required", { missingKey });
  }
}

function dependentRequired(evaluation: Evaluation): void {
  for (const [key, names] of Object.entries(objectAt(evaluation.schema.dependentRequired) ?? {})) {
    if (!has(evaluation, key) || !hasShape(names, "strings")) continue;
    for (const missingKey of listAt(names).map(String)) {
      if (!has(evaluation, missingKey)) evaluation.fail("dependentRequired", { missingKey });
    }
  }
}

function dependentSchemas(evaluation: Evaluation): void {
  for (const [key, schema] of Object.entries(objectAt(evaluation.schema.dependentSchemas) ?? {})) {
    if (has(evaluation, key)) evaluation.apply(schema);
  }
}

function properties(evaluation: Evaluation): void {
  const { schema, place, validator } = evaluation;
  const { direction } = validator;
  for (const key of keysOf(evaluation)) {
    const member = valueAt(schema.properties, key);
    if (member === undefined) continue;
    evaluation.applyToMember(member, key);
    if (direction && direction !== "either" && isObject(member) && !isSentIn(member, direction)) {
      evaluation.fail(UNSENT[direction], { isAboutKey: true, schema: member }, place.member(key));
    }
  }
}

function patternProperties(evaluation: Evaluation): void {
  for (const key of keysOf(evaluation)) {
    for (const member of patternSchemas(evaluation.schema, key)) {
      evaluation.applyToMember(member, key);
    }
  }
}

function additionalProperties(evaluation: Evaluation): void {
  const { schema } = evaluation;
  for (const key of keysOf(evaluation)) {
    const isDeclared =
      valueAt(schema.properties, key) !== undefined || patternSchemas(schema, key).length > 0;
    if (!isDeclared) evaluation.applyToMember(schema.additionalProperties, key);
  }
}

function propertyNames(evaluation: Evaluation): void {
  const { schema, place } = evaluation;
  for (const key of keysOf(evaluation)) {
    evaluation.applyAt(schema.propertyNames, new Place(key, place, key, true));
  }
}

function prefixItems(evaluation: Evaluation): void {
  const schemas = listAt(evaluation.schema.prefixItems);
  for (const key of keysOf(evaluation).slice(0, schemas.length)) {
    evaluation.applyToMember(schemas[Number(key)], key);
  }
}

function items(evaluation: Evaluation): void {
  const { schema } = evaluation;
  for (const key of keysOf(evaluation).slice(listAt(schema.prefixItems).length)) {
    evaluation.applyToMember(schema.items, key);
  }
}

function contains(evaluation: Evaluation): void {
  const { schema, place } = evaluation;
  const { minContains, maxContains } = schema;
  const fitting = keysOf(evaluation).filter(
    (key) => evaluation.attempt(schema.contains, place.member(key)).isValid,
  );
  for (const key of fitting) evaluation.markEvaluated(key);
  if (typeof minContains !== "number") {
    if (fitting.length === 0) evaluation.fail("contains");
  } else if (fitting.length < minContains) {
    evaluation.fail("minContains");
  }
  if (typeof maxContains === "number" && fitting.length > maxContains) {
    evaluation.fail("maxContains");
  }
}

function unevaluated(keyword: string): Applicator {
  return (evaluation) => {
    if (evaluation.isUnsure) return;
    for (const key of keysOf(evaluation)) {
      if (!evaluation.evaluated?.has(key))
        evaluation.applyToMember(evaluation.schema[keyword], key);
    }
  };
}

/** In the order in which they apply: the last two depend on all the others. */
export const memberApplicators: Record<string, Applicator> = {
  required,
  dependentRequired,
  dependentSchemas,
  propertyNames,
  properties,
  patternProperties,
  additionalProperties,
  prefixItems,
  items,
  contains,
  unevaluatedProperties: unevaluated("unevaluatedProperties"),
  unevaluatedItems: unevaluated("unevaluatedItems"),
};
