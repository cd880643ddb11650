import { mergedView } from "../../schema/merged.ts";
import { schemaExamples } from "../../schema/schema-examples.ts";
import { type JsonObject, objectAt, stringAt } from "../../source/json-value.ts";
import { inheritOrigin } from "../../source/origin.ts";
import { mediaOf } from "../openapi/apis.ts";
import { type BlockContext, historyOf, proseAt } from "./context.ts";
import { fieldOf, type RowStyle, rowsOf } from "./fields.ts";
import { nestingStyle } from "./nested-tables.ts";
import { hasProperties } from "./structure.ts";
import type { FieldTable, Parameter, Phrase } from "./types.ts";

export function parameterSchema(parameter: JsonObject): JsonObject | undefined {
  return objectAt(parameter, "schema") ?? objectAt(mediaOf(parameter)[0]?.[1], "schema");
}

/** How a parameter is written, where its author says so. */
function serialisationNotes(parameter: JsonObject): Phrase[] {
  const notes: Phrase[] = [];
  const style = stringAt(parameter, "style");
  if (style !== undefined) notes.push(["Style: ", { code: style }]);
  const { explode } = parameter;
  if (typeof explode === "boolean") notes.push(["Explode: ", { code: String(explode) }]);
  for (const [mediaType] of mediaOf(parameter)) notes.push(["Sent as ", { code: mediaType }]);
  if (parameter.allowEmptyValue === true) notes.push(["May be empty"]);
  if (parameter.allowReserved === true) notes.push(["Reserved characters are not escaped"]);
  return notes;
}

/** In a shortcode's block, an object parameter shows its own keys and nothing deeper. */
function shallowStyle(context: BlockContext): RowStyle {
  const plain: RowStyle = { formats: context.builder.settings.formats, tableId: () => undefined };
  const nested = (schema: JsonObject): FieldTable[] => {
    const view = mergedView(schema);
    return hasProperties(view) ? [{ shape: "fields", fields: rowsOf(view, plain, context) }] : [];
  };
  return { ...plain, nested };
}

export function parameterOf(
  name: string,
  parameter: JsonObject,
  role: "parameter" | "header",
  context: BlockContext,
): Parameter {
  const schema = parameterSchema(parameter) ?? {};
  const view = mergedView(schema);
  const style = context.references ? nestingStyle(context) : shallowStyle(context);
  const field = fieldOf(schema, style, context);
  const both = inheritOrigin({ ...view, ...parameter }, view, parameter);
  const own = context.builder.examples.ofParameter(parameter, role, name);
  return {
    ...field,
    name,
    required: both.required === true,
    deprecated: both.deprecated === true,
    description: proseAt(both, context),
    history: historyOf(both, context),
    constraints: [...(field.constraints ?? []), ...serialisationNotes(parameter)],
    examples: [...own, ...(field.examples ?? [])],
    example: own[0]?.value ?? schemaExamples(view)[0]?.value,
  };
}
