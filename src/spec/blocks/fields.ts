import { variantsOf } from "../../schema/keywords.ts";
import {
  isObject,
  type JsonObject,
  listAt,
  objectAt,
  objectEntries,
  sortedByKey,
} from "../../source/json-value.ts";
import { type BlockContext, historyOf, proseAt } from "./context.ts";
import { hasProperties, type TypeLinks, typeText } from "./type-text.ts";
import type { Field } from "./types.ts";

function saysMoreThanType(schema: JsonObject): boolean {
  return ["description", "enum", "const"].some((key) => schema[key] !== undefined);
}

/** Choices may sit on the value itself, or on the items or members of a list or map. */
function describedVariants(schema: JsonObject): JsonObject[] {
  const holders = [schema, objectAt(schema, "items"), objectAt(schema, "additionalProperties")];
  const variants = holders.flatMap(variantsOf);
  return variants.some(saysMoreThanType) ? variants : [];
}

export function fieldOf(schema: JsonObject, links: TypeLinks, context: BlockContext): Field {
  const listed = schema.const === undefined ? schema.enum : [schema.const];
  const values = listed ?? objectAt(schema, "items")?.enum;
  return {
    type: typeText(schema, links),
    required: schema.required === true,
    deprecated: schema.deprecated === true,
    description: proseAt(schema, context),
    values: Array.isArray(values) ? values : undefined,
    default: schema.default,
    history: historyOf(schema, context),
    variants: describedVariants(schema).map((variant) => fieldOf(variant, links, context)),
  };
}

/** One row a property, then one for each pattern and one for all others. */
export function rowsOf(schema: JsonObject, links: TypeLinks, context: BlockContext): Field[] {
  if (!hasProperties(schema)) return [fieldOf(schema, links, context)];
  const required = listAt(schema, "required");
  const properties = sortedByKey(Object.entries(objectAt(schema, "properties") ?? {}));
  const named = properties.map(([name, member]) => {
    const field = fieldOf(isObject(member) ? member : {}, links, context);
    return { ...field, name, required: field.required || required.includes(name) };
  });
  const patterned = sortedByKey(objectEntries(schema, "patternProperties")).map(
    ([pattern, member]) => ({
      ...fieldOf(member, links, context),
      pattern,
    }),
  );
  const others = objectAt(schema, "additionalProperties");
  return [...named, ...patterned, ...(others ? [fieldOf(others, links, context)] : [])];
}
