import type { Element, ElementContent } from "hast";
import type { Field, FieldTable, Reference } from "../../../spec/blocks/types.ts";
import type { PageContext } from "../context.ts";
import { type Child, h } from "../h.ts";
import { factsOf, failuresOf } from "./field-facts.ts";
import { historyNotes, holdsFailure } from "./frame.ts";
import { hrefOf, phrase, statements } from "./phrase.ts";

type Variant = NonNullable<FieldTable["variant"]>;

/** A body with so few fields only wraps what matters, which therefore starts open. */
const ENVELOPE_FIELDS = 3;

const CHOICE_LABELS = { oneOf: "One of", anyOf: "Any of" };
const ACCESS_LABELS = { "read-only": "Read-only", "write-only": "Write-only" };

/** A description of one paragraph needs no element of its own in a cell. */
function unwrapped(nodes: ElementContent[]): ElementContent[] {
  const [only] = nodes;
  const isParagraph = nodes.length === 1 && only?.type === "element" && only.tagName === "p";
  return isParagraph ? only.children : nodes;
}

export function typeAndFlags(field: Field, context: PageContext): Child[] {
  const { type, format, required, deprecated, access } = field;
  return [
    phrase(type, context),
    format && ` (${format})`,
    required ? [" ", h("b.required", "Required")] : undefined,
    deprecated ? [" ", h("b.deprecated", "Deprecated")] : undefined,
    access && [" ", h("b.access", ACCESS_LABELS[access])],
  ];
}

/** All that is said of a field besides its description. */
export function particulars(field: Field, context: PageContext): Child[] {
  const variants = field.variants.map((variant) =>
    h("li", h("span.type", typeAndFlags(variant, context)), " ", describe(variant, context)),
  );
  // A shortcode's block has the examples of its properties in the one that follows it.
  const showsExamples = context.page.api !== undefined || "example" in field;
  return [
    statements(factsOf(field, showsExamples), context),
    variants.length > 0 ? h("ul.variants", variants) : undefined,
    historyNotes(field.history, context),
    failuresOf(field, context),
  ];
}

function describe(field: Field, context: PageContext): Child[] {
  return [
    field.condition && h("p.condition", "When ", phrase(field.condition, context), ":"),
    unwrapped(context.prose(field.description)),
    particulars(field, context),
  ];
}

function nameOf({ name, pattern }: Field): Child {
  if (name !== undefined) return name;
  if (pattern === undefined) return h("i", "Other properties");
  return [h("i", "Matching "), pattern];
}

/** A link to what is shown elsewhere, which the browser replaces by the thing itself. */
export function embed({ name, url }: Reference, context: PageContext): Element {
  return h("div.embed", h("a", { href: hrefOf(url, context) }, `See ${name}`));
}

function fold(
  className: string,
  label: Child,
  content: Child[],
  context: PageContext,
  isOpen = false,
): Element {
  const element = h("details", { className }, h("summary", label), content);
  element.properties.open = isOpen || holdsFailure(element, context);
  return element;
}

function tablesUnderRow(field: Field, isOpen: boolean, context: PageContext): Child {
  const { nested: tables = [], variants } = field;
  const [first] = tables;
  if (!first) return undefined;
  const content = nestedTables(tables, context, variants.length > 0 ? "rest" : undefined);
  if (first.variant) return content;
  const count = first.fields.length;
  const label = first.reference ? "Details" : `${count} ${count === 1 ? "field" : "fields"}`;
  return fold("nested", label, content, context, isOpen);
}

function row(field: Field, hasName: boolean, isOpen: boolean, context: PageContext): Element {
  return h(
    "tr",
    { className: field.access },
    hasName ? h("th", { scope: "row" }, nameOf(field)) : undefined,
    h("td.type", typeAndFlags(field, context)),
    h("td", describe(field, context), tablesUnderRow(field, isOpen, context)),
  );
}

function variantChip({ number, of, group, condition }: Variant, context: PageContext): Element {
  const label = group ? `Choice ${group}, variant` : "Variant";
  return h(
    "span.chip",
    `${label} ${number} of ${of}`,
    condition && [", when ", phrase(condition, context)],
  );
}

function table(
  { id, shape, fields, notes }: FieldTable,
  caption: Child,
  context: PageContext,
  isBody = false,
): Child[] {
  const isEnvelope = isBody && fields.length <= ENVELOPE_FIELDS;
  const payload = isEnvelope ? fields.find(({ nested }) => nested?.length) : undefined;
  const rows = fields.map((field) => row(field, shape === "fields", field === payload, context));
  return [
    h("table.fields", { id }, caption && h("caption", caption), h("tbody", rows)),
    statements(notes, context),
  ];
}

export function fieldTable(shown: FieldTable, context: PageContext): Child[] {
  const { title, path, variant } = shown;
  const name = title ?? (path && h("code", path));
  const chip = variant && variantChip(variant, context);
  return table(shown, name || chip ? [name, chip && [" ", chip]] : undefined, context);
}

/** The tables of a shortcode's block. */
export function fieldTables(tables: FieldTable[], context: PageContext): Child[] {
  return tables.map((each) => fieldTable(each, context));
}

const MAX_LABEL_FIELDS = 3;

/** An untitled variant is best known by its first fields. */
function variantLabel({ fields }: FieldTable, { number }: Variant): string {
  const names = fields.flatMap(({ name }) => name ?? []);
  if (names.length === 0) return `Variant ${number}`;
  const shown =
    names.length > MAX_LABEL_FIELDS ? [...names.slice(0, MAX_LABEL_FIELDS), "…"] : names;
  return `Variant ${number}: ${shown.join(", ")}`;
}

function choiceLabel({ keyword, condition, group = 1 }: Variant, context: PageContext): Element {
  const label = CHOICE_LABELS[keyword ?? "oneOf"];
  const text = group > 1 && !condition ? `And ${label.toLowerCase()}` : label;
  return h("p.choice", text, condition && [", when ", phrase(condition, context)]);
}

/**
 * The tables of one value on a generated page. In a whole body or schema, the first variant starts open.
 * The `rest` of a choice follows the variants that its row has listed.
 */
export function nestedTables(
  tables: FieldTable[],
  context: PageContext,
  place?: "body" | "schema" | "rest",
): Child[] {
  return tables.map((each, index) => {
    const { reference, variant, title, description } = each;
    const content = reference
      ? [embed(reference, context)]
      : table(each, undefined, context, place === "body");
    if (!variant) return content;
    const previous = tables[index - 1]?.variant;
    const startsChoice =
      !previous || previous.group !== variant.group || previous.number >= variant.number;
    const goesOn = place === "rest" && index === 0 && !variant.group && !variant.condition;
    const heading = goesOn ? h("p.choice", "Or") : choiceLabel(variant, context);
    const label = title ?? variantLabel(each, variant);
    return [
      startsChoice ? heading : undefined,
      fold(
        "variant",
        label,
        [context.prose(description), content],
        context,
        (place === "body" || place === "schema") && startsChoice,
      ),
    ];
  });
}
