/** Differences in the named members of an object. Parameters and headers are judged alike. */
import { isSentIn } from "../../schema/direction.ts";
import { asText, type JsonObject, listAt, objectAt, valueAt } from "../../source/json-value.ts";
import { keySpan, valueSpan } from "../../source/origin.ts";
import type { Span } from "../../source/source-file.ts";
import { type Direction, sourceOf } from "../change.ts";
import { BREAKS, type Effect, type Finding, HARMLESS, NARROWS, WIDENS } from "../finding.ts";
import type { Pairing } from "../pair-up.ts";
import { say } from "../phrase.ts";

export interface Field {
  name: string;
  /** Absent if only `required` names it. */
  schema?: JsonObject;
  span: Span;
  /** Where it is made required, if it is. */
  required?: Span;
}

/** A reader loses the value. A sender's is ignored from now on, unless the object is closed. */
const DROPPED: Effect = { request: "notable", response: "breaking" };

const UNDECLARED: Effect = { request: "compatible", response: "notable" };

const ANYTHING: JsonObject = {};

export function fieldsOf(schema: JsonObject, direction: Direction): Field[] {
  const properties = objectAt(schema, "properties") ?? {};
  const required = listAt(schema, "required");
  const names = new Set([...Object.keys(properties), ...required.map(asText)]);
  const way = direction === "both" ? "either" : direction;
  return [...names].flatMap((name): Field[] => {
    const member = valueAt(properties, name);
    if (member === false || !isSentIn(member, way)) return [];
    const demand = required.includes(name)
      ? valueSpan(required, required.indexOf(name))
      : undefined;
    if (member === undefined && demand) return [{ name, span: demand, required: demand }];
    const span = keySpan(properties, name);
    // A list merged from `allOf` no longer knows where each of its names was written.
    const isTraceable = demand?.file.text.slice(demand.start, demand.end).includes(name);
    const requiredAt = demand && (isTraceable ? demand : span);
    return [{ name, schema: objectAt(member) ?? ANYTHING, span, required: requiredAt }];
  });
}

function compareRequired(field: string, old?: Span, current?: Span): Finding[] {
  if (current && !old) {
    const source = sourceOf("new", current);
    return [
      { code: "now-required", effect: NARROWS, message: say`is now required`, field, source },
    ];
  }
  if (old && !current) {
    const source = sourceOf("old", old);
    return [{ code: "now-optional", effect: WIDENS, message: say`is now optional`, field, source }];
  }
  return [];
}

export function compareFields(
  { pairs, removed, added }: Pairing<Field>,
  isRefused: (name: string) => boolean = () => false,
): Finding[] {
  const gone = removed.flatMap(({ name, schema, span, required }): Finding[] => {
    // A required name that was never declared is nearly always a slip, which has now been mended.
    if (!schema) {
      return compareRequired(name, required).map((finding) => ({ ...finding, effect: UNDECLARED }));
    }
    const effect = isRefused(name) ? BREAKS : DROPPED;
    const source = sourceOf("old", span);
    return [{ code: "field-removed", effect, message: say`was removed`, field: name, source }];
  });
  const fresh = added.flatMap(({ name, schema, span, required }): Finding[] => {
    if (!schema) return compareRequired(name, undefined, required);
    const effect = required ? NARROWS : HARMLESS;
    const message = required ? say`was added, and is required` : say`was added`;
    return [{ code: "field-added", effect, message, field: name, source: sourceOf("new", span) }];
  });
  const kept = pairs.flatMap(([old, current]) =>
    compareRequired(current.name, old.required, current.required),
  );
  return [...gone, ...fresh, ...kept];
}
