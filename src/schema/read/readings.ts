/** One parsed value may be read in several ways: as a schema or as data, and in each referrer's dialect. */
import {
  isContainer,
  isObject,
  type Json,
  type JsonContainer,
  listAt,
} from "../../source/json-value.ts";
import type { Dialect } from "./dialects.ts";
import { isMiss, type Locator } from "./locator.ts";
import type { DynamicScope, Resource } from "./resources.ts";
import { isReference, type Role } from "./roles.ts";

export interface Context {
  role: Role;
  dialect: Dialect;
  resource: Resource;
  scope: DynamicScope;
  /** For an example: which of `$ref` and `allOf` its schema declares as properties. */
  declared: number;
}

export interface Reading {
  raw: JsonContainer;
  context: Context;
  /** Once it is resolved. */
  value?: Json;
  /** While it is being resolved: how many steps into a property or an item led to it. */
  descents?: number;
  other?: Reading;
}

const isAlike = (left: Context, right: Context): boolean =>
  left.role === right.role &&
  left.dialect === right.dialect &&
  left.scope === right.scope &&
  left.declared === right.declared;

const IN_PLACE = ["allOf", "anyOf", "oneOf", "not", "if", "then", "else"];

/** Keywords that apply a schema to the same value, so that a loop of them alone never ends. */
export const appliesInPlace = (keyword: string): boolean => IN_PLACE.includes(keyword);

export class Readings {
  readonly #byRaw = new Map<JsonContainer, Reading>();

  of(raw: JsonContainer, context: Context): Reading {
    const first = this.#byRaw.get(raw);
    for (let reading = first; reading; reading = reading.other) {
      if (isAlike(reading.context, context)) return reading;
    }
    const reading = { raw, context, value: undefined, descents: undefined, other: first };
    this.#byRaw.set(raw, reading);
    return reading;
  }

  /**
   * A schema that is being resolved, and that this one applies to the same value. A loop is then cut
   * at the property that leads here, and not at an `allOf`, which readers need to see through.
   */
  unfinishedWithin({ raw, context }: Reading, locator: Locator): Reading | undefined {
    const parts = new Map<Json, Resource>([[raw, context.resource]]);
    for (const [part, outer] of parts) {
      if (!isObject(part)) continue;
      const reading = this.#byRaw.get(part);
      if (reading?.descents !== undefined) return reading;
      if (reading?.value !== undefined) continue;
      const resource = outer.document.resourceOf(part) ?? outer;
      const target = isReference(part) ? locator.locate(part.$ref, resource) : undefined;
      if (target && !isMiss(target)) parts.set(target.raw, target.resource);
      for (const member of listAt(part, "allOf")) {
        if (isContainer(member)) parts.set(member, resource);
      }
    }
    return undefined;
  }
}
