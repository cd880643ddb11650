/** Members of an `allOf` that no value can fit together. That is the schema's fault, not an example's. */
import {
  isObject,
  type Json,
  type JsonObject,
  type JsonPath,
  listAt,
  objectAt,
  valueAt,
} from "../source/json-value.ts";
import { sideTable } from "../source/side-table.ts";
import { applicableSchemas, declaredNames, declaredSchemas, memberSchemas } from "./applicable.ts";
import { hasType } from "./assertions.ts";
import { conjunctsOf } from "./combined.ts";
import { hasShape, typesOf } from "./keywords.ts";
import { commonTypes, commonValues } from "./merge.ts";
import type { Mismatch } from "./mismatch.ts";

export interface Demand {
  schema: JsonObject;
  keyword: string;
}

export interface Contradiction {
  /** The property that it is about, with `[]` for the items of a list. Empty for the value itself. */
  path: JsonPath;
  earlier: Demand;
  later: Demand;
  /** The keys that one member declares or requires, and the other refuses. */
  refused?: string[];
}

type Conflict = Omit<Contradiction, "path">;

/** Each lower bound with an upper one. */
export const RANGES = [
  ["minimum", "maximum"],
  ["exclusiveMinimum", "maximum"],
  ["minimum", "exclusiveMaximum"],
  ["exclusiveMinimum", "exclusiveMaximum"],
  ["minLength", "maxLength"],
  ["minItems", "maxItems"],
  ["minProperties", "maxProperties"],
] as const;

export function isEmptyRange(lower: Demand, upper: Demand): boolean {
  const [least, most] = [lower.schema[lower.keyword], upper.schema[upper.keyword]];
  if (typeof least !== "number" || typeof most !== "number") return false;
  const isOpen = [lower, upper].some(({ keyword }) => keyword.startsWith("exclusive"));
  return isOpen ? least >= most : least > most;
}

/** What a schema allows by `const`, `enum` or `type`, whichever says most. */
function domainOf(schema: JsonObject): (Demand & { values?: Json[] }) | undefined {
  if (schema.const !== undefined) return { schema, keyword: "const", values: [schema.const] };
  if (Array.isArray(schema.enum)) return { schema, keyword: "enum", values: schema.enum };
  return hasShape(schema.type ?? null, "type") ? { schema, keyword: "type" } : undefined;
}

function domainConflict(first: JsonObject, second: JsonObject): Conflict | undefined {
  const [earlier, later] = [domainOf(first), domainOf(second)];
  if (!earlier || !later) return undefined;
  const fits = (values: Json[], schema: JsonObject): Json[] =>
    values.filter((value) => hasType(value, typesOf(schema)));
  let common: Json[] = commonTypes(typesOf(first), typesOf(second));
  if (earlier.values && later.values) common = commonValues(earlier.values, later.values);
  else if (earlier.values) common = fits(earlier.values, second);
  else if (later.values) common = fits(later.values, first);
  return common.length === 0 ? { earlier, later } : undefined;
}

function rangeConflict(first: JsonObject, second: JsonObject): Conflict | undefined {
  for (const [lower, upper] of RANGES) {
    const rising = {
      earlier: { schema: first, keyword: upper },
      later: { schema: second, keyword: lower },
    };
    if (isEmptyRange(rising.later, rising.earlier)) return rising;
    const falling = {
      earlier: { schema: first, keyword: lower },
      later: { schema: second, keyword: upper },
    };
    if (isEmptyRange(falling.earlier, falling.later)) return falling;
  }
  return undefined;
}

function refusedBy(closed: JsonObject, names: Json[]): string[] {
  if (closed.additionalProperties !== false) return [];
  const isDeclared = (name: string): boolean =>
    valueAt(closed, "properties", name) !== undefined || declaredSchemas(closed, name).length > 0;
  return [...new Set(names.map(String))].filter((name) => !isDeclared(name));
}

/** A later member may close an object to a part of its keys, but cannot add to one that is closed. */
function keyConflict(first: JsonObject, second: JsonObject): Conflict | undefined {
  const closes = (schema: JsonObject): Demand => ({ schema, keyword: "additionalProperties" });
  const added = refusedBy(first, [...declaredNames([second]), ...listAt(second, "required")]);
  if (added.length > 0) {
    const keyword = second.properties === undefined ? "required" : "properties";
    return { earlier: closes(first), later: { schema: second, keyword }, refused: added };
  }
  const refused = refusedBy(second, listAt(first, "required"));
  const earlier = { schema: first, keyword: "required" };
  return refused.length > 0 ? { earlier, later: closes(second), refused } : undefined;
}

/** Recursive members could be paired for ever. */
const MAX_DEPTH = 8;

function compare(
  earlier: JsonObject[],
  later: JsonObject[],
  path: JsonPath,
  seen: Map<JsonObject, Set<JsonObject>>,
): Contradiction[] {
  const found: Contradiction[] = [];
  for (const first of earlier) {
    const partners = seen.get(first) ?? new Set();
    seen.set(first, partners);
    for (const second of later) {
      if (first === second || partners.has(second)) continue;
      partners.add(second);
      const conflict =
        domainConflict(first, second) ?? rangeConflict(first, second) ?? keyConflict(first, second);
      if (conflict) found.push({ ...conflict, path });
      if (path.length >= MAX_DEPTH) continue;
      const inside = (key: string, left: Json | undefined, right: Json | undefined): void => {
        if (!isObject(left) || !isObject(right) || left === right) return;
        found.push(...compare(conjunctsOf(left), conjunctsOf(right), [...path, key], seen));
      };
      for (const [key, member] of Object.entries(objectAt(second, "properties") ?? {})) {
        inside(key, valueAt(first, "properties", key), member);
      }
      inside("[]", first.items, second.items);
    }
  }
  return found;
}

const known = sideTable<JsonObject, Contradiction[]>();

/** Those between the members of this schema's own `allOf`, and its own keywords. */
export function contradictionsOf(schema: JsonObject): Contradiction[] {
  if (!Array.isArray(schema.allOf)) return [];
  let found = known.get(schema);
  if (found) return found;
  found = [];
  const earlier: JsonObject[] = [];
  const seen = new Map<JsonObject, Set<JsonObject>>();
  for (const member of [...schema.allOf.map(conjunctsOf), [schema]]) {
    const added = member.filter((part) => !earlier.includes(part));
    found.push(...compare(earlier, added, [], seen));
    earlier.push(...added);
  }
  known.set(schema, found);
  return found;
}

function isExplainedBy({ earlier, later, refused }: Contradiction, mismatch: Mismatch): boolean {
  const { schema, keyword, path, missingKey } = mismatch;
  if (refused) {
    const key = keyword === "false" ? path.at(-1) : missingKey;
    return key !== undefined && refused.includes(key);
  }
  const isAboutDomain = (name: string): boolean => /^(type|enum|const)$/.test(name);
  return [earlier, later].some(
    (demand) =>
      demand.schema === schema &&
      (demand.keyword === keyword || (isAboutDomain(demand.keyword) && isAboutDomain(keyword))),
  );
}

/** Kept with the lists of members, which every copy of the schema shares. */
const vainlyNullable = new WeakSet<Json[]>();

const listsOf = ({ allOf, oneOf, anyOf }: JsonObject): Json[][] =>
  [allOf, oneOf, anyOf].filter((members) => Array.isArray(members));

/** In OpenAPI 3.0, `nullable` says that null is allowed even where the schemas beside it refuse it. */
export function markVainlyNullable(schema: JsonObject): void {
  for (const members of listsOf(schema)) vainlyNullable.add(members);
}

/** Whether a mismatch with `root` comes of a contradiction, so that no example could have avoided it. */
export function comesOfContradiction(mismatch: Mismatch, root: JsonObject): boolean {
  let schemas = applicableSchemas([root]);
  for (const key of [...mismatch.path, undefined]) {
    if (schemas.flatMap(contradictionsOf).some((each) => isExplainedBy(each, mismatch)))
      return true;
    if (key === undefined) break;
    const items = /^\d+$/.test(key) ? memberSchemas(schemas, key, true) : [];
    schemas = applicableSchemas([...memberSchemas(schemas, key), ...items]);
  }
  return (
    mismatch.value === null &&
    schemas.flatMap(listsOf).some((members) => vainlyNullable.has(members))
  );
}
