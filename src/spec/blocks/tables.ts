/** The tables of a shortcode's block: one after another, for every object that a schema holds. */
import { flatten } from "../../schema/flatten.ts";
import { mergedView } from "../../schema/merged.ts";
import { recursionTarget } from "../../schema/recursion.ts";
import {
  isObject,
  type JsonObject,
  jsonEqual,
  objectAt,
  stringAt,
} from "../../source/json-value.ts";
import { headOf } from "../../source/origin.ts";
import type { ExampleUse } from "../data/data-examples.ts";
import type { Page } from "../model.ts";
import { slug } from "../slug.ts";
import { type BlockContext, noteProse } from "./context.ts";
import { notesOf, type RowStyle, rowsOf } from "./fields.ts";
import { hasProperties, innerSchemas } from "./structure.ts";
import { typeText } from "./type-text.ts";
import type { Direction, Field, FieldTable, TypeText } from "./types.ts";

interface Planned {
  view: JsonObject;
  path: string[];
  variant?: FieldTable["variant"];
  id?: string;
  /** A `$ref` that stayed in the model leads to it, so it needs an id even if it has no title. */
  isTarget?: boolean;
  /** An earlier block of the page shows it. */
  isAbove?: boolean;
}

/** Once a page has this many tables, a block links to those above it in place of repeating them. */
const MAX_REPEATING_TABLES = 1_500;

/** A table is compared with no more of the earlier ones that have its title and keys. */
const MAX_LOOKALIKES = 12;

const shownByPage = new WeakMap<Page, { count: number; ids: Map<JsonObject, string> }>();

const SHOWN_KEYS = [
  "title",
  "properties",
  "additionalProperties",
  "patternProperties",
  "required",
  "enum",
  "if",
  "then",
  "else",
];

function looksTheSame(left: JsonObject, right: JsonObject): boolean {
  return SHOWN_KEYS.every((key) => jsonEqual(left[key], right[key]));
}

/** Is the same for two schemas that look the same, and seldom for others. */
function outlineOf(view: JsonObject): string {
  return [
    stringAt(view, "title"),
    ...Object.keys(objectAt(view, "properties") ?? {}).sort(),
  ].join();
}

function isMap(view: JsonObject): boolean {
  const isDescribedOpenObject = view.additionalProperties === true && "description" in view;
  return (
    isObject(view.additionalProperties) || isObject(view.patternProperties) || isDescribedOpenObject
  );
}

function isScalar({ type, oneOf, anyOf }: JsonObject): boolean {
  return typeof type === "string" && type !== "object" && type !== "array" && !oneOf && !anyOf;
}

/** The objects that get a table, in order, and for each schema the table that shows it. */
function plan(
  root: JsonObject,
  direction: Direction | undefined,
  above: Map<JsonObject, string> | undefined,
  context: BlockContext,
): Map<JsonObject, Planned> {
  const byOutline = new Map<string, Planned[]>();
  const tableOf = new Map<JsonObject, Planned>();
  const seen = new Set<JsonObject>();
  const targets = new Set<JsonObject>();
  // A chain of references can be longer than the call stack is deep.
  const pending: (Omit<Planned, "view"> & { schema: JsonObject })[] = [{ schema: root, path: [] }];
  for (let next = pending.pop(); next; next = pending.pop()) {
    const { schema, path, variant } = next;
    const view = mergedView(schema);
    if (recursionTarget(flatten(schema))) targets.add(view);
    if (seen.has(view)) continue;
    seen.add(view);
    noteProse(view, context);
    if (isScalar(view)) continue;
    const id = above?.get(view);
    if (id !== undefined) {
      tableOf.set(view, { view, path, id, isAbove: true });
      continue;
    }
    if (hasProperties(view) || (view === root && isMap(view))) {
      const similar = byOutline.get(outlineOf(view)) ?? [];
      const twin = similar.find((table) => looksTheSame(table.view, view));
      const table = twin ?? { view, path, variant };
      if (!twin) byOutline.set(outlineOf(view), [...similar.slice(-MAX_LOOKALIKES), table]);
      tableOf.set(view, table);
    }
    for (const inner of innerSchemas(view, { direction }).reverse()) {
      const keys = inner.key === undefined ? path : [...path.slice(-3), inner.key];
      pending.push({ schema: inner.schema, variant: inner.variant, path: keys });
    }
  }
  for (const [view, table] of tableOf) table.isTarget ||= targets.has(view);
  return tableOf;
}

export interface Tables {
  tables: FieldTable[];
  /** The type of the whole, linked to its tables. */
  type(): TypeText;
  style: RowStyle;
}

/** The block that tables are in. */
export interface TableOwner {
  idPrefix: string;
  titles: string[];
  /** Where in an exchange a body stands. */
  use?: ExampleUse;
  /** Leaves out the properties that are not sent in this direction. */
  direction?: Direction;
}

function tableOfPlan(planned: Planned, style: RowStyle, context: BlockContext): FieldTable {
  const { view, id, variant, path } = planned;
  let rows: Field[] | undefined;
  return {
    id,
    variant,
    shape: hasProperties(view) ? "fields" : "value",
    title: stringAt(view, "title"),
    path: path.length > 0 ? path.join(".") : undefined,
    // A check needs only the ids.
    get fields() {
      rows ??= rowsOf(view, style, context);
      return rows;
    },
    get notes() {
      return notesOf(view, style);
    },
  };
}

/** Without an owner, the tables get no ids. */
export function tablesOf(schema: JsonObject, context: BlockContext, owner?: TableOwner): Tables {
  const root = mergedView(schema);
  const shown = shownByPage.get(context.page) ?? { count: 0, ids: new Map() };
  shownByPage.set(context.page, shown);
  const above = shown.count > MAX_REPEATING_TABLES ? shown.ids : undefined;
  const tableOf = plan(root, owner?.direction, above, context);
  const planned = [...new Set(tableOf.values())].filter((table) => !table.isAbove);
  shown.count += planned.length;
  for (const table of planned) {
    const { view, isTarget } = table;
    const title = stringAt(view, "title") ?? (isTarget || above ? "object" : undefined);
    if (!owner || title === undefined || !hasProperties(view)) continue;
    const wanted = `${owner.idPrefix}_${slug(title)}`;
    table.id = context.outline.claim(wanted, "table", headOf(view), [...owner.titles, title]);
    if (!shown.ids.has(view)) shown.ids.set(view, table.id);
  }
  const style: RowStyle = {
    formats: context.builder.settings.formats,
    direction: owner?.direction,
    tableId: (view) => tableOf.get(view)?.id,
  };
  const tables = planned.map((table) => tableOfPlan(table, style, context));
  return { tables, type: () => typeText(root, style), style };
}
