/** The parts of a schema that a page shows. A view is what `mergedView` gives. */
import { type Discriminator, discriminatorOf } from "../../schema/discriminator.ts";
import { asSchema } from "../../schema/keywords.ts";
import { choicesOf, conditionsOf, isSentIn, mergedView } from "../../schema/merged.ts";
import {
  isObject,
  type JsonObject,
  listAt,
  objectAt,
  objectEntries,
  sortedByKey,
} from "../../source/json-value.ts";
import { conditionPhrase } from "./conditions.ts";
import type { Direction, FieldTable, Phrase } from "./types.ts";

/** Which properties are shown, and in what order. */
export interface Selection {
  /** Leaves out what is not sent in this direction. */
  direction?: Direction;
  /** Keeps the author's order, in place of the alphabet's. */
  keepsOrder?: boolean;
}

export function propertiesOf(view: JsonObject, selection: Selection): [string, JsonObject][] {
  const { direction, keepsOrder } = selection;
  const written = Object.entries(objectAt(view, "properties") ?? {});
  const all = written.map(([name, member]): [string, JsonObject] => [name, asSchema(member) ?? {}]);
  const sent = direction ? all.filter(([, member]) => isSentIn(member, direction)) : all;
  return keepsOrder ? sent : sortedByKey(sent);
}

/** What applies to a value only on some condition. */
export interface Branch {
  /** Such as "`kind` is `bean`". */
  condition: Phrase;
  view: JsonObject;
}

/** Nested conditions are joined by "and". */
export function branchesOf(view: JsonObject, enclosing: JsonObject[] = []): Branch[] {
  const conditions = conditionsOf(view);
  if (conditions.length === 0 || enclosing.includes(view)) return [];
  return conditions.flatMap(({ when, schema }) => {
    const branch = { condition: conditionPhrase(when), view: mergedView(schema) };
    const inner = branchesOf(branch.view, [...enclosing, view]).map((each) => ({
      ...each,
      condition: [...branch.condition, " and ", ...each.condition],
    }));
    return [branch, ...inner];
  });
}

/** Whether it has properties to list, if only on some condition. */
export function hasProperties(view: JsonObject): boolean {
  const declares = (each: JsonObject) => Object.keys(objectAt(each, "properties") ?? {}).length > 0;
  return declares(view) || branchesOf(view).some((branch) => declares(branch.view));
}

/** The schemas of the items of a list, or of the members of a map. */
export function elementsOf(view: JsonObject): JsonObject[] {
  return [...mapMembersOf(view), ...itemsOf(view)];
}

function mapMembersOf(view: JsonObject): JsonObject[] {
  const patterned = sortedByKey(objectEntries(view, "patternProperties"));
  return [view.additionalProperties, ...patterned.map(([, member]) => member)].filter(isObject);
}

function itemsOf(view: JsonObject): JsonObject[] {
  return [...listAt(view, "prefixItems"), view.items].filter(isObject);
}

/** A schema directly inside another. */
export interface Inner {
  schema: JsonObject;
  /** The name of the property that it describes. */
  key?: string;
  variant?: FieldTable["variant"];
}

/** A schema that extends a base has the base's discriminator in its view, but selects nothing. */
export function ownDiscriminator(view: JsonObject): Discriminator | undefined {
  const discriminator = discriminatorOf(view);
  const isHeir = (schema: JsonObject) =>
    schema.discriminator === undefined && mergedView(schema).properties === view.properties;
  const selected = [...(discriminator?.mapping.values() ?? [])];
  return choicesOf(view).length === 0 && selected.some(isHeir) ? undefined : discriminator;
}

/** The members of every `oneOf` and `anyOf`, then the other schemas that a discriminator selects. */
export function alternativesOf(view: JsonObject): Inner[] {
  const groups = [{ view, condition: undefined }, ...branchesOf(view)].flatMap((branch) =>
    choicesOf(branch.view).map((choice) => ({ ...choice, condition: branch.condition })),
  );
  const members = groups.flatMap(({ keyword, variants, condition }, groupIndex) =>
    variants.map((schema, index): Inner => {
      const group = groups.length > 1 ? groupIndex + 1 : undefined;
      const variant = { number: index + 1, of: variants.length, keyword, group, condition };
      return { schema, variant: variants.length > 1 ? variant : undefined };
    }),
  );
  const listed = new Set([view, ...members.map(({ schema }) => mergedView(schema))]);
  const selected = new Set(ownDiscriminator(view)?.mapping.values());
  const heirs = [...selected].filter((schema) => !listed.has(mergedView(schema)));
  return [
    ...members,
    ...heirs.map((schema, index) => ({ schema, variant: { number: index + 1, of: heirs.length } })),
  ];
}

/** The order decides which of two tables with one title gets the plain id, so it must not change. */
export function innerSchemas(view: JsonObject, selection: Selection): Inner[] {
  const holders = [view, ...branchesOf(view).map((branch) => branch.view)];
  const properties = holders.flatMap((holder) => propertiesOf(holder, selection));
  return [
    ...mapMembersOf(view).map((schema) => ({ schema })),
    ...properties.map(([key, schema]) => ({ schema, key })),
    ...itemsOf(view).map((schema) => ({ schema })),
    ...alternativesOf(view),
  ];
}
