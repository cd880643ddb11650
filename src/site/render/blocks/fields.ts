import type { Element, ElementContent } from "hast";
import type { Json } from "../../../source/json-value.ts";
import type { Field, FieldTable, TypeText } from "../../../spec/blocks/types.ts";
import type { PageContext } from "../context.ts";
import { type Child, h } from "../h.ts";
import { historyNotes } from "./frame.ts";

export function typeText(type: TypeText, { links, page }: PageContext): Child[] {
  return type.map(({ text, href }) =>
    href ? h("a", { href: links.written(href, page.url) }, text) : text,
  );
}

function literal(value: Json): Element {
  return h("code", typeof value === "string" && value !== "" ? value : JSON.stringify(value));
}

function constraints({ values, default: fallback }: Field): Element | undefined {
  const sentences: Child[] = [];
  if (values?.length) {
    const list = values.flatMap((value, index) => [index > 0 ? ", " : "", literal(value)]);
    sentences.push(values.length > 1 ? "One of: " : "Allowed: ", list, ". ");
  }
  if (fallback !== undefined) sentences.push("Default: ", literal(fallback), ".");
  return sentences.length > 0 ? h("p.muted", sentences) : undefined;
}

/** A description of one paragraph needs no element of its own in a cell. */
function unwrapped(nodes: ElementContent[]): ElementContent[] {
  const [only] = nodes;
  const isParagraph = nodes.length === 1 && only?.type === "element" && only.tagName === "p";
  return isParagraph ? only.children : nodes;
}

function describe(field: Field, context: PageContext): Child[] {
  const variants = field.variants.map((variant) =>
    h("li", h("span.type", typeText(variant.type, context)), " ", describe(variant, context)),
  );
  return [
    unwrapped(context.prose(field.description)),
    constraints(field),
    variants.length > 0 ? h("ul.variants", variants) : undefined,
    historyNotes(field.history, context),
  ];
}

function nameOf({ name, pattern }: Field): Child {
  if (name !== undefined) return name;
  if (pattern === undefined) return h("i", "Other properties");
  return [h("i", "Matching "), pattern];
}

function row(field: Field, hasName: boolean, context: PageContext): Element {
  const flags = [
    field.required ? [" ", h("b.required", "Required")] : undefined,
    field.deprecated ? [" ", h("b.deprecated", "Deprecated")] : undefined,
  ];
  return h(
    "tr",
    hasName ? h("th", { scope: "row" }, nameOf(field)) : undefined,
    h("td.type", typeText(field.type, context), flags),
    h("td", describe(field, context)),
  );
}

export function fieldTable(table: FieldTable, context: PageContext): Element {
  const { id, title, shape, variant, fields } = table;
  const hasNames = shape === "fields";
  const choice = variant && h("span.chip", `Variant ${variant.number} of ${variant.of}`);
  return h(
    "table.fields",
    { id },
    title || choice ? h("caption", title, choice && [" ", choice]) : undefined,
    h(
      "tbody",
      fields.map((field) => row(field, hasNames, context)),
    ),
  );
}

export function fieldTables(tables: FieldTable[], context: PageContext): Element[] {
  return tables.map((table) => fieldTable(table, context));
}
