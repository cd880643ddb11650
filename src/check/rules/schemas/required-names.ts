import { applicableSchemas, declaredNames } from "../../../schema/applicable.ts";
import { subschemas } from "../../../schema/keywords.ts";
import { recursionTarget } from "../../../schema/recursion.ts";
import type { Resolver } from "../../../schema/resolver.ts";
import {
  isObject,
  type Json,
  type JsonObject,
  listAt,
  objectAt,
  valueAt,
} from "../../../source/json-value.ts";
import { valueSpan } from "../../../source/origin.ts";
import type { Report } from "../../../source/problem.ts";
import { didYouMean } from "../../../source/suggest.ts";

const MEMBER_KEYWORDS =
  /^(properties|patternProperties|additionalProperties|items|prefixItems|\$defs|definitions)$/;

/** How far below an `allOf` a member may still be declared by a sibling, and a bound on the search. */
const MAX_DEPTH = 4;
const MAX_COMBINATIONS = 20_000;

/** The `required` lists with a name that no schema which holds the list declares by itself. */
function findDoubts(schemas: JsonObject[]): Set<Json[]> {
  const [doubts, settled] = [new Set<Json[]>(), new Set<Json[]>()];
  for (const schema of schemas) {
    const { required } = schema;
    if (!Array.isArray(required)) continue;
    const lacking = required.filter(
      (name) => typeof name === "string" && valueAt(schema, "properties", name) === undefined,
    );
    const names = lacking.length > 0 ? declaredNames(applicableSchemas([schema])) : [];
    (lacking.every((name) => names.includes(String(name))) ? settled : doubts).add(required);
  }
  return new Set([...doubts].filter((required) => !settled.has(required)));
}

/** For each schema, the fewest steps into members that lead from it to a doubt, up to the limit. */
function distancesTo(doubts: Set<Json[]>, schemas: JsonObject[]): Map<JsonObject, number> {
  const holders = new Map<JsonObject, { holder: JsonObject; steps: number }[]>();
  const note = (inner: JsonObject, holder: JsonObject, steps: number): void => {
    const known = holders.get(inner) ?? [];
    known.push({ holder, steps });
    holders.set(inner, known);
  };
  for (const schema of schemas) {
    for (const inner of subschemas(schema)) {
      note(inner.schema, schema, Number(MEMBER_KEYWORDS.test(inner.keyword)));
    }
    const target = recursionTarget(schema);
    if (target) note(target, schema, 0);
  }
  const pending = schemas.filter(({ required }) => Array.isArray(required) && doubts.has(required));
  const distances = new Map(pending.map((schema) => [schema, 0]));
  for (const schema of pending) {
    for (const { holder, steps } of holders.get(schema) ?? []) {
      const distance = (distances.get(schema) ?? 0) + steps;
      if (distance > MAX_DEPTH || distance >= (distances.get(holder) ?? Infinity)) continue;
      distances.set(holder, distance);
      pending.push(holder);
    }
  }
  return distances;
}

/** The schemas that describe each member of a value, by the member's place. */
function membersOf(group: JsonObject[]): JsonObject[][] {
  const members = new Map<string, Set<JsonObject>>();
  for (const { keyword, name, schema } of group.flatMap(subschemas)) {
    if (!MEMBER_KEYWORDS.test(keyword)) continue;
    const place = `${keyword} ${name}`;
    members.set(place, (members.get(place) ?? new Set<JsonObject>()).add(schema));
  }
  return [...members.values()].map((together) => [...together]);
}

/** For each doubtful list, the schemas beside it in any place where it is used. */
function findCompanions(schemas: JsonObject[]): Map<Json[], Set<JsonObject>> {
  const companions = new Map<Json[], Set<JsonObject>>();
  const doubts = findDoubts(schemas);
  if (doubts.size === 0) return companions;
  const distances = distancesTo(doubts, schemas);
  const isWithin = (depth: number) => (schema: JsonObject) =>
    (distances.get(schema) ?? Infinity) <= depth;
  const pending = [...distances.keys()].map((schema) => ({ together: [schema], depth: MAX_DEPTH }));
  const limit = pending.length + MAX_COMBINATIONS;
  for (const { together, depth } of pending) {
    const group = applicableSchemas(together);
    for (const { required } of group) {
      if (!Array.isArray(required) || !doubts.has(required)) continue;
      const known = companions.get(required) ?? new Set();
      for (const companion of group) known.add(companion);
      companions.set(required, known);
    }
    // A member that one schema alone describes is in the queue already.
    for (const members of group.length > 1 && pending.length < limit ? membersOf(group) : []) {
      if (members.length > 1 && members.some(isWithin(depth - 1))) {
        pending.push({ together: members, depth: depth - 1 });
      }
    }
  }
  return companions;
}

/** A name in `required` that no schema declares, even through `allOf`, is a slip in one or the other. */
export function checkRequiredNames(all: JsonObject[], resolver: Resolver, report: Report): void {
  for (const [required, group] of findCompanions(all)) {
    const schemas = [...group];
    const names = declaredNames(schemas);
    const takesAnyName = schemas.some(
      (schema) =>
        objectAt(schema, "patternProperties") ||
        isObject(schema.additionalProperties) ||
        resolver.isIncomplete(schema),
    );
    if (names.length === 0 || takesAnyName) continue;
    // A list with no "properties" beside it, as in a condition, may mean to demand a key of any value.
    const mayBeMeant =
      schemas.some(({ additionalProperties }) => additionalProperties === true) ||
      !schemas.some((schema) => schema.required === required && schema.properties);
    const isClosed = schemas.some(({ additionalProperties }) => additionalProperties === false);
    listAt(required).forEach((name, index) => {
      if (typeof name !== "string" || names.includes(name)) return;
      const suggestion = didYouMean(name, names);
      report({
        code: "undeclared-required",
        span: valueSpan(required, index),
        message: `"${name}" is required, but is not declared in "properties".${suggestion}`,
        severity: mayBeMeant && !isClosed && suggestion === "" ? "warning" : undefined,
      });
    });
  }
}
