/** Makes one object of two. */
import {
  isObject,
  type Json,
  type JsonObject,
  jsonEqual,
  listAt,
  setMember,
  valueAt,
} from "../source/json-value.ts";
import { headOf, inheritOrigin, originOf, setOrigin } from "../source/origin.ts";
import { sideTable } from "../source/side-table.ts";
import { hasType } from "./assertions.ts";
import { compareNumbers, isMultiple, writtenAt } from "./decimal.ts";
import { constrains, hasShape, keywords, typesOf } from "./keywords.ts";
import { inheritRecursion, isLink, recursionTarget } from "./recursion.ts";

/** For an example that is put together from parts: maps merge deeply, and anything else is replaced. */
export function mergeData(base: JsonObject, over: JsonObject): JsonObject {
  const merged = { ...base };
  for (const [key, value] of Object.entries(over)) {
    const earlier = valueAt(base, key);
    const isDeep = isObject(earlier) && isObject(value) && earlier !== value;
    setMember(merged, key, isDeep ? mergeData(earlier, value) : value);
  }
  return inheritOrigin(merged, base, over);
}

/** Each item keeps the place of the last list that has it. */
function listFrom(items: Json[], earlier: Json[], later: Json[]): Json[] {
  setOrigin(items, {
    head: headOf(later),
    member(index) {
      const item = items[Number(index)] ?? null;
      const list = later.includes(item) ? later : earlier;
      return originOf(list)?.member(String(list.indexOf(item)));
    },
  });
  return items;
}

function union(earlier: Json, later: Json): Json[] {
  const [first, second] = [listAt(earlier), listAt(later)];
  return listFrom([...new Set([...first, ...second])], first, second);
}

export function commonTypes(earlier: string[], later: string[]): string[] {
  const within = (types: string[]) => (type: string) =>
    types.includes(type) || (type === "integer" && types.includes("number"));
  return [...new Set([...later.filter(within(earlier)), ...earlier.filter(within(later))])];
}

export function commonValues(earlier: Json[], later: Json[]): Json[] {
  const scalars = new Set(earlier);
  const isShared = (value: Json): boolean =>
    scalars.has(value) || earlier.some((other) => isObject(other) && jsonEqual(other, value));
  return later.every(isShared) ? later : listFrom(later.filter(isShared), earlier, later);
}

function mergeMembers(earlier: Json, later: Json): Json {
  if (earlier === false || later === false) return false;
  if (!isObject(earlier) || !isObject(later)) return isObject(earlier) ? earlier : later;
  return mergeSchemas(earlier, later);
}

function mergeMaps(earlier: Json, later: Json, merge = mergeMembers): Json {
  if (!isObject(earlier) || !isObject(later)) return later;
  const merged = { ...earlier };
  for (const [name, member] of Object.entries(later)) {
    const other = valueAt(earlier, name);
    setMember(merged, name, other === undefined ? member : merge(other, member));
  }
  return inheritOrigin(merged, earlier, later);
}

/** Keywords that only mean something together, and so stay together when they cannot be merged. */
const GROUPS = [
  ["if", "then", "else"],
  ["contains", "minContains", "maxContains"],
  ["oneOf"],
  ["anyOf"],
  ["not"],
  ["pattern"],
];

const KEEP_EARLIER = Symbol("the earlier value stays, with its place");
const KEEP_BOTH = Symbol("neither value implies the other");

/** What stands for two well-formed values of one constraint. */
function combine(
  keyword: string,
  base: JsonObject,
  over: JsonObject,
): Json | typeof KEEP_EARLIER | typeof KEEP_BOTH {
  const [earlier = null, later = null] = [base[keyword], over[keyword]];
  const [first, second] = [writtenAt(base, keyword), writtenAt(over, keyword)];
  const shape = keywords.get(keyword)?.shape;
  if (shape === "schema") return mergeMembers(earlier, later);
  if (shape === "schema map") return mergeMaps(earlier, later);
  if (/^(min|exclusiveMin)/.test(keyword)) {
    return compareNumbers(first, second) > 0 ? KEEP_EARLIER : later;
  }
  if (/^(max|exclusiveMax)/.test(keyword)) {
    return compareNumbers(first, second) < 0 ? KEEP_EARLIER : later;
  }
  switch (keyword) {
    case "required":
      return union(earlier, later);
    case "dependentRequired":
      return mergeMaps(earlier, later, union);
    case "uniqueItems":
      return earlier || later;
    case "type": {
      const types = commonTypes(typesOf(base), typesOf(over));
      return types.length > 1 ? types : (types[0] ?? KEEP_BOTH);
    }
    case "enum": {
      const values = commonValues(listAt(earlier), listAt(later));
      return values.length > 0 ? values : KEEP_BOTH;
    }
    case "multipleOf":
      if (isMultiple(second, first)) return later;
      return isMultiple(first, second) ? KEEP_EARLIER : KEEP_BOTH;
    case "prefixItems": {
      const [left, right] = [listAt(earlier), listAt(later)];
      const longer = left.length > right.length ? left : right;
      const items = longer.map((_, index) =>
        mergeMembers(left[index] ?? true, right[index] ?? true),
      );
      return inheritOrigin(items, longer);
    }
    default:
      return jsonEqual(earlier, later) ? later : KEEP_BOTH;
  }
}

function pick(schema: JsonObject, names: string[]): JsonObject {
  const entries = Object.entries(schema).filter(([name]) => names.includes(name));
  return inheritOrigin(Object.fromEntries(entries), schema);
}

function mergeAnnotation(keyword: string, earlier: Json, later: Json): Json {
  if (/^(readOnly|writeOnly|deprecated)$/.test(keyword) && earlier === true) return true;
  const isDeep = isObject(earlier) && isObject(later) && keyword !== "discriminator";
  return isDeep ? mergeData(earlier, later) : later;
}

function mergeOnce(base: JsonObject, over: JsonObject): JsonObject {
  const merged = { ...base };
  const rest = [...listAt(base, "allOf"), ...listAt(over, "allOf")];
  /** The keywords whose value is the base's, although both schemas have them. */
  const kept = new Set<string>();
  const handled = new Set(["allOf"]);
  for (const group of GROUPS) {
    const isIn = (schema: JsonObject): boolean => group.some((name) => name in schema);
    if (!isIn(base) || !isIn(over)) continue;
    if (!group.every((name) => jsonEqual(base[name], over[name]))) rest.push(pick(over, group));
    for (const name of group) {
      handled.add(name);
      kept.add(name);
    }
  }
  if (isLink(base) && isLink(over)) {
    handled.add("$ref");
    if (recursionTarget(base) !== recursionTarget(over)) {
      const link = pick(over, ["$ref"]);
      inheritRecursion(link, over);
      rest.push(link);
    }
  }
  for (const [keyword, later] of Object.entries(over)) {
    if (handled.has(keyword)) continue;
    const earlier = valueAt(base, keyword);
    const shape = keywords.get(keyword)?.shape ?? "any";
    if (earlier === undefined || earlier === later) {
      setMember(merged, keyword, later);
    } else if (!constrains(keyword)) {
      setMember(merged, keyword, mergeAnnotation(keyword, earlier, later));
    } else if (!hasShape(later, shape)) {
      kept.add(keyword);
    } else {
      const value = hasShape(earlier, shape) ? combine(keyword, base, over) : later;
      if (value === KEEP_BOTH) rest.push(pick(base, [keyword]));
      if (value === KEEP_EARLIER) kept.add(keyword);
      else merged[keyword] = value === KEEP_BOTH ? later : value;
    }
  }
  if (rest.length > 0) merged.allOf = [...new Set(rest)];
  narrowValues(merged);
  inheritRecursion(merged, isLink(base) ? base : over);
  return inheritOrigin(merged, base, over, ...(kept.size > 0 ? placesOf(base, over, kept) : []));
}

/** Further sources of origins: the base for the keywords that it kept, and `over` again for the head. */
function placesOf(base: JsonObject, over: JsonObject, kept: Set<string>): JsonObject[] {
  return [pick(base, [...kept]), pick(over, [])];
}

/** One member may list values of which another allows only some, by its `type`. */
function narrowValues(merged: JsonObject): void {
  const { enum: values, type = null } = merged;
  if (!Array.isArray(values) || !hasShape(type, "type")) return;
  const fitting = values.filter((value) => hasType(value, typesOf(merged)));
  if (fitting.length > 0 && fitting.length < values.length) {
    merged.enum = listFrom(fitting, values, values);
  }
}

const merges = sideTable<JsonObject, WeakMap<JsonObject, JsonObject>>();

/** A schema that says what two flattened schemas say together. The same two give the same object. */
export function mergeSchemas(base: JsonObject, over: JsonObject): JsonObject {
  if (base === over) return base;
  const known = merges.get(over) ?? new WeakMap<JsonObject, JsonObject>();
  merges.set(over, known);
  const merged = known.get(base) ?? mergeOnce(base, over);
  known.set(base, merged);
  return merged;
}
