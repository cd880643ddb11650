/** The keywords that judge a value by themselves, with no schema inside them. */
import { jsonText } from "../source/json-text.ts";
import { isObject, type Json, type JsonObject, listAt, typeName } from "../source/json-value.ts";
import { compareNumbers, isMultiple, isSameValue, type Written, writtenAt } from "./decimal.ts";
import { compilePattern, typesOf } from "./keywords.ts";

/** Called only with a well-formed keyword, and a value of the type that it applies to. */
type Assertion = (instance: Written, schema: JsonObject) => boolean;

export function hasType(value: Json, types: string[]): boolean {
  return types.includes(typeName(value)) || (typeof value === "number" && types.includes("number"));
}

function sizeOf(value: Json): number {
  if (typeof value === "string") return [...value].length;
  return isObject(value) ? Object.keys(value).length : listAt(value).length;
}

function hasNoRepeats({ value }: Written): boolean {
  const items = listAt(value);
  // Equal items have one text once it is parsed again, so only those need comparing.
  const alike = new Map<string, Written[]>();
  return items.every((item, index) => {
    const text = JSON.stringify(JSON.parse(jsonText(item, { sortKeys: true })));
    const written = writtenAt(items, index);
    const others = alike.get(text) ?? [];
    alike.set(text, [...others, written]);
    return !others.some((other) => isSameValue(other, written));
  });
}

function isListed(instance: Written, schema: JsonObject): boolean {
  const values = listAt(schema.enum);
  if (typeof instance.value === "string") return values.includes(instance.value);
  return values.some((_, index) => isSameValue(instance, writtenAt(values, index)));
}

function bound(keyword: string, holds: (order: number) => boolean): [string, Assertion] {
  return [
    keyword,
    (instance, schema) => holds(compareNumbers(instance, writtenAt(schema, keyword))),
  ];
}

function sizes(noun: string): [string, Assertion][] {
  return [
    [`min${noun}`, ({ value }, schema) => sizeOf(value) >= Number(schema[`min${noun}`])],
    [`max${noun}`, ({ value }, schema) => sizeOf(value) <= Number(schema[`max${noun}`])],
  ];
}

export const assertions = new Map<string, Assertion>([
  ["type", ({ value }, schema) => hasType(value, typesOf(schema))],
  ["const", (instance, schema) => isSameValue(instance, writtenAt(schema, "const"))],
  ["enum", isListed],
  bound("minimum", (order) => order >= 0),
  bound("maximum", (order) => order <= 0),
  bound("exclusiveMinimum", (order) => order > 0),
  bound("exclusiveMaximum", (order) => order < 0),
  ["multipleOf", (instance, schema) => isMultiple(instance, writtenAt(schema, "multipleOf"))],
  ...sizes("Length"),
  ...sizes("Items"),
  ...sizes("Properties"),
  ["pattern", ({ value }, { pattern }) => !!compilePattern(String(pattern))?.test(String(value))],
  ["uniqueItems", (instance, { uniqueItems }) => !uniqueItems || hasNoRepeats(instance)],
]);
