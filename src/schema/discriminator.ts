import {
  asText,
  isContainer,
  isObject,
  type Json,
  type JsonObject,
  valueAt,
} from "../source/json-value.ts";

/** What an OpenAPI `discriminator` selects. */
export interface Discriminator {
  propertyName: string;
  /** From `mapping`, then by the names of the choice's members, or of the schemas that extend this one. */
  mapping: Map<string, JsonObject>;
  /** From `defaultMapping`: for a value that is absent or not mapped. */
  fallback?: JsonObject;
  /** Whether every schema that may be meant is known, so that any other value is wrong. */
  isComplete: boolean;
}

const known = new WeakMap<JsonObject, () => Discriminator>();

/** Worked out on first use, because the schemas that it selects usually refer back to it. */
export function setDiscriminator(keyword: JsonObject, find: () => Discriminator): void {
  let found: Discriminator | undefined;
  known.set(keyword, () => {
    found ??= find();
    return found;
  });
}

export function discriminatorOf({ discriminator }: JsonObject): Discriminator | undefined {
  return isObject(discriminator) ? known.get(discriminator)?.() : undefined;
}

export function selectedBy(discriminator: Discriminator, value: Json): JsonObject | undefined {
  if (!isObject(value)) return undefined;
  const tag = valueAt(value, discriminator.propertyName);
  const hasTag = tag !== undefined && !isContainer(tag);
  return (hasTag ? discriminator.mapping.get(asText(tag)) : undefined) ?? discriminator.fallback;
}

/** Whether the discriminator selects this schema, or one of which it is a copy with other annotations. */
export function selects({ mapping, fallback }: Discriminator, schema: JsonObject): boolean {
  return [...mapping.values(), fallback].some(
    (target) => target === schema || (schema.allOf !== undefined && target?.allOf === schema.allOf),
  );
}
