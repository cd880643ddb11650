/** The tables of a generated page: each object's under the row that holds it, and named ones as links. */
import { mergedView } from "../../schema/merged.ts";
import { type JsonObject, stringAt } from "../../source/json-value.ts";
import { type BlockContext, proseAt } from "./context.ts";
import { notesOf, type RowStyle, rowsOf } from "./fields.ts";
import { alternativesOf, elementsOf, hasProperties } from "./structure.ts";
import type { Direction, FieldTable } from "./types.ts";

export function nestingStyle(context: BlockContext, direction?: Direction): RowStyle {
  const style: RowStyle = {
    formats: context.builder.settings.formats,
    direction,
    keepsOrder: true,
    tableId: () => undefined,
    reference: (view) => context.references?.schema(view),
    nested: (schema) => nestedTables(schema, style, context),
  };
  return style;
}

/** The tables of a view itself, even if it is a named one. */
export function ownTables(view: JsonObject, style: RowStyle, context: BlockContext): FieldTable[] {
  const variants = alternativesOf(view).flatMap(({ schema, variant }) => {
    const member = mergedView(schema);
    const description = style.reference?.(member) ? undefined : proseAt(member, context);
    return nestedTables(schema, style, context).map((table, index) =>
      // The members of a choice within a choice stay together under their own numbers.
      index === 0 && !table.variant ? { ...table, variant, description } : table,
    );
  });
  if (!hasProperties(view)) {
    const elements = elementsOf(view).flatMap((schema) => nestedTables(schema, style, context));
    return [...elements, ...variants];
  }
  const fields = rowsOf(view, style, context);
  const title = stringAt(view, "title");
  return [{ shape: "fields", title, fields, notes: notesOf(view, style) }, ...variants];
}

/** It ends, because every loop of schemas passes through a named one. */
export function nestedTables(
  schema: JsonObject,
  style: RowStyle,
  context: BlockContext,
): FieldTable[] {
  const view = mergedView(schema);
  const reference = style.reference?.(view);
  if (!reference) return ownTables(view, style, context);
  return [{ shape: "fields", title: reference.name, reference, fields: [] }];
}
