/** Which schemas describe each part of a value, seen through `allOf`, choices and patterns. */
import {
  isContainer,
  isObject,
  type Json,
  type JsonObject,
  type JsonPath,
  listAt,
  objectAt,
  objectEntries,
} from "../source/json-value.ts";
import { discriminatorOf, selectedBy } from "./discriminator.ts";
import { compilePattern, ownVariantsOf } from "./keywords.ts";
import { recursionTarget } from "./recursion.ts";
import { matches } from "./validate.ts";

/** The members of a choice that the value selects or fits, or all of them if that leaves none. */
function likelyVariants(schema: JsonObject, value: Json | undefined): JsonObject[] {
  const variants = ownVariantsOf(schema);
  if (value === undefined) return variants;
  const discriminator = discriminatorOf(schema);
  const selected = discriminator && selectedBy(discriminator, value);
  if (selected) return [selected];
  const fitting = variants.filter((variant) => matches(value, variant, "either"));
  return fitting.length > 0 ? fitting : variants;
}

function gather(schema: JsonObject, value: Json | undefined, found: Set<JsonObject>): void {
  if (found.has(schema)) return;
  found.add(schema);
  const isPlain = !(
    schema.allOf ||
    schema.oneOf ||
    schema.anyOf ||
    schema.if ||
    schema.dependentSchemas ||
    schema.discriminator
  );
  if (isPlain && !recursionTarget(schema)) return;
  const condition = objectAt(schema, "if");
  const outcomes =
    condition && value !== undefined
      ? [matches(value, condition) ? "then" : "else"]
      : ["then", "else"];
  const inner = [
    ...listAt(schema, "allOf"),
    ...likelyVariants(schema, value),
    ...outcomes.map((outcome) => schema[outcome]),
    ...objectEntries(schema, "dependentSchemas").map(([, dependent]) => dependent),
    recursionTarget(schema),
  ];
  for (const member of inner) if (isObject(member)) gather(member, value, found);
}

/** The schemas and all that they combine. Given a value, a choice narrows to the branches that it fits. */
export function applicableSchemas(schemas: JsonObject[], value?: Json): JsonObject[] {
  const found = new Set<JsonObject>();
  for (const schema of schemas) gather(schema, value, found);
  return [...found];
}

/** What `properties` and `patternProperties` say about a key. */
export function declaredSchemas(schema: JsonObject, key: string): JsonObject[] {
  const named = objectAt(schema, "properties", key);
  const patterned = objectEntries(schema, "patternProperties")
    .filter(([pattern]) => compilePattern(pattern)?.test(key))
    .map(([, member]) => member);
  return named ? [named, ...patterned] : patterned;
}

export function memberSchemas(schemas: JsonObject[], key: string, isItem = false): JsonObject[] {
  return schemas.flatMap<JsonObject>((schema) => {
    if (isItem) return objectAt(schema, "prefixItems", key) ?? objectAt(schema, "items") ?? [];
    const declared = declaredSchemas(schema, key);
    return declared.length > 0 ? declared : (objectAt(schema, "additionalProperties") ?? []);
  });
}

export function declaredNames(schemas: JsonObject[]): string[] {
  return [
    ...new Set(schemas.flatMap((schema) => Object.keys(objectAt(schema, "properties") ?? {}))),
  ];
}

/** A part of a value, with the schemas that describe it, if any do. */
export interface InstancePart {
  value: Json;
  path: JsonPath;
  /** Its key, or for an item the key of its list. */
  key?: string;
  parent?: InstancePart;
  schemas: JsonObject[];
}

/** For code that must work whether or not the schemas have been looked up. */
export type BareInstancePart = Omit<InstancePart, "schemas">;

/** Gives further schemas for a part, such as the one that its `type` names. */
export type Refine = (part: InstancePart) => JsonObject[];

/** Every part of a value, parents first. */
export function partsOf(
  root: Json,
  rootSchemas: JsonObject[],
  refine: Refine = () => [],
  rootKey?: string,
): InstancePart[] {
  const parts: InstancePart[] = [];
  const visit = (bare: InstancePart): void => {
    const { value, path } = bare;
    const part =
      bare.schemas.length === 0
        ? bare
        : { ...bare, schemas: applicableSchemas(bare.schemas, value) };
    const further = refine(part);
    if (further.length > 0) part.schemas = applicableSchemas([...bare.schemas, ...further], value);
    parts.push(part);
    if (!isContainer(value)) return;
    const isList = Array.isArray(value);
    for (const [key, member] of Object.entries(value)) {
      const schemas = memberSchemas(part.schemas, key, isList);
      visit({
        value: member,
        path: [...path, key],
        key: isList ? part.key : key,
        parent: part,
        schemas,
      });
    }
  };
  visit({ value: root, path: [], key: rootKey, schemas: rootSchemas });
  return parts;
}
