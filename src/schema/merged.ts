/** The merged view that tables and `diff` share: all that a schema says, with no `allOf` to look through. */
import {
  isObject,
  type Json,
  type JsonObject,
  listAt,
  objectAt,
  valueAt,
} from "../source/json-value.ts";
import { inheritOrigin } from "../source/origin.ts";
import { sideTable } from "../source/side-table.ts";
import { flatten } from "./flatten.ts";
import { asSchema } from "./keywords.ts";
import { mergeSchemas } from "./merge.ts";
import { isLink, recursionTarget } from "./recursion.ts";

export { isSentIn } from "./direction.ts";

const views = sideTable<JsonObject, JsonObject>();

/** The schema without its remaining references, and the targets of those. */
function unlink(schema: JsonObject): { own: JsonObject; targets: JsonObject[] } {
  const { $ref, allOf, ...own } = schema;
  const rest = listAt(allOf).filter(isObject);
  const unmerged = rest.filter((part) => !isLink(part));
  return {
    own: inheritOrigin(unmerged.length > 0 ? { ...own, allOf: unmerged } : own, schema),
    targets: [schema, ...rest].flatMap<JsonObject>((part) => recursionTarget(part) ?? []),
  };
}

const hasLinks = (flat: JsonObject): boolean =>
  [flat, ...listAt(flat, "allOf")].some((part) => isObject(part) && isLink(part));

function follow(flat: JsonObject, visited: Set<JsonObject>): JsonObject {
  if (!hasLinks(flat)) return flat;
  visited.add(flat);
  const { own, targets } = unlink(flat);
  const inherited = targets
    .map((target) => flatten(target))
    .flatMap((target) => (visited.has(target) ? [] : [follow(target, visited)]));
  const parts =
    Object.keys(own).length > 0 || inherited.length === 0 ? [...inherited, own] : inherited;
  return parts.reduce((merged, part) => mergeSchemas(merged, part));
}

/** `flatten`, and then through a remaining `$ref`. The schemas inside the view may be references again. */
export function mergedView(schema: JsonObject): JsonObject {
  const flat = flatten(schema);
  let view = views.get(flat);
  if (!view) {
    view = follow(flat, new Set());
    views.set(flat, view);
    views.set(view, view);
  }
  return view;
}

/** A view, and what could not be merged into it. */
const partsOf = (view: JsonObject): JsonObject[] => [
  view,
  ...listAt(view, "allOf").filter(isObject),
];

/** Every value that a view has for a keyword, such as the patterns of two members of an `allOf`. */
export function allValuesOf(view: JsonObject, keyword: string): Json[] {
  return partsOf(view)
    .map((part) => valueAt(part, keyword))
    .filter((value) => value !== undefined);
}

export interface Choice {
  keyword: "oneOf" | "anyOf";
  variants: JsonObject[];
}

/** Each group of alternatives. A value must satisfy every group. */
export function choicesOf(view: JsonObject): Choice[] {
  return partsOf(view).flatMap((part) =>
    (["oneOf", "anyOf"] as const).flatMap((keyword) => {
      const possible = listAt(part, keyword).filter((variant) => variant !== false);
      const variants = possible.flatMap<JsonObject>((variant) => asSchema(variant) ?? []);
      return variants.length > 0 ? [{ keyword, variants }] : [];
    }),
  );
}

export interface Condition {
  when: { kind: "if" | "unless"; schema: JsonObject } | { kind: "present"; key: string };
  /** What must then hold too. */
  schema: JsonObject;
}

function conditionsIn(part: JsonObject): Condition[] {
  const test = asSchema(part.if);
  const outcomes = (["if", "unless"] as const).flatMap((kind): Condition[] => {
    const schema = asSchema(kind === "if" ? part.then : part.else);
    return test && schema ? [{ when: { kind, schema: test }, schema }] : [];
  });
  const dependents = ["dependentRequired", "dependentSchemas"].flatMap((keyword) =>
    Object.entries(objectAt(part, keyword) ?? {}).flatMap(([key, dependent]): Condition[] => {
      const schema = Array.isArray(dependent)
        ? inheritOrigin({ required: dependent }, dependent)
        : asSchema(dependent);
      return schema ? [{ when: { kind: "present", key }, schema }] : [];
    }),
  );
  return [...outcomes, ...dependents];
}

const conditions = sideTable<JsonObject, Condition[]>();

/** From `if`, `then` and `else`, and from the keys that depend on others. */
export function conditionsOf(view: JsonObject): Condition[] {
  const found = conditions.get(view) ?? partsOf(view).flatMap(conditionsIn);
  conditions.set(view, found);
  return found;
}
