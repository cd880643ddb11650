import { applicableSchemas, declaredNames } from "../../schema/applicable.ts";
import { flatten } from "../../schema/flatten.ts";
import {
  asText,
  isObject,
  type Json,
  type JsonObject,
  jsonEqual,
  listAt,
} from "../../source/json-value.ts";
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

export interface Fit {
  schema: JsonObject;
  /** How many of the value's keys the schema declares. */
  declared: number;
  /** How many look like a slip for a key that it declares. */
  misspelt: number;
  foreign: number;
  /** How many required keys are absent, not counting those that are misspelt. */
  lacking: number;
}

/** How well a value's keys suit a schema. Types play no part, or a wrong one would hide itself. */
export function fitOf(value: Json, schema: JsonObject): Fit {
  const keys = isObject(value) ? Object.keys(value) : [];
  const names = namesOf(schema);
  // A variant such as `name#fr` belongs with its plain key.
  const others = keys.filter((key) => !names.includes(key.replace(/#.*/, "")));
  const unused = others.length > 1 ? [] : names.filter((name) => !keys.includes(name));
  const meant = others.flatMap((key) => (key.length >= 4 ? (nearest(key, unused, 1) ?? []) : []));
  const isUnrelated = others.length === keys.length && meant.length === 0;
  const lacking = (isUnrelated ? [] : listAt(flatten(schema), "required")).filter(
    (name) => ![...keys, ...meant].includes(asText(name)),
  );
  return {
    schema,
    declared: keys.length - others.length,
    misspelt: meant.length,
    foreign: Math.max(0, others.filter((key) => !isNamespaced(key)).length - meant.length),
    lacking: lacking.length,
  };
}

/** The one fit that is better than all others. Schemas that say the same count as one. */
export function clearWinner(fits: Fit[]): JsonObject | undefined {
  const most = Math.max(...fits.map((fit) => fit.declared));
  const [best, ...rivals] = fits.filter((fit) => fit.declared === most).map((fit) => fit.schema);
  const isSame = (rival: JsonObject): boolean =>
    best !== undefined && jsonEqual(flatten(rival).properties, flatten(best).properties);
  return rivals.every(isSame) ? best : undefined;
}
