/** Spells out what a schema allows in one way, however its author wrote it. */
import { flatten } from "../../schema/flatten.ts";
import { typesOf, variantsOf } from "../../schema/keywords.ts";
import { mergeSchemas } from "../../schema/merge.ts";
import { recursionTarget } from "../../schema/recursion.ts";
import {
  isObject,
  type Json,
  type JsonObject,
  listAt,
  objectAt,
  typeName,
} from "../../source/json-value.ts";
import { inheritOrigin } from "../../source/origin.ts";

const OBJECT_KEYWORDS = ["properties", "patternProperties", "additionalProperties", "required"];

const known = new WeakMap<JsonObject, JsonObject[]>();

/** The only values allowed, if the schema lists them. */
export function valuesOf(schema: JsonObject): Json[] | undefined {
  if (schema.const !== undefined) return [schema.const];
  return Array.isArray(schema.enum) ? schema.enum : undefined;
}

/** The declared types, or else those that the keywords imply. None means any. */
export function allowedTypes(schema: JsonObject): string[] {
  const declared = typesOf(schema);
  if (declared.length > 0) return declared;
  if (OBJECT_KEYWORDS.some((key) => typeof schema[key] === "object")) return ["object"];
  if (schema.items !== undefined || schema.prefixItems !== undefined) return ["array"];
  return [...new Set(valuesOf(schema)?.map(typeName))];
}

/** The merge is shallow, because a deep one would make new schemas at every turn of the loop. */
function followRecursion(schema: JsonObject): JsonObject {
  const found = recursionTarget(schema);
  if (!found) return schema;
  const target = flatten(found);
  const { $ref, ...own } = schema;
  const merged = { ...target, ...own };
  const [inherited, added] = [objectAt(target, "properties"), objectAt(own, "properties")];
  if (inherited && added) {
    merged.properties = inheritOrigin({ ...inherited, ...added }, inherited, added);
  }
  if (own.required) merged.required = [...listAt(target, "required"), ...listAt(own, "required")];
  return inheritOrigin(merged, schema, target);
}

/** A choice of constants is an `enum`. */
function joinConstants(choices: JsonObject[]): JsonObject[] {
  const constants = choices.filter((choice) => valuesOf(choice)?.every((item) => !isObject(item)));
  const [first] = constants;
  if (!first || constants.length === 1) return choices;
  const { const: _, ...rest } = first;
  const type = [...new Set(constants.flatMap(allowedTypes))];
  const values = constants.flatMap((choice) => valuesOf(choice) ?? []);
  const others = choices.filter((choice) => !constants.includes(choice));
  return [inheritOrigin({ ...rest, type, enum: values }, first), ...others];
}

function expand(schema: JsonObject): JsonObject[] {
  const variants = variantsOf(schema);
  if (variants.length === 0) return [schema];
  const { oneOf, anyOf, allOf, ...shared } = schema;
  inheritOrigin(shared, schema);
  const choices = variants.flatMap(alternativesOf).map((choice) => mergeSchemas(shared, choice));
  return joinConstants(choices);
}

/** The members of `oneOf` and `anyOf`, each with the keywords beside them, or the schema alone. */
export function alternativesOf(schema: JsonObject): JsonObject[] {
  let alternatives = known.get(schema);
  if (!alternatives) {
    alternatives = expand(followRecursion(flatten(schema)));
    known.set(schema, alternatives);
  }
  return alternatives;
}

/** A list of types is a choice too, which matters when the other version has a `oneOf`. */
export function splitByType(schema: JsonObject): JsonObject[] {
  const types = allowedTypes(schema);
  if (types.length < 2) return [schema];
  return types.map((type) => {
    const part: JsonObject = { ...schema, type };
    const fits = (value: Json): boolean =>
      typeName(value) === type || (type === "number" && typeof value === "number");
    if (Array.isArray(schema.enum)) part.enum = schema.enum.filter(fits);
    return inheritOrigin(part, schema);
  });
}
