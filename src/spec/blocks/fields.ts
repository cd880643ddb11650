import { flatten } from "../../schema/flatten.ts";
import { variantsOf } from "../../schema/keywords.ts";
import { mergedView } from "../../schema/merged.ts";
import { recursionTarget } from "../../schema/recursion.ts";
import { writtenExamples } from "../../schema/schema-examples.ts";
import {
  isObject,
  type Json,
  type JsonObject,
  objectAt,
  objectEntries,
  sortedByKey,
  stringAt,
} from "../../source/json-value.ts";
import { setOrigin, valueSpan } from "../../source/origin.ts";
import type { DataExample } from "../example.ts";
import { stringsAt } from "../openapi/operations.ts";
import { constraintsOf } from "./constraints.ts";
import { type BlockContext, historyOf, place, proseAt } from "./context.ts";
import { literalText, names, series } from "./phrase.ts";
import {
  type Branch,
  branchesOf,
  hasProperties,
  ownDiscriminator,
  propertiesOf,
  type Selection,
} from "./structure.ts";
import { type TypeLinks, typeText } from "./type-text.ts";
import type { Field, FieldTable, Phrase } from "./types.ts";

/** How the rows of one body or definition are made. */
export interface RowStyle extends TypeLinks, Selection {
  /** The tables to put under the row of a schema. */
  nested?(schema: JsonObject): FieldTable[];
  /** How many lists of variants the row is inside. */
  variantDepth?: number;
}

const MAX_VARIANT_DEPTH = 3;

/** A named schema's description is repeated where it is used only if it is this short. */
const SHORT_DESCRIPTION = 240;

function elementOf(view: JsonObject, keyword: string): JsonObject | undefined {
  const element = objectAt(view, keyword);
  return element && mergedView(element);
}

function saysMoreThanType(view: JsonObject): boolean {
  const hasWords = ["description", "enum", "const", "format"].some((key) => key in view);
  return (
    hasWords ||
    (!hasProperties(view) && view.required === undefined && constraintsOf(view).length > 0)
  );
}

/** Choices may sit on the value itself, or on the items or members of a list or map. */
function describedVariants(view: JsonObject, style: RowStyle): JsonObject[] {
  // What is behind a link may lead back here, and would be described without end.
  const isNear = (schema: JsonObject) => !recursionTarget(flatten(schema));
  const elements = [view.items, view.additionalProperties]
    .filter(isObject)
    .filter(isNear)
    .map((element) => mergedView(element))
    .filter((element) => !style.reference?.(element));
  const variants = [view, ...elements]
    .flatMap(variantsOf)
    .filter(isNear)
    // A nested table describes its own variant.
    .filter((variant) => !style.nested || !hasProperties(mergedView(variant)));
  return variants.some((variant) => saysMoreThanType(mergedView(variant))) ? variants : [];
}

function valuesOf(view: JsonObject): Json[] | undefined {
  if (view.const === undefined) return Array.isArray(view.enum) ? view.enum : undefined;
  const values = [view.const];
  const span = valueSpan(view, "const");
  setOrigin(values, { head: span, member: () => ({ value: span }) });
  return values;
}

function accessOf(view: JsonObject): Field["access"] {
  if (view.readOnly === true) return "read-only";
  return view.writeOnly === true ? "write-only" : undefined;
}

function checkedExamples(view: JsonObject, context: BlockContext): DataExample[] {
  const spans = writtenExamples(view).map((example) => example.span);
  if (view.default !== undefined) spans.push(valueSpan(view, "default"));
  const examples = spans.flatMap((span) => context.builder.examples.at(span));
  return context.anchor ? place(examples, undefined, context.anchor, context) : examples;
}

/** What a row says of a schema that it does not merely link to. */
export function detailsOf(view: JsonObject, style: RowStyle, context: BlockContext) {
  const items = elementOf(view, "items");
  const { variantDepth = 0 } = style;
  const inner = { ...style, nested: style.nested && (() => []), variantDepth: variantDepth + 1 };
  const ownItems = items && !style.reference?.(items) ? items : {};
  const format = stringAt(view, "format") ?? stringAt(ownItems, "format");
  return {
    values: valuesOf(view) ?? valuesOf(ownItems),
    format: format !== undefined && style.formats.has(format) ? undefined : format,
    // An object's own table has its constraints.
    constraints: hasProperties(view) ? [] : constraintsOf(view),
    examples: checkedExamples(view, context),
    variants:
      variantDepth < MAX_VARIANT_DEPTH
        ? describedVariants(view, style).map((variant) => fieldOf(variant, inner, context))
        : [],
  };
}

export function fieldOf(schema: JsonObject, style: RowStyle, context: BlockContext): Field {
  const view = mergedView(schema);
  const reference = style.reference?.(view);
  const description = proseAt(view, context);
  const isRepeated =
    reference?.description === description?.text &&
    (description?.text.length ?? 0) > SHORT_DESCRIPTION;
  return {
    type: typeText(schema, style),
    required: view.required === true,
    deprecated: view.deprecated === true,
    access: accessOf(view),
    description: isRepeated ? undefined : description,
    default: view.default,
    defaultText: view.default === undefined ? undefined : literalText(view, "default"),
    history: historyOf(view, context),
    nested: style.nested?.(schema),
    ...(reference ? { variants: [] } : detailsOf(view, style, context)),
  };
}

function propertyRows(view: JsonObject, style: RowStyle, context: BlockContext): Field[] {
  const required = new Set(stringsAt(view, "required"));
  return propertiesOf(view, style).map(([name, member]) => {
    const field = fieldOf(member, style, context);
    return { ...field, name, required: field.required || required.has(name) };
  });
}

/** A key that is required without being described still gets a row. */
function bareRow(name: string): Field {
  const history = { changes: [] };
  const type = [{ text: "any" }];
  return { name, type, required: false, deprecated: false, history, variants: [] };
}

/** A condition's properties get rows of their own. What it only requires is noted on the key's row. */
function addBranch(rows: Field[], branch: Branch, style: RowStyle, context: BlockContext): void {
  const { condition, view } = branch;
  const rowNamed = (name: string | undefined) => rows.find((row) => row.name === name);
  for (const row of propertyRows(view, style, context)) {
    const isUntyped = row.type.length === 1 && row.type[0]?.text === "any";
    const type = (isUntyped && rowNamed(row.name)?.type) || row.type;
    const last = rows.findLastIndex((other) => other.name === row.name);
    rows.splice(last === -1 ? rows.length : last + 1, 0, { ...row, type, condition });
  }
  for (const name of stringsAt(view, "required")) {
    if (Object.hasOwn(objectAt(view, "properties") ?? {}, name)) continue;
    const row = rowNamed(name) ?? bareRow(name);
    if (!rows.includes(row)) rows.push(row);
    row.constraints = [["Required when ", ...condition], ...(row.constraints ?? [])];
  }
}

/** One row a property, then one for each pattern and one for all others. */
export function rowsOf(view: JsonObject, style: RowStyle, context: BlockContext): Field[] {
  if (!hasProperties(view)) return [fieldOf(view, style, context)];
  const rows = propertyRows(view, style, context);
  for (const branch of branchesOf(view)) addBranch(rows, branch, style, context);
  const patterned = sortedByKey(objectEntries(view, "patternProperties")).map(
    ([pattern, member]) => ({ ...fieldOf(member, style, context), pattern }),
  );
  const others = objectAt(view, "additionalProperties");
  return [...rows, ...patterned, ...(others ? [fieldOf(others, style, context)] : [])];
}

/** Which value of a discriminator selects which schema. */
export function discriminatorNotes(view: JsonObject, links: TypeLinks): Phrase[] {
  const discriminator = ownDiscriminator(view);
  if (!discriminator) return [];
  const { propertyName, mapping, fallback } = discriminator;
  const cases = [...mapping].map(([code, schema]): Phrase => {
    return [{ code }, " for ", ...typeText(schema, links)];
  });
  if (fallback) cases.push(["anything else for ", ...typeText(fallback, links)]);
  const subject = [{ code: propertyName }, " selects the variant"];
  return [cases.length > 0 ? [...subject, ": ", ...series(cases, "or")] : subject];
}

/** What holds for an object as a whole. */
export function notesOf(view: JsonObject, links: TypeLinks): Phrase[] {
  if (!hasProperties(view)) return [];
  const declared = objectAt(view, "properties") ?? {};
  const undescribed = stringsAt(view, "required").filter((key) => !Object.hasOwn(declared, key));
  const conditional = branchesOf(view).flatMap(({ condition, view: branch }) =>
    constraintsOf(branch).map((phrase) => [...phrase, ", when ", ...condition]),
  );
  return [
    ...(undescribed.length > 0 ? [["Also requires ", ...names(undescribed, "and")]] : []),
    ...constraintsOf(view),
    ...conditional,
    ...discriminatorNotes(view, links),
  ];
}
