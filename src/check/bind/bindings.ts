/** Which schemas an instance has to fit. */
import { flatten } from "../../schema/flatten.ts";
import { isPlaceholder } from "../../source/json/shorthand.ts";
import { isObject, stringAt } from "../../source/json-value.ts";
import { textOf } from "../../source/source-file.ts";
import type { DataExample } from "../../spec/example.ts";
import type { Binding, Instance } from "../parsed-example.ts";
import type { Conventions } from "../preset.ts";
import { isEncoded } from "../read/data-example.ts";
import type { SchemaIndex } from "./schema-index.ts";
import { namesOf } from "./shape.ts";

function dataBindings(example: DataExample, conventions: Conventions): Binding[] {
  const { schema, value, mediaType, property, isReversed } = example;
  if (!schema) return [];
  const direction = isReversed ? "either" : example.direction;
  const { format, items } = flatten(schema);
  // Each line of JSON Lines is an instance.
  if (isEncoded(example)) return [{ schema: isObject(items) ? items : schema, direction }];
  // A file may hold anything, JSON included.
  if (mediaType !== undefined && format === "binary" && typeof value !== "string") return [];
  // A definition may show itself under its own name, so that readers see where it goes.
  const title = property === undefined ? stringAt(flatten(schema), "title") : undefined;
  const keys = isObject(value) ? Object.keys(value) : [];
  const isUnderOwnName = keys.length === 1 && keys[0] === title;
  const mayShowKey = example.isMapValue && conventions.mapValuesShowTheirKey && keys.length === 1;
  const isUnderMapKey = mayShowKey && !namesOf(schema).includes(keys.join());
  return [{ schema, at: isUnderOwnName || isUnderMapKey ? keys : [], direction }];
}

export function bindingsOf(
  instance: Instance,
  schemas: SchemaIndex,
  conventions: Conventions,
): Binding[] | "unchecked" {
  const { value, span, http, parsed } = instance;
  const { example, notation, isTestData } = parsed;
  if (example.kind === "data") return dataBindings(example, conventions);
  const schema = notation.schema && schemas.named(notation.schema);
  // A placeholder for the whole value leaves nothing to validate.
  const isBlank = isPlaceholder(value) && !(schema && textOf(span).startsWith('"'));
  if (isBlank) return "unchecked";
  if (schema) {
    const direction = http?.status ? "response" : http?.request && "request";
    return [{ schema, direction }];
  }
  if (isTestData) return "unchecked";
  for (const cue of conventions.cues ?? []) {
    const bindings = cue(instance);
    if (bindings) return bindings;
  }
  return [];
}
