/** Spells out what a schema allows in one way, however its author wrote it. */

import { constrains, typesOf } from "../../schema/keywords.ts";
import { mergeSchemas } from "../../schema/merge.ts";
import { choicesOf, mergedView } from "../../schema/merged.ts";
import { isObject, type Json, type JsonObject, listAt, typeName } from "../../source/json-value.ts";
import { inheritOrigin } from "../../source/origin.ts";
import { sideTable } from "../../source/side-table.ts";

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

const CHOOSING = ["oneOf", "anyOf", "discriminator"];

/** A view without these keywords, wherever its merge has left them. */
export function without(view: JsonObject, names: string[]): JsonObject {
  const strip = (part: JsonObject): JsonObject => {
    const kept = Object.entries(part).filter(([name]) => name !== "allOf" && !names.includes(name));
    return inheritOrigin(Object.fromEntries(kept), part);
  };
  const rest = listAt(view, "allOf").filter(isObject).map(strip);
  const remaining = rest.filter((part) => Object.keys(part).length > 0);
  const own = strip(view);
  if (remaining.length > 0) own.allOf = remaining;
  return own;
}

const bare = sideTable<JsonObject, JsonObject>();

/** What holds whichever alternative a value is. */
export function sharedPartOf(view: JsonObject): JsonObject {
  const shared = bare.get(view) ?? without(view, CHOOSING);
  bare.set(view, shared);
  return shared;
}

function expand(view: JsonObject): JsonObject[] {
  const [choice, ...further] = choicesOf(view);
  if (!choice || further.length > 0) return [view];
  const shared = sharedPartOf(view);
  const saysMore = Object.keys(shared).some(constrains);
  const variants = [...new Set(choice.variants.flatMap(alternativesOf))];
  // Where nothing is merged in, a variant is compared once for all the choices that offer it.
  const isPlain = !saysMore && shared.default === undefined && shared.deprecated === undefined;
  return joinConstants(isPlain ? variants : variants.map((each) => mergeSchemas(shared, each)));
}

/**
 * The members of a schema's one choice, each with the keywords beside it. A schema with no choice, or
 * with several, is its own only alternative.
 */
export function alternativesOf(schema: JsonObject): JsonObject[] {
  const view = mergedView(schema);
  let alternatives = known.get(view);
  if (!alternatives) {
    // A variant may extend the schema that offers it.
    known.set(view, []);
    alternatives = expand(view);
    known.set(view, alternatives);
  }
  return alternatives;
}

const splits = sideTable<JsonObject, JsonObject[]>();

/** A list of types is a choice too, which matters when the other version has a `oneOf`. */
export function splitByType(schema: JsonObject): JsonObject[] {
  const parts = splits.get(schema) ?? partsByType(schema);
  splits.set(schema, parts);
  return parts;
}

function partsByType(schema: JsonObject): JsonObject[] {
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
