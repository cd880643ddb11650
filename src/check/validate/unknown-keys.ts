import {
  applicableSchemas,
  declaredNames,
  declaredSchemas,
  type InstancePart,
  memberSchemas,
} from "../../schema/applicable.ts";
import { listInWords } from "../../schema/mismatch-message.ts";
import { hasPlaceholder, isStandIn } from "../../source/json/shorthand.ts";
import {
  isObject,
  type JsonObject,
  listAt,
  objectAt,
  stringAt,
  valueAt,
} from "../../source/json-value.ts";
import { headOf, keySpan } from "../../source/origin.ts";
import type { Problem } from "../../source/problem.ts";
import { nearest } from "../../source/suggest.ts";
import { isNamespaced } from "../bind/shape.ts";

/** A key that no schema of its object declares. */
export interface UnknownKey {
  part: InstancePart;
  object: JsonObject;
  key: string;
  /** The absent key that it looks like a slip for. */
  meant?: string;
  /** Whether such a key is to be expected there, so that only a slip is worth a warning. */
  isTolerated: boolean;
  /** The schema invites keys of any name. */
  isFree: boolean;
}

function isFreeForm(schemas: JsonObject[]): boolean {
  const takesOthers = (schema: JsonObject): boolean =>
    (schema.additionalProperties ??
      schema.unevaluatedProperties ??
      schema.propertyNames ??
      false) !== false;
  return declaredNames(schemas).length === 0 || schemas.some(takesOthers);
}

/** Other keywords than `properties` may name a key too. */
function mentions(schema: JsonObject, key: string): boolean {
  const dependents = Object.entries(objectAt(schema, "dependentRequired") ?? {}).flat(2);
  return (
    [...listAt(schema, "required"), ...dependents].includes(key) ||
    stringAt(schema, "discriminator", "propertyName") === key ||
    valueAt(schema, "dependentSchemas", key) !== undefined ||
    valueAt(schema, "if", "properties", key) !== undefined
  );
}

/** Keys that formats reserve for tools and extensions. */
const RESERVED = /^(x-|\$(schema|id|comment)$|@(context|id|type)$|_comment$|\/\/)/i;

export function declares(schemas: JsonObject[], key: string): boolean {
  return schemas.some(
    (schema) =>
      declaredSchemas(schema, key).length > 0 ||
      Object.hasOwn(objectAt(schema, "properties") ?? {}, key) ||
      mentions(schema, key),
  );
}

export function findUnknownKeys(
  part: InstancePart,
  isExpected: (key: string) => boolean,
): UnknownKey[] {
  const { value: object, schemas } = part;
  if (!isObject(object) || schemas.length === 0 || isStandIn(object)) return [];
  const keys = Object.keys(object).filter((key) => !declares(schemas, key) && !hasPlaceholder(key));
  if (keys.length === 0) return [];
  const names = declaredNames(schemas);
  const absent = names.filter((name) => !Object.hasOwn(object, name));
  const isFree = isFreeForm(schemas);
  return keys.map((key) => {
    const isTolerated = isFree || isNamespaced(key) || RESERVED.test(key) || isExpected(key);
    const meant = nearest(key, absent, isTolerated ? 1 : undefined);
    return { part, object, key, isTolerated, meant, isFree };
  });
}

/** Where a key is declared, if that is one level up or down. */
export function otherLevelOf({ part, object, key }: UnknownKey): string | undefined {
  const { parent } = part;
  if (
    parent &&
    isObject(parent.value) &&
    declaredNames(parent.schemas).includes(key) &&
    !Object.hasOwn(parent.value, key)
  ) {
    return `one level up, beside "${part.key}"`;
  }
  const holder = declaredNames(part.schemas).find(
    (name) =>
      declaredNames(applicableSchemas(memberSchemas(part.schemas, name))).includes(key) &&
      objectAt(object, name) !== undefined &&
      valueAt(object, name, key) === undefined,
  );
  return holder === undefined ? undefined : `inside "${holder}"`;
}

function ownerOf({ key, parent, schemas }: InstancePart): string {
  if (key === undefined) {
    return schemas.map((schema) => stringAt(schema, "title")).find(Boolean) ?? "this object";
  }
  return Array.isArray(parent?.value) ? `an item of "${key}"` : `"${key}"`;
}

export function unknownKeyProblem(unknown: UnknownKey): Problem {
  const { part, object, key, meant } = unknown;
  const described = part.schemas.find((schema) => isObject(schema.properties)) ?? {};
  const owner = ownerOf(part);
  const level = meant === undefined ? otherLevelOf(unknown) : undefined;
  const placeAdvice = level === undefined ? "" : ` The schema declares it ${level}.`;
  const advice = meant === undefined ? placeAdvice : ` Did you mean "${meant}"?`;
  return {
    code: "unknown-key",
    span: keySpan(object, key),
    message: `"${key}" is not a property of ${owner}.${advice}`,
    related: { label: "schema", span: headOf(described) },
  };
}

/** This many strangers in one object are one mistake: it is of another kind, or at another level. */
const MANY = 3;

/** Each slip is reported. A key that the schema simply lacks is reported once, however often it is used. */
export function unknownKeyProblems(all: UnknownKey[]): Problem[] {
  const problems = all.filter(({ meant }) => meant !== undefined).map(unknownKeyProblem);
  const said = new Set<string>();
  const byObject = new Map<JsonObject, UnknownKey[]>();
  for (const unknown of all) {
    if (unknown.meant !== undefined || said.has(unknown.key)) continue;
    said.add(unknown.key);
    byObject.set(unknown.object, [...(byObject.get(unknown.object) ?? []), unknown]);
  }
  for (const group of byObject.values()) {
    const [first] = group;
    if (!first || group.length < MANY) {
      problems.push(...group.map(unknownKeyProblem));
      continue;
    }
    const keys = listInWords(
      group.map(({ key }) => `"${key}"`),
      "and",
    );
    const message = `${keys} are not properties of ${ownerOf(first.part)}.`;
    problems.push({ ...unknownKeyProblem(first), message });
  }
  return problems;
}
