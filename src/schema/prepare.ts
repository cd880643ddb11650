import { isObject, type Json, type JsonObject, listAt, setMember } from "../source/json-value.ts";
import { sideTable } from "../source/side-table.ts";
import { compilePattern, hasShape, keywords, type Shape } from "./keywords.ts";
import { recursionTarget } from "./recursion.ts";

const prepared = sideTable<JsonObject, JsonObject>();
const originals = sideTable<JsonObject, JsonObject>();

/** The validator reads every keyword of every schema, which is several times faster if all have one layout. */
const BLANK = Object.fromEntries(
  [...keywords].filter(([, keyword]) => !keyword.isAnnotation).map(([name]) => [name, undefined]),
) as unknown as JsonObject;

function prepareMap(map: JsonObject, keyword: string): JsonObject {
  const copy: JsonObject = {};
  for (const [name, member] of Object.entries(map)) {
    const key = keyword === "patternProperties" ? compilePattern(name)?.source : name;
    if (key !== undefined) setMember(copy, key, prepareMember(member));
  }
  return copy;
}

function prepareMember(member: Json): Json {
  if (isObject(member)) return prepare(member);
  // The validator reports a bare `false` with no trace of where in the schema it stands.
  return member === false ? { not: {} } : true;
}

function prepareKeyword(keyword: string, value: Json, shape: Shape): Json {
  if (shape === "schema") return prepareMember(value);
  if (shape === "schemas") return listAt(value).map(prepareMember);
  if (shape === "pattern") return compilePattern(String(value))?.source ?? "";
  if (!isObject(value)) return value;
  if (shape === "schema map") return prepareMap(value, keyword);
  if (keyword !== "dependentRequired") return value;
  return Object.fromEntries(
    Object.entries(value).filter(([, names]) => hasShape(names, "strings")),
  );
}

/**
 * A schema as the validator can safely take it: well-formed constraints alone, and recursion as
 * real loops. A malformed keyword is the schema's fault, and is reported there, not at each example.
 */
export function prepare(schema: JsonObject): JsonObject {
  let copy = prepared.get(schema);
  if (copy) return copy;
  copy = { ...BLANK };
  prepared.set(schema, copy);
  originals.set(copy, schema);
  for (const [name, value] of Object.entries(schema)) {
    const keyword = keywords.get(name);
    if (!keyword || keyword.isAnnotation || !hasShape(value, keyword.shape)) continue;
    copy[name] = prepareKeyword(name, value, keyword.shape);
  }
  const target = recursionTarget(schema);
  if (target) copy.allOf = [...listAt(copy.allOf), prepare(target)];
  return copy;
}

/** Nothing for a schema that was written as `false`. */
export function originalOf(preparedSchema: JsonObject): JsonObject | undefined {
  return originals.get(preparedSchema);
}
