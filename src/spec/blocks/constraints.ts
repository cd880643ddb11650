/** What a schema asks of a value besides its type, in words. */
import { allValuesOf, choicesOf, mergedView } from "../../schema/merged.ts";
import { type JsonObject, objectAt } from "../../source/json-value.ts";
import { stringsAt } from "../openapi/operations.ts";
import { testPhrase } from "./conditions.ts";
import { literal, names, series } from "./phrase.ts";
import type { Phrase } from "./types.ts";

const LABELS = {
  minimum: "Minimum",
  exclusiveMinimum: "Greater than",
  maximum: "Maximum",
  exclusiveMaximum: "Less than",
  multipleOf: "Multiple of",
  minLength: "Min length",
  maxLength: "Max length",
  pattern: "Pattern",
  contentEncoding: "Encoding",
  contentMediaType: "Media type",
  minItems: "Min items",
  maxItems: "Max items",
  minContains: "Min matching items",
  maxContains: "Max matching items",
  minProperties: "Min properties",
  maxProperties: "Max properties",
};

/** Whether it is the schema `false`. */
export function allowsNothing(view: JsonObject): boolean {
  const negated = objectAt(view, "not");
  return view.not === true || (negated !== undefined && Object.keys(negated).length === 0);
}

function labelled(view: JsonObject): Phrase[] {
  return Object.entries(LABELS).flatMap(([keyword, label]) => {
    if (view[keyword] === undefined) return [];
    const others = allValuesOf(view, keyword).filter((value) => value !== view[keyword]);
    const values = [literal(view, keyword), ...others.map((_, index) => literal(others, index))];
    return [[`${label}: `, ...series(values, "and")]];
  });
}

/** A `oneOf` or `anyOf` whose members only require keys has nothing to show in a table. */
function requiredChoices(view: JsonObject): Phrase[] {
  return choicesOf(view).flatMap(({ keyword, variants }) => {
    const views = variants.map((variant) => mergedView(variant));
    const lists = views.map((variant) => stringsAt(variant, "required"));
    const isOnlyRequiring =
      views.every((variant) => variant.properties === undefined) &&
      lists.every((list) => list.length > 0);
    if (!isOnlyRequiring) return [];
    const choices = lists.flatMap((list, index) => [index > 0 ? "; " : "", ...names(list, "and")]);
    return [
      [keyword === "oneOf" ? "Needs exactly one of: " : "Needs at least one of: ", ...choices],
    ];
  });
}

function ownConstraints(view: JsonObject): Phrase[] {
  const phrases = [...labelled(view), ...requiredChoices(view)];
  if (view.uniqueItems === true) phrases.push(["Unique items"]);
  const contained = objectAt(view, "contains");
  if (contained) phrases.push(["Has an item where ", ...testPhrase(contained, false)]);
  const negated = objectAt(view, "not");
  if (negated && !allowsNothing(view)) phrases.push(["Only if ", ...testPhrase(negated, true)]);
  const keys = objectAt(view, "propertyNames");
  if (keys) phrases.push(["For each key, ", ...testPhrase(keys, false)]);
  const isClosed = view.additionalProperties === false || view.unevaluatedProperties === false;
  if (isClosed) phrases.push(["No other properties"]);
  return phrases;
}

/** Scalar items have no row of their own, so their constraints stand with the list's. */
export function constraintsOf(view: JsonObject): Phrase[] {
  const elements = { "Each item": view.items, "Each value": view.additionalProperties };
  const inner = Object.entries(elements).flatMap(([label, schema]) => {
    const element = mergedView(objectAt(schema) ?? {});
    const phrases = element.properties === undefined ? labelled(element) : [];
    return phrases.map(([first, ...rest]) => [`${label}, ${String(first).toLowerCase()}`, ...rest]);
  });
  return [...ownConstraints(view), ...inner];
}
