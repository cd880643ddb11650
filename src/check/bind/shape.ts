import { applicableSchemas, declaredNames, partsOf } from "../../schema/applicable.ts";
import { flatten } from "../../schema/flatten.ts";
import { validate } from "../../schema/validate.ts";
import {
  asText,
  isObject,
  type Json,
  type JsonObject,
  jsonEqual,
  listAt,
  objectAt,
  objectEntries,
  valueAt,
} from "../../source/json-value.ts";
import { headOf } from "../../source/origin.ts";
import { sideTable } from "../../source/side-table.ts";
import { nearest } from "../../source/suggest.ts";

const namesBySchema = sideTable<JsonObject, string[]>();

export function namesOf(schema: JsonObject): string[] {
  const names = namesBySchema.get(schema) ?? declaredNames(applicableSchemas([schema]));
  namesBySchema.set(schema, names);
  return names;
}

/** Such as `org.example.key` or `og:title`. */
export function isNamespaced(key: string): boolean {
  return /^[\w-]+([.:][\w-]+)+$/.test(key);
}

/** Such a key is required in one direction alone, so its absence says nothing. */
function isOneWay(schema: JsonObject, key: string): boolean {
  const member = objectAt(flatten(schema), "properties", key);
  return member?.readOnly === true || member?.writeOnly === true;
}

export interface Fit {
  value: Json;
  schema: JsonObject;
  /** How many of the value's keys the schema declares. */
  declared: number;
  /** How many look like a slip for a key that it declares. */
  misspelt: number;
  foreign: number;
  /** How many required keys are absent, not counting those that are misspelt. */
  lacking: number;
}

/**
 * How well a value's keys suit a schema. Types play no part, or a wrong one would hide itself.
 * A list is judged by its first item.
 */
export function fitOf(value: Json, schema: JsonObject): Fit {
  const items = Array.isArray(value) ? objectAt(flatten(schema), "items") : undefined;
  if (items) return { ...fitOf(listAt(value)[0] ?? null, items), value, schema };
  const keys = isObject(value) ? Object.keys(value) : [];
  const names = namesOf(schema);
  // A variant such as `name#fr` belongs with its plain key.
  const others = keys.filter((key) => !names.includes(key.replace(/#.*/, "")));
  const unused = others.length > 1 ? [] : names.filter((name) => !keys.includes(name));
  const meant = others.flatMap((key) => (key.length >= 4 ? (nearest(key, unused, 1) ?? []) : []));
  const isUnrelated = others.length === keys.length && meant.length === 0;
  const lacking = (isUnrelated ? [] : listAt(flatten(schema), "required")).filter(
    (name) => ![...keys, ...meant].includes(asText(name)) && !isOneWay(schema, asText(name)),
  );
  return {
    value,
    schema,
    declared: keys.length - others.length,
    misspelt: meant.length,
    foreign: Math.max(0, others.filter((key) => !isNamespaced(key)).length - meant.length),
    lacking: lacking.length,
  };
}

/** How many keys at any depth are declared, and how many are not although their neighbours are. */
export function deepFitOf(value: Json, schema: JsonObject): Pick<Fit, "declared" | "foreign"> {
  const counts = { declared: 0, foreign: 0 };
  for (const part of partsOf(value, [schema])) {
    const names = isObject(part.value) ? declaredNames(part.schemas) : [];
    if (names.length === 0) continue;
    for (const key of Object.keys(part.value ?? {})) {
      if (names.includes(key)) counts.declared++;
      else if (!isNamespaced(key)) counts.foreign++;
    }
  }
  return counts;
}

export function isPlausible({ declared, misspelt, foreign }: Fit): boolean {
  return declared > 0 && declared + misspelt >= 2 * foreign;
}

/** Any two objects may share one key, so it takes a second one, at any depth, to tell. */
export function sharesSeveralKeys({ value, schema, declared, misspelt }: Fit): boolean {
  return declared + misspelt > 1 || deepFitOf(value, schema).declared + misspelt > 1;
}

/** For a schema that the text points to. One key will do if nothing speaks against it. */
export function isConvincing(fit: Fit): boolean {
  return isPlausible(fit) && (fit.lacking === 0 || sharesSeveralKeys(fit));
}

/** Nobody forgets most of what is required: such an example shows a part on purpose. */
export function isExcerpt({ declared, misspelt, lacking }: Fit): boolean {
  return lacking > Math.max(1, declared + misspelt);
}

/** Of schemas that have an equal claim, the one that blames the author least. */
export function mildest<Choice extends { schema: JsonObject }>(
  value: Json,
  choices: Choice[],
): Choice | undefined {
  if (choices.length < 2) return choices[0];
  const faults = choices.map(
    ({ schema }) => validate(value, schema, { direction: "either" }).length,
  );
  return choices[faults.indexOf(Math.min(...faults))];
}

/** The same properties, or the same names in two files, as when one API is described twice. */
function saysTheSame(left: JsonObject, right: JsonObject): boolean {
  if (left === right || jsonEqual(flatten(left).properties, flatten(right).properties)) return true;
  const [names, others] = [namesOf(left), namesOf(right)];
  return (
    headOf(left).file !== headOf(right).file &&
    names.length === others.length &&
    names.every((name) => others.includes(name))
  );
}

/** How many members have the one value that their schema allows, as the `method` of a message may. */
function countTags({ value, schema }: Fit): number {
  return objectEntries(flatten(schema), "properties").filter(([key, member]) => {
    const [only, other] = member.const === undefined ? listAt(member, "enum") : [member.const];
    return only !== undefined && other === undefined && only === valueAt(value, key);
  }).length;
}

/** Those with the highest score. */
export function highest<Item>(items: Item[], score: (item: Item) => number): Item[] {
  if (items.length < 2) return items;
  const scores = items.map(score);
  const best = scores.reduce((most, each) => Math.max(most, each));
  return items.filter((_, index) => scores[index] === best);
}

/** The one fit that is better than all others. Schemas that say the same count as one. */
export function bestFit(fits: Fit[]): Fit | undefined {
  const tagged = highest(
    highest(fits, (fit) => fit.declared),
    countTags,
  );
  // Documents with one envelope differ only inside it.
  const best = highest(tagged, ({ value, schema }) => deepFitOf(value, schema).declared);
  const [first] = best;
  const isClear = first && best.every((rival) => saysTheSame(first.schema, rival.schema));
  return isClear ? mildest(first.value, best) : undefined;
}

export function clearWinner(fits: Fit[]): JsonObject | undefined {
  return bestFit(fits)?.schema;
}

/** The schemas that a file defines for others to refer to. */
export function definitionsOf(schema: JsonObject): JsonObject[] {
  return ["$defs", "definitions"].flatMap((keyword) =>
    objectEntries(schema, keyword).map(([, member]) => member),
  );
}
