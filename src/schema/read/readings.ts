/** One parsed value may be read in several ways: as a schema or as data, and in each referrer's dialect. */
import {
  isContainer,
  isObject,
  type Json,
  type JsonContainer,
  listAt,
  stringAt,
} from "../../source/json-value.ts";
import { type Dialect, dialectNamed } from "./dialects.ts";
import { DECLARES } from "./inclusion.ts";
import { isMiss, type Locator } from "./locator.ts";
import type { DynamicScope, Resource } from "./resources.ts";
import { isReference, type Role, settleRole } from "./roles.ts";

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
const appliesInPlace = (keyword: string): boolean => IN_PLACE.includes(keyword);

/** How the walk came to a value. */
export interface Route {
  /** Steps into a property or an item, or anything else that is not the same value again. */
  descents: number;
  /** Whether a `$ref` here may stay in place. A named schema's own `allOf` must show its members. */
  mayLink: boolean;
}

export const START: Route = { descents: 0, mayLink: false };

/** The route to a member of a value with this role. */
export function stepOf(route: Route, role: Role, key: string): Route {
  if (role === "schemas") return route;
  const isSameValue = role === "schema" ? appliesInPlace(key) : role === "data" && key === "allOf";
  const namesSchemas = role !== "schema" || key === "$defs" || key === "definitions";
  return {
    descents: route.descents + Number(!isSameValue),
    mayLink: !namesSchemas && (route.mayLink || key !== "allOf"),
  };
}

export class Readings {
  /** Those that are being resolved, outermost first. */
  readonly active: Reading[] = [];
  readonly #byRaw = new Map<JsonContainer, Reading>();

  of(raw: JsonContainer, outer: Context): Reading {
    const role = settleRole(outer.role, raw);
    if (role !== "schema") {
      return this.#find(raw, role === outer.role ? outer : { ...outer, role });
    }
    const resource = outer.resource.document.resourceOf(raw) ?? outer.resource;
    const dialect = dialectNamed(stringAt(raw, "$schema")) ?? outer.dialect;
    const scope = outer.scope.entering(resource);
    return this.#find(raw, { role, resource, dialect, scope, declared: DECLARES.nothing });
  }

  #find(raw: JsonContainer, context: Context): Reading {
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
