import { flatten } from "../../schema/flatten.ts";
import { variantsOf } from "../../schema/keywords.ts";
import { recursionTarget } from "../../schema/recursion.ts";
import {
  isObject,
  type JsonObject,
  jsonEqual,
  listAt,
  objectEntries,
  sortedByKey,
  stringAt,
} from "../../source/json-value.ts";
import { headOf } from "../../source/origin.ts";
import { slug } from "../slug.ts";
import { type BlockContext, noteProse } from "./context.ts";
import { rowsOf } from "./fields.ts";
import { hasProperties, type TypeLinks, typeText } from "./type-text.ts";
import type { Field, FieldTable, TypeText } from "./types.ts";

interface Planned {
  schema: JsonObject;
  variant?: FieldTable["variant"];
  id?: string;
  isRecursive?: boolean;
}

const SHOWN_KEYS = [
  "title",
  "properties",
  "additionalProperties",
  "patternProperties",
  "required",
  "enum",
];

function looksTheSame(left: JsonObject, right: JsonObject): boolean {
  return SHOWN_KEYS.every((key) => jsonEqual(left[key], right[key]));
}

function isMap(schema: JsonObject): boolean {
  const isDescribedOpenObject = schema.additionalProperties === true && "description" in schema;
  return (
    isObject(schema.additionalProperties) ||
    isObject(schema.patternProperties) ||
    isDescribedOpenObject
  );
}

function isScalar({ type, oneOf, anyOf }: JsonObject): boolean {
  return typeof type === "string" && type !== "object" && type !== "array" && !oneOf && !anyOf;
}

/** The objects that get a table, in order, and for each schema the table that shows it. */
function plan(root: JsonObject, context: BlockContext): Map<JsonObject, Planned> {
  const tables: Planned[] = [];
  const tableOf = new Map<JsonObject, Planned>();
  const seen = new Set<JsonObject>();
  const visit = (schema: JsonObject, variant?: Planned["variant"]): void => {
    if (seen.has(schema)) return;
    seen.add(schema);
    noteProse(schema, context);
    if (isScalar(schema)) return;
    const target = recursionTarget(schema);
    if (target) {
      visit(flatten(target));
      const table = tableOf.get(flatten(target));
      if (table) table.isRecursive = true;
    }
    if (hasProperties(schema) || (schema === root && isMap(schema))) {
      const twin = tables.find((table) => looksTheSame(table.schema, schema));
      const table = twin ?? { schema, variant };
      if (!twin) tables.push(table);
      tableOf.set(schema, table);
    }
    const members = (keyword: string) =>
      sortedByKey(objectEntries(schema, keyword)).map(([, member]) => member);
    const nested = [
      schema.additionalProperties,
      ...members("patternProperties"),
      ...members("properties"),
      ...listAt(schema, "prefixItems"),
      ...[schema.items].flat(),
    ];
    for (const member of nested) if (isObject(member)) visit(member);
    const variants = variantsOf(schema);
    variants.forEach((member, index) => {
      visit(member, variants.length > 1 ? { number: index + 1, of: variants.length } : undefined);
    });
  };
  visit(root);
  return tableOf;
}

export interface Tables {
  tables: FieldTable[];
  /** The type of the whole, linked to its tables. */
  type(): TypeText;
}

/** `owner` is the block that the tables are in. Without one they get no ids. */
export function tablesOf(
  schema: JsonObject,
  context: BlockContext,
  owner?: { idPrefix: string; titles: string[] },
): Tables {
  const root = flatten(schema);
  const tableOf = plan(root, context);
  const planned = [...new Set(tableOf.values())];
  for (const table of planned) {
    // A recursive type needs something to link to, even if it has no title.
    const title = stringAt(table.schema, "title") ?? (table.isRecursive ? "object" : undefined);
    if (!owner || title === undefined || !hasProperties(table.schema)) continue;
    const wanted = `${owner.idPrefix}_${slug(title)}`;
    table.id = context.outline.claim(wanted, "table", headOf(table.schema), [
      ...owner.titles,
      title,
    ]);
  }
  const links: TypeLinks = {
    formats: context.builder.settings.formats,
    tableId: (member) => tableOf.get(member)?.id,
  };
  const tables = planned.map(({ schema: shown, id, variant }): FieldTable => {
    let rows: Field[] | undefined;
    return {
      id,
      variant,
      shape: hasProperties(shown) ? "fields" : "value",
      title: stringAt(shown, "title"),
      // A check needs only the ids.
      get fields() {
        rows ??= rowsOf(shown, links, context);
        return rows;
      },
    };
  });
  return { tables, type: () => typeText(root, links) };
}
