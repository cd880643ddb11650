import { flatten } from "../../schema/flatten.ts";
import { mergedView } from "../../schema/merged.ts";
import type { Excerpt } from "../../source/excerpt.ts";
import { type JsonObject, objectAt, sortedByKey, stringAt } from "../../source/json-value.ts";
import { headOf } from "../../source/origin.ts";
import type { EventType } from "../model.ts";
import { slug } from "../slug.ts";
import { type BlockContext, historyOf, place, proseAt } from "./context.ts";
import { discriminatorNotes, fieldOf, type RowStyle } from "./fields.ts";
import { tablesOf } from "./tables.ts";
import type { FieldTable, SchemaBlock } from "./types.ts";

function commonParts(schema: JsonObject, context: BlockContext) {
  const flat = flatten(schema);
  context.outline.addSchema(schema);
  return {
    span: headOf(schema),
    description: proseAt(flat, context),
    history: historyOf(flat, context),
  };
}

/** A definition that is not an object still needs its type and values shown. */
function valueTable(view: JsonObject, style: RowStyle, context: BlockContext): FieldTable {
  return {
    shape: "value",
    fields: [{ ...fieldOf(view, style, context), description: undefined }],
    notes: discriminatorNotes(view, style),
  };
}

/** `name` serves as the title of a schema that has none. */
export function definitionBlock(
  schema: JsonObject,
  name: string,
  outer: BlockContext,
): SchemaBlock {
  const flat = mergedView(schema);
  const title = stringAt(flat, "title") ?? name;
  const id = outer.outline.claim(`definition-${slug(title)}`, "definition", outer.span, [title]);
  const context = { ...outer, anchor: { id, title } };
  const { tables, style } = tablesOf(schema, context, { idPrefix: id, titles: [title] });
  const isObjectSchema =
    tables.length > 0 && flat.type !== "array" && tables[0]?.variant === undefined;
  // A definition is the best place to link to, even if an endpoint showed the schema first.
  context.builder.schemaUrls.set(schema, `${context.page.url}#${id}`);
  return {
    ...commonParts(schema, context),
    kind: "definition",
    id,
    title,
    collapsed: false,
    tables: isObjectSchema ? tables : [valueTable(flat, style, context), ...tables],
    examples: place(context.builder.examples.ofRootSchema(schema), schema, { id, title }, context),
  };
}

export interface EventOptions {
  /** Shows this example alone. */
  exampleName?: string;
  /** Is shown as the title, and gives the id, in place of the event's name. */
  name?: string;
  customTitle?: Excerpt;
}

export function eventBlock(
  event: EventType,
  outer: BlockContext,
  options: EventOptions,
): SchemaBlock {
  const { schema } = event;
  const title = options.name ?? event.name;
  const id = outer.outline.claim(slug(title), "event", outer.span, [title]);
  const context = { ...outer, anchor: { id, title } };
  const content = objectAt(flatten(schema), "properties", "content");
  const stateKey = objectAt(flatten(schema), "properties", "state_key");
  const examples = sortedByKey([...event.examples])
    .filter(([name]) => options.exampleName === undefined || name === options.exampleName)
    .map(([, example]) => example);
  if (options.customTitle) context.page.prose.push(options.customTitle);
  return {
    ...commonParts(schema, context),
    kind: "event",
    id,
    title,
    customTitle: options.customTitle,
    event: { isState: stateKey !== undefined, stateKey: proseAt(stateKey, context) },
    collapsed: context.builder.settings.collapsed,
    tables: content ? tablesOf(content, context, { idPrefix: id, titles: [title] }).tables : [],
    examples: place(examples, schema, { id, title }, context),
  };
}

/** The fields that all events of a kind share. */
export function fieldsBlock(schema: JsonObject, title: string, context: BlockContext): SchemaBlock {
  const { tables } = tablesOf(schema, context);
  return {
    ...commonParts(schema, context),
    kind: "fields",
    title,
    collapsed: context.builder.settings.collapsed,
    tables: tables.map((table, index) => (index === 0 ? { ...table, title: undefined } : table)),
    examples: [],
  };
}
