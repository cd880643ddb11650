import { flatten } from "../../schema/flatten.ts";
import { typesOf, variantsOf } from "../../schema/keywords.ts";
import { recursionTarget } from "../../schema/recursion.ts";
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
import type { TypeText } from "./types.ts";

/** What a type's name may link to. */
export interface TypeLinks {
  formats: Map<string, Link>;
  tableId(schema: JsonObject): string | undefined;
}

export function hasProperties(schema: JsonObject): boolean {
  return Object.keys(objectAt(schema, "properties") ?? {}).length > 0;
}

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
  const shapes = variantsOf(schema).filter(hasProperties);
  return shapes.length > 0
    ? anyOf(shapes.map((shape) => titled(shape, links)))
    : titled(schema, links);
}

function arrayType(schema: JsonObject, links: TypeLinks): TypeText {
  const items = objectAt(schema, "items");
  const positional = [...listAt(schema, "prefixItems"), ...listAt(schema, "items")].filter(
    isObject,
  );
  if (!items && positional.length === 0) return [{ text: "array" }];
  const tuple = positional.flatMap((item, index) => [
    { text: index === 0 ? "" : ", " },
    ...typeText(item, links),
  ]);
  return [
    { text: "[" },
    ...(items && positional.length === 0 ? typeText(items, links) : tuple),
    { text: "]" },
  ];
}

/** The types that a schema implies when it names none. */
function impliedTypes(schema: JsonObject): string[] {
  if (
    ["properties", "patternProperties", "additionalProperties"].some((key) => isObject(schema[key]))
  ) {
    return ["object"];
  }
  if (schema.items !== undefined) return ["array"];
  const values = schema.const === undefined ? listAt(schema, "enum") : [schema.const];
  return values.map(typeName);
}

export function typeText(schema: JsonObject, links: TypeLinks): TypeText {
  const target = recursionTarget(schema);
  if (target) {
    const [name] = titled(flatten(target), links);
    return [{ ...name, text: stringAt(flatten(target), "title") ?? "the enclosing type" }];
  }
  const declared = typesOf(schema);
  const types = declared.length > 0 ? declared : impliedTypes(schema);
  const variants = variantsOf(schema);
  if (types.length === 0) {
    return variants.length > 0
      ? anyOf(variants.map((variant) => typeText(variant, links)))
      : [{ text: "any" }];
  }
  return anyOf(
    types.map((type) => {
      if (type === "object") return objectType(schema, links);
      if (type === "array") return arrayType(schema, links);
      return type === "string" ? formatName(stringAt(schema, "format"), links) : [{ text: type }];
    }),
  );
}
