/** Values for a sample request: the author's where there are any, and otherwise stand-ins. */
import { conjunctsOf } from "../../../schema/combined.ts";
import { discriminatorOf, selectedBy } from "../../../schema/discriminator.ts";
import { typesOf } from "../../../schema/keywords.ts";
import { choicesOf, isSentIn, mergedView } from "../../../schema/merged.ts";
import { writtenExamples } from "../../../schema/schema-examples.ts";
import {
  isContainer,
  isObject,
  type Json,
  type JsonContainer,
  type JsonObject,
  listAt,
  objectAt,
  setMember,
  stringAt,
  valueAt,
} from "../../../source/json-value.ts";
import { headOf, inheritOrigin, setOrigin, valueSpan } from "../../../source/origin.ts";
import type { Span } from "../../../source/source-file.ts";
import { stringsAt } from "../../openapi/operations.ts";

export interface Sample {
  value: Json;
  /** Where it is written, which gives a number its digits. */
  span?: Span;
}

/** Schemas may require each other without end. */
const MAX_DEPTH = 6;
const MAX_VALUES = 300;
const MAX_ITEMS = 10;

const FORMAT_SAMPLES = new Map([
  ["date", "2025-01-31"],
  ["date-time", "2025-01-31T12:00:00Z"],
  ["time", "12:00:00Z"],
  ["duration", "P1D"],
  ["email", "user@example.org"],
  ["hostname", "example.org"],
  ["ipv4", "192.0.2.1"],
  ["ipv6", "2001:db8::1"],
  ["uri", "https://example.org"],
  ["url", "https://example.org"],
  ["uuid", "00000000-0000-4000-8000-000000000000"],
]);

/** The name in capitals, for the reader to fill in. */
export function placeholderOf(name: string): string {
  return name.replace(/([a-z])([A-Z])/g, "$1_$2").toUpperCase();
}

export function memberOf(container: JsonContainer, key: string): Sample | undefined {
  const value = valueAt(container, key);
  return value === undefined ? undefined : { value, span: valueSpan(container, key) };
}

function assembled(container: JsonContainer, members: Map<string, Sample>, at: Span): Sample {
  for (const [key, { value }] of members) {
    if (Array.isArray(container)) container.push(value);
    else setMember(container, key, value);
  }
  setOrigin(container, {
    head: at,
    member(key) {
      const span = members.get(key)?.span;
      return span && { value: span };
    },
  });
  return { value: container };
}

function numberFor(view: JsonObject): number {
  const bound = (key: string) => (typeof view[key] === "number" ? view[key] : undefined);
  const step = bound("multipleOf") ?? 1;
  const [above, below] = [bound("exclusiveMinimum"), bound("exclusiveMaximum")];
  const low = bound("minimum") ?? above ?? Number.NEGATIVE_INFINITY;
  const high = bound("maximum") ?? below ?? Number.POSITIVE_INFINITY;
  const candidates = [step, Math.ceil(low / step) * step, (Math.floor(low / step) + 1) * step];
  candidates.push(Math.floor(high / step) * step, (Math.ceil(high / step) - 1) * step);
  const fits = (each: number) =>
    Number.isFinite(each) && each >= low && each <= high && each !== above && each !== below;
  return candidates.find(fits) ?? (low + high) / 2;
}

/** A discriminator's tag must name a schema, and an heir's must name the heir. */
function withTag(object: JsonObject, schema: JsonObject): JsonObject {
  const parts = conjunctsOf(schema);
  const [discriminator] = parts.flatMap((part) => discriminatorOf(part) ?? []);
  if (!discriminator || Object.hasOwn(object, discriminator.propertyName)) return object;
  const tags = [...discriminator.mapping];
  const isOwn = (target: JsonObject) => target.allOf && parts.includes(target);
  const [tag] = tags.find(([, target]) => isOwn(target)) ?? tags[0] ?? [];
  if (tag === undefined) return object;
  return inheritOrigin({ [discriminator.propertyName]: tag, ...object }, object);
}

/** Makes the values of one request. */
export class Sampler {
  #made = 0;

  /** `name` is what the value is called, and `given` a composed example to complete. */
  sample(schema: JsonObject, name: string, given?: Sample, depth = 0): Sample {
    const view = mergedView(schema);
    const written =
      given ??
      writtenExamples(view)[0] ??
      memberOf(view, "const") ??
      memberOf(view, "default") ??
      memberOf(listAt(view, "enum"), "0");
    if (written && !isContainer(written.value)) return written;
    if (depth > MAX_DEPTH || this.#made++ > MAX_VALUES) return written ?? { value: {} };
    if (Array.isArray(written?.value)) return this.#list(view, name, written.value, depth);
    if (written) return this.#object(schema, written.value, depth);
    const type = typesOf(view).find((each) => each !== "null");
    if (type === "object" || view.properties) return this.#object(schema, undefined, depth);
    if (type === "array" || view.items) return this.#list(view, name, undefined, depth);
    if (type === "integer" || type === "number") return { value: numberFor(view) };
    if (type === "boolean") return { value: true };
    const choices = choicesOf(view);
    const variant = choices[0]?.variants[0];
    if (variant && !type) {
      const isOfObjects = choices.length > 1 && mergedView(variant).properties;
      return isOfObjects
        ? this.#object(schema, undefined, depth)
        : this.sample(variant, name, undefined, depth + 1);
    }
    return { value: FORMAT_SAMPLES.get(stringAt(view, "format") ?? "") ?? placeholderOf(name) };
  }

  #list(view: JsonObject, name: string, given: Json[] | undefined, depth: number): Sample {
    const fewest = typeof view.minItems === "number" ? Math.min(view.minItems, MAX_ITEMS) : 0;
    const length = given?.length ?? Math.max(fewest, listAt(view, "prefixItems").length, 1);
    const members = new Map<string, Sample>();
    for (const key of Array.from({ length }, (_, index) => String(index))) {
      const schema = objectAt(view, "prefixItems", key) ?? objectAt(view, "items") ?? {};
      members.set(key, this.sample(schema, name, given && memberOf(given, key), depth + 1));
    }
    return assembled([], members, headOf(view));
  }

  /** Adds the required keys that `given` lacks, and drops those that a request must not hold. */
  #object(schema: JsonObject, given: Json | undefined, depth: number): Sample {
    const view = mergedView(schema);
    const start = withTag(isObject(given) ? given : {}, schema);
    const discriminator = discriminatorOf(view);
    const selected = discriminator && selectedBy(discriminator, start);
    const isMet = (variant: JsonObject) =>
      stringsAt(mergedView(variant), "required").every((key) => Object.hasOwn(start, key));
    const chosen = selected
      ? [selected]
      : choicesOf(view).flatMap<JsonObject>(
          ({ variants }) => variants.find(isMet) ?? variants[0] ?? [],
        );
    const views = [view, ...chosen.map((variant) => mergedView(variant))];
    const schemaOf = (key: string) =>
      views.map((each) => objectAt(each, "properties", key)).findLast(Boolean) ?? {};
    const required = views.flatMap((each) => stringsAt(each, "required"));
    const members = new Map<string, Sample>();
    for (const key of new Set([...Object.keys(start), ...required])) {
      if (!isSentIn(schemaOf(key), "request")) continue;
      members.set(key, this.sample(schemaOf(key), key, memberOf(start, key), depth + 1));
    }
    return assembled({}, members, headOf(view));
  }
}
