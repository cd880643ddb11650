import { extentOf } from "../source/extent.ts";
import {
  isContainer,
  isObject,
  type Json,
  type JsonContainer,
  type JsonObject,
  listAt,
  objectAt,
  objectEntries,
  typeName,
  valueAt,
} from "../source/json-value.ts";
import { headOf, setOrigin, valueSpan } from "../source/origin.ts";
import { sideTable } from "../source/side-table.ts";
import type { Span } from "../source/source-file.ts";
import { assertions } from "./assertions.ts";
import { type Direction, isSentIn } from "./direction.ts";
import { flatten } from "./flatten.ts";
import { hasShape, keywords, variantsOf } from "./keywords.ts";
import { recursionTarget } from "./recursion.ts";

export interface SchemaExample {
  value: Json;
  span: Span;
  isComposed: boolean;
}

/** The examples that a schema gives, or inherits through `allOf`. */
export function writtenExamples(schema: JsonObject): SchemaExample[] {
  const flat = flatten(schema);
  const { examples } = flat;
  if (Array.isArray(examples) && examples.length > 0) {
    return examples.map((value, index) => ({
      value,
      span: valueSpan(examples, index),
      isComposed: false,
    }));
  }
  const value = valueAt(flat, "example");
  return value === undefined
    ? []
    : [{ value, span: valueSpan(flat, "example"), isComposed: false }];
}

const composedValues = new WeakSet<JsonContainer>();

/** Whether a container was put together here, and not written by an author. */
export function isComposed(value: Json): boolean {
  return isContainer(value) && composedValues.has(value);
}

/** Shared schemas would otherwise compose an example that is exponential in their depth. */
const MAX_COMPOSED = { values: 1000, depth: 12, repeats: 20 };

/** `pattern` is left to the check, which has a limit on time. */
function fitsPlainly({ value, span }: SchemaExample, flat: JsonObject): boolean {
  const type = typeof value === "number" ? "number" : typeName(value);
  return Object.entries(flat).every(([name, constraint]) => {
    const [holds, keyword] = [assertions.get(name), keywords.get(name)];
    if (!holds || !keyword || name === "pattern" || !hasShape(constraint, keyword.shape))
      return true;
    return (keyword.appliesTo ?? type) !== type || holds({ value, span: () => span }, flat);
  });
}

/** A value that the schema itself gives, for a key that must not be left out. */
function impliedExample(flat: JsonObject): SchemaExample | undefined {
  const at = (holder: JsonContainer, key: string): SchemaExample[] => {
    const value = valueAt(holder, key);
    return value === undefined ? [] : [{ value, span: valueSpan(holder, key), isComposed: false }];
  };
  const given = [...at(flat, "const"), ...at(flat, "default"), ...at(listAt(flat, "enum"), "0")];
  return given.find((example) => fitsPlainly(example, flat));
}

/** An inherited example may not fit the heir, and is then passed over. */
function memberExample(
  schema: JsonObject,
  isRequired: boolean,
  direction: Direction | undefined,
): SchemaExample | undefined {
  const flat = flatten(schema);
  const target = recursionTarget(flat);
  const own = schemaExamples(flat, direction);
  const given = own.length === 0 && target ? writtenExamples(target) : own;
  const fitting = given.find((example) => example.isComposed || fitsPlainly(example, flat));
  if (fitting || (!isRequired && given.length === 0)) return fitting;
  const ofVariants = variantsOf(flat).flatMap((variant) => schemaExamples(variant, direction));
  return impliedExample(flat) ?? ofVariants[0];
}

type Member = [key: string, example: SchemaExample];

function composeItems(flat: JsonObject, direction: Direction | undefined): Member[] {
  const positional = listAt(flat, "prefixItems");
  const fewest = typeof flat.minItems === "number" ? flat.minItems : 0;
  const count = Math.max(positional.length, fewest, 1);
  if (count > MAX_COMPOSED.repeats || flat.maxItems === 0) return [];
  const members: Member[] = [];
  for (let index = 0; index < count; index++) {
    const schema = objectAt(positional[index] ?? flat.items);
    const example = schema && memberExample(schema, false, direction);
    const isRepeat = members.some(([, other]) => other.value === example?.value);
    if (!example || (flat.uniqueItems === true && isRepeat)) break;
    members.push([String(index), example]);
  }
  return members.length < fewest ? [] : members;
}

function composeProperties(flat: JsonObject, direction: Direction | undefined): Member[] {
  const required = listAt(flat, "required");
  const sent = objectEntries(flat, "properties").filter(([, schema]) =>
    isSentIn(schema, direction),
  );
  if (sent.every(([, schema]) => !memberExample(schema, false, direction))) return [];
  return sent.flatMap(([key, schema]): Member[] => {
    const example = memberExample(schema, required.includes(key), direction);
    return example ? [[key, example]] : [];
  });
}

/** Leaves out the composed members that would make the whole too large. */
function withinSize(members: Member[]): Member[] {
  let total = 0;
  return members.filter(([, { value, isComposed }]) => {
    if (!isComposed || !isContainer(value)) return true;
    const { values, depth } = extentOf(value);
    const fits = total + values <= MAX_COMPOSED.values && depth < MAX_COMPOSED.depth;
    if (fits) total += values;
    return fits;
  });
}

function compose(flat: JsonObject, direction: Direction | undefined): Json | undefined {
  const isList = isObject(flat.items) || Array.isArray(flat.prefixItems);
  const members = withinSize((isList ? composeItems : composeProperties)(flat, direction));
  if (members.length === 0) return undefined;
  const entries = members.map(([key, { value }]) => [key, value] as const);
  const composed = isList ? entries.map(([, value]) => value) : Object.fromEntries(entries);
  const places = new Map(members.map(([key, { span }]) => [key, { value: span }]));
  setOrigin(composed, { head: headOf(flat), member: (key) => places.get(key) });
  composedValues.add(composed);
  return composed;
}

const known = {
  request: sideTable<JsonObject, SchemaExample[]>(),
  response: sideTable<JsonObject, SchemaExample[]>(),
  either: sideTable<JsonObject, SchemaExample[]>(),
};

/**
 * The written examples, or else one composed from the first example of each property. A request's has
 * no `readOnly` key, and a response's no `writeOnly` one.
 */
export function schemaExamples(schema: JsonObject, direction?: Direction): SchemaExample[] {
  const table = known[direction ?? "either"];
  let examples = table.get(schema);
  if (!examples) {
    examples = writtenExamples(schema);
    const value = examples.length === 0 ? compose(flatten(schema), direction) : undefined;
    if (value !== undefined) examples = [{ value, span: headOf(schema), isComposed: true }];
    table.set(schema, examples);
  }
  return examples;
}

/** For a whole body or definition, where an object with no properties at all is shown as `{}`. */
export function rootExamples(schema: JsonObject, direction?: Direction): SchemaExample[] {
  const examples = schemaExamples(schema, direction);
  const flat = flatten(schema);
  const hasMembers = objectEntries(flat, "properties").length > 0 || variantsOf(flat).length > 0;
  if (examples.length > 0 || flat.type !== "object" || hasMembers) return examples;
  const empty = {};
  composedValues.add(empty);
  return [{ value: empty, span: headOf(schema), isComposed: true }];
}
