/** Resolved schemas as plain JSON, with their sharing and loops, to validate against in a browser. */
import {
  isObject,
  type Json,
  type JsonObject,
  listAt,
  objectAt,
  setMember,
  stringAt,
} from "../source/json-value.ts";
import { discriminatorOf, setDiscriminator } from "./discriminator.ts";
import { hasShape, keywords, mapSubschemas } from "./keywords.ts";
import { markRecursion, recursionTarget } from "./recursion.ts";

const KEPT_ANNOTATIONS = new Set(["readOnly", "writeOnly", "format"]);

/** A table of schemas, in which a number stands where a schema inside another would. */
export class SchemaPack {
  readonly #numbers = new Map<JsonObject, number>();

  /** Returns the number by which to unpack it. */
  add(schema: JsonObject): number {
    const number = this.#numbers.get(schema) ?? this.#numbers.size;
    this.#numbers.set(schema, number);
    return number;
  }

  toJSON(): Json {
    const table: Json[] = [];
    // Packing one schema adds those inside it, which this loop then reaches.
    for (const [schema] of this.#numbers) table.push(this.#pack(schema));
    return table;
  }

  #pack(schema: JsonObject): JsonObject {
    const kept = Object.entries(schema).filter(([name, value]) => {
      const keyword = keywords.get(name);
      const isNeeded = keyword && (!keyword.isAnnotation || KEPT_ANNOTATIONS.has(name));
      return isNeeded && hasShape(value, keyword.shape);
    });
    const packed = mapSubschemas(Object.fromEntries(kept), (inner) =>
      isObject(inner) ? this.add(inner) : inner !== false,
    );
    const target = recursionTarget(schema);
    if (target) packed.$ref = String(this.add(target));
    const discriminator = discriminatorOf(schema);
    if (discriminator) {
      const { propertyName, mapping, fallback, isComplete } = discriminator;
      packed.discriminator = {
        propertyName,
        isComplete,
        mapping: Object.fromEntries([...mapping].map(([tag, each]) => [tag, this.add(each)])),
        fallback: fallback ? this.add(fallback) : null,
      };
    }
    return packed;
  }
}

/** Every schema of a pack, by its number. They are for validating only, and may hold real loops. */
export function unpackSchemas(pack: Json): JsonObject[] {
  const table = listAt(pack).filter(isObject);
  const schemas = table.map((): JsonObject => ({}));
  const find = (number: Json | undefined): JsonObject | undefined =>
    typeof number === "number" ? schemas[number] : undefined;
  table.forEach((packed, index) => {
    const schema = schemas[index] ?? {};
    const linked = mapSubschemas(packed, (inner) => find(inner) ?? inner);
    for (const [key, value] of Object.entries(linked)) setMember(schema, key, value);
    if (packed.$ref !== undefined) markRecursion(schema, () => find(Number(packed.$ref)));
    const discriminator = objectAt(packed, "discriminator");
    if (!discriminator) return;
    const tags = Object.entries(objectAt(discriminator, "mapping") ?? {});
    setDiscriminator(discriminator, () => ({
      propertyName: stringAt(discriminator, "propertyName") ?? "",
      mapping: new Map(tags.map(([tag, number]) => [tag, find(number) ?? {}])),
      fallback: find(discriminator.fallback),
      isComplete: discriminator.isComplete === true,
    }));
  });
  return schemas;
}
