import { typesOf } from "../../schema/keywords.ts";
import { choicesOf, mergedView } from "../../schema/merged.ts";
import {
  compareText,
  isObject,
  type JsonObject,
  listAt,
  objectAt,
  objectEntries,
  stringAt,
  typeName,
} from "../../source/json-value.ts";
import type { Link } from "../model.ts";
import { allowsNothing } from "./constraints.ts";
import { hasProperties } from "./structure.ts";
import type { Reference, TypeText } from "./types.ts";

/** What a type's name may link to. */
export interface TypeLinks {
  formats: Map<string, Link>;
  tableId(view: JsonObject): string | undefined;
  reference?(view: JsonObject): Reference | undefined;
  /** The lists, maps and choices that the type is inside. */
  enclosing?: JsonObject[];
  /** How many types the whole has named so far. */
  count?: { types: number };
}

/** Lists and choices may hold each other without end, with no table in between to link to. */
const MAX_DEPTH = 8;
const MAX_TYPES = 100;

function anyOf(choices: TypeText[]): TypeText {
  const distinct = new Map(choices.map((choice) => [JSON.stringify(choice), choice]));
  return [...distinct.values()].flatMap((choice, index) =>
    index === 0 ? choice : [{ text: " | " }, ...choice],
  );
}

function formatName(format: string | undefined, { formats }: TypeLinks): TypeText {
  const known = formats.get(format ?? "");
  return [known ? { text: known.name, href: known.url } : { text: "string" }];
}

function titled(schema: JsonObject, links: TypeLinks): TypeText {
  const id = links.tableId(schema);
  return [
    { text: stringAt(schema, "title") ?? "object", href: id === undefined ? undefined : `#${id}` },
  ];
}

function objectType(schema: JsonObject, links: TypeLinks): TypeText {
  if (hasProperties(schema)) return titled(schema, links);
  const keyFormat = (member: JsonObject): string =>
    stringAt(member, "x-pattern-format") ?? "string";
  const patterned = objectEntries(schema, "patternProperties").map(([, member]) => member);
  patterned.sort((left, right) => compareText(keyFormat(left), keyFormat(right)));
  const others = objectAt(schema, "additionalProperties");
  const maps = [...patterned, ...(others ? [others] : [])].map((member) => [
    { text: "{" },
    ...formatName(keyFormat(member), links),
    { text: ": " },
    ...typeText(member, links),
    { text: "}" },
  ]);
  if (maps.length > 0) return anyOf(maps);
  const shapes = choicesOf(schema)
    .map(({ variants }) => variants.filter((variant) => hasProperties(mergedView(variant))))
    .filter((group) => group.length > 0);
  return shapes.length > 0 ? choiceType(shapes, links) : titled(schema, links);
}

function arrayType(schema: JsonObject, links: TypeLinks): TypeText {
  const items = objectAt(schema, "items");
  const positional = listAt(schema, "prefixItems").filter(isObject);
  if (!items && positional.length === 0) return [{ text: "array" }];
  const tuple = positional.flatMap((item, index) => [
    { text: index === 0 ? "" : ", " },
    ...typeText(item, links),
  ]);
  const rest = items ? typeText(items, links) : [];
  const gap = tuple.length > 0 && items ? [{ text: ", …" }] : [];
  return [{ text: "[" }, ...tuple, ...gap, ...rest, { text: "]" }];
}

/** The types that a schema implies when it names none. */
function impliedTypes(schema: JsonObject): string[] {
  if (
    ["properties", "patternProperties", "additionalProperties"].some((key) => isObject(schema[key]))
  ) {
    return ["object"];
  }
  if (hasProperties(schema)) return ["object"];
  if (schema.items !== undefined || schema.prefixItems !== undefined) return ["array"];
  const values = schema.const === undefined ? listAt(schema, "enum") : [schema.const];
  return values.map(typeName);
}

/** Of several choices, a value fits one member of each. */
function choiceType(groups: JsonObject[][], links: TypeLinks): TypeText {
  const choices = groups.map((group) => anyOf(group.map((member) => typeText(member, links))));
  if (choices.length === 1) return choices.flat();
  return choices.flatMap((choice, index) => [
    { text: index === 0 ? "(" : " & (" },
    ...choice,
    { text: ")" },
  ]);
}

/** The type of a view itself, even if it is a named one. */
export function ownTypeText(view: JsonObject, links: TypeLinks): TypeText {
  if (allowsNothing(view)) return [{ text: "not allowed" }];
  const declared = typesOf(view);
  const types = declared.length > 0 ? declared : impliedTypes(view);
  if (types.length === 0) {
    const groups = choicesOf(view).map((choice) => choice.variants);
    return groups.length > 0 ? choiceType(groups, links) : [{ text: "any" }];
  }
  return anyOf(
    types.map((type) => {
      if (type === "object") return objectType(view, links);
      if (type === "array") return arrayType(view, links);
      return type === "string" ? formatName(stringAt(view, "format"), links) : [{ text: type }];
    }),
  );
}

export function typeText(schema: JsonObject, links: TypeLinks): TypeText {
  const view = mergedView(schema);
  const reference = links.reference?.(view);
  if (reference) {
    const name = [{ text: reference.name, href: reference.url }];
    return typesOf(view).includes("null") ? anyOf([name, [{ text: "null" }]]) : name;
  }
  const { enclosing = [], count = { types: 0 } } = links;
  const isTooFar = enclosing.length > MAX_DEPTH || count.types++ > MAX_TYPES;
  if (!hasProperties(view) && (isTooFar || enclosing.includes(view))) {
    return [{ text: stringAt(view, "title") ?? "…" }];
  }
  return ownTypeText(view, { ...links, enclosing: [...enclosing, view], count });
}
