/** Respells one schema object of an earlier dialect as JSON Schema 2020-12, keeping its positions. */
import { type Json, type JsonObject, listAt, objectAt } from "../../source/json-value.ts";
import { headOf, inheritOrigin, keySpan, originOf, setOrigin } from "../../source/origin.ts";
import type { Report } from "../../source/problem.ts";
import { markVainlyNullable } from "../contradictions.ts";
import { hasShape, typesOf } from "../keywords.ts";
import { matches } from "../validate.ts";
import type { Dialect } from "./dialects.ts";

/** The draft that brought each constraint that draft 4 lacks. */
const INTRODUCED = new Map(
  Object.entries({
    const: 6,
    contains: 6,
    propertyNames: 6,
    if: 7,
    // biome-ignore lint/suspicious/noThenProperty: this is the keyword's name
    then: 7,
    else: 7,
    dependentRequired: 2019,
    dependentSchemas: 2019,
    minContains: 2019,
    maxContains: 2019,
    unevaluatedItems: 2019,
    unevaluatedProperties: 2019,
    $recursiveRef: 2019,
    prefixItems: 2020,
    $dynamicRef: 2020,
  }),
);

/** What OpenAPI leaves out of draft 4. */
const LEFT_OUT = {
  "2.0": ["patternProperties", "dependencies", "additionalItems", "oneOf", "anyOf", "not"],
  "3.0": ["patternProperties", "dependencies", "additionalItems"],
};

/** A schema that is copied on its first change. */
class Respelling {
  schema: JsonObject;
  readonly dialect: Dialect;
  readonly #source: JsonObject;
  readonly #report: Report;
  /** For each new keyword, the one whose place it takes. */
  readonly #sources = new Map<string, string>();

  constructor(source: JsonObject, dialect: Dialect, report: Report) {
    this.schema = source;
    this.#source = source;
    this.dialect = dialect;
    this.#report = report;
  }

  set(keyword: string, value: Json, writtenAs = keyword): void {
    this.#own()[keyword] = value;
    this.#sources.set(keyword, writtenAs);
  }

  remove(keyword: string): void {
    if (Object.hasOwn(this.schema, keyword)) delete this.#own()[keyword];
  }

  report(code: string, keyword: string, message: string, hint?: string): void {
    this.#report({ code, span: keySpan(this.#source, keyword), message, hint });
  }

  /** Authors mean what they write, so it is applied all the same. */
  noteForeign(keyword: string, what = `"${keyword}"`): void {
    if (this.dialect.isAssumed) return;
    this.report("foreign-keyword", keyword, `${what} is not part of ${this.dialect.name}.`);
  }

  #own(): JsonObject {
    if (this.schema !== this.#source) return this.schema;
    this.schema = { ...this.#source };
    const origin = originOf(this.#source);
    if (origin) {
      const member = (key: string) => origin.member(this.#sources.get(key) ?? key);
      setOrigin(this.schema, { head: headOf(this.#source), member });
    }
    return this.schema;
  }
}

function laterKeywords(edit: Respelling): void {
  const { draft, name, openApi } = edit.dialect;
  for (const keyword of Object.keys(edit.schema)) {
    const isLater = (INTRODUCED.get(keyword) ?? 0) > draft;
    if (openApi) {
      if (isLater || LEFT_OUT[openApi].includes(keyword)) edit.noteForeign(keyword);
    } else if (isLater) {
      const hint = 'Name a later draft in "$schema", or take the keyword out.';
      edit.report(
        "ignored-keyword",
        keyword,
        `"${keyword}" is not part of ${name}, so it is ignored.`,
        hint,
      );
      edit.remove(keyword);
    }
  }
}

function tuples(edit: Respelling): void {
  const { items, additionalItems } = edit.schema;
  if (Array.isArray(items)) {
    if (edit.dialect.openApi === "3.0") edit.noteForeign("items", 'A list under "items"');
    edit.remove("items");
    if (items.length > 0) edit.set("prefixItems", items, "items");
    if (additionalItems !== undefined) edit.set("items", additionalItems, "additionalItems");
  } else if (additionalItems !== undefined && additionalItems !== true) {
    const message = '"additionalItems" is ignored unless "items" is a list.';
    edit.report("ignored-keyword", "additionalItems", message);
  }
  edit.remove("additionalItems");
}

function dependencies(edit: Respelling): void {
  const all = objectAt(edit.schema, "dependencies");
  if (!all) return;
  edit.remove("dependencies");
  for (const keyword of ["dependentRequired", "dependentSchemas"]) {
    const entries = Object.entries(all).filter(
      ([, dependent]) => Array.isArray(dependent) === (keyword === "dependentRequired"),
    );
    if (entries.length > 0) {
      edit.set(keyword, inheritOrigin(Object.fromEntries(entries), all), "dependencies");
    }
  }
}

function exclusiveBound(edit: Respelling, exclusive: string, inclusive: string): void {
  const [flag, bound] = [edit.schema[exclusive], edit.schema[inclusive]];
  if (typeof flag === "number") edit.noteForeign(exclusive, `A number under "${exclusive}"`);
  if (typeof flag !== "boolean") return;
  edit.remove(exclusive);
  if (flag && typeof bound === "number") {
    edit.remove(inclusive);
    edit.set(exclusive, bound, inclusive);
  } else if (flag) {
    edit.report(
      "bad-schema",
      exclusive,
      `"${exclusive}" needs a number under "${inclusive}" beside it.`,
    );
  }
}

/** `nullable` adds null to the `type` beside it, and does not reach into the schemas that it combines. */
function nullable(edit: Respelling, keyword: string): void {
  const { [keyword]: flag, type = null } = edit.schema;
  if (flag === undefined) return;
  edit.remove(keyword);
  if (typeof flag !== "boolean") {
    edit.report("bad-schema", keyword, `"${keyword}" must be true or false.`);
  }
  if (flag !== true) return;
  if (hasShape(type, "type")) edit.set("type", [...new Set([...typesOf(edit.schema), "null"])]);
  const combining = ["allOf", "oneOf", "anyOf"].find((key) => key in edit.schema);
  if (combining === undefined) return;
  markVainlyNullable(edit.schema);
  if (matches(null, { [combining]: edit.schema[combining] ?? null })) return;
  const message = `"${keyword}" does not reach into "${combining}", which still refuses null.`;
  const hint =
    combining === "allOf"
      ? `Put "${keyword}: true" beside the "type" of each member.`
      : `Put "${keyword}: true" beside the "type" of one member.`;
  edit.report("ignored-keyword", keyword, message, hint);
}

function swaggerSpellings(edit: Respelling): void {
  const { type, discriminator } = edit.schema;
  if (type === "file") {
    edit.set("type", "string");
    edit.set("format", "binary", "type");
  } else if (type === "enum" && listAt(edit.schema, "enum").length > 0) {
    edit.noteForeign("type", 'The type "enum", which is read as "string",');
    edit.set("type", "string");
  }
  if (typeof discriminator === "string") edit.set("discriminator", { propertyName: discriminator });
  nullable(edit, "x-nullable");
}

/** The schemas inside it are upgraded already. Returns the same object if nothing changes. */
export function upgrade(schema: JsonObject, dialect: Dialect, report: Report): JsonObject {
  if (dialect.draft === 2020) return schema;
  const edit = new Respelling(schema, dialect, report);
  laterKeywords(edit);
  tuples(edit);
  if (dialect.draft < 2019) dependencies(edit);
  if (dialect.draft === 4) {
    exclusiveBound(edit, "exclusiveMinimum", "minimum");
    exclusiveBound(edit, "exclusiveMaximum", "maximum");
    if (typeof schema.id === "string") {
      edit.remove("id");
      edit.set("$id", schema.id, "id");
    }
  }
  if (dialect.openApi && schema.type === "array" && schema.items === undefined) {
    edit.noteForeign("type", 'An array with no "items"');
  }
  if (dialect.openApi === "2.0") swaggerSpellings(edit);
  if (dialect.openApi === "3.0") {
    const hasLaterType = schema.type === "null" || Array.isArray(schema.type);
    if (hasLaterType) edit.noteForeign("type", 'A list of types, or the type "null",');
    nullable(edit, "nullable");
  }
  return edit.schema;
}
