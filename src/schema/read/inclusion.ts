/** In an example, `$ref` and `allOf` are data, unless they clearly include and combine files. */
import { posix } from "node:path";
import {
  isContainer,
  isObject,
  type Json,
  type JsonContainer,
  type JsonObject,
  listAt,
} from "../../source/json-value.ts";
import { sideTable } from "../../source/side-table.ts";
import { constrains } from "../keywords.ts";
import { decodeUri } from "../pointer.ts";
import type { Documents, Locator } from "./locator.ts";
import { splitReference } from "./resources.ts";

/** Which of the two keys an example's schema declares as a property, as a set of bits. */
export const DECLARES = { nothing: 0, $ref: 1, allOf: 2 } as const;

const declared = sideTable<JsonContainer, number>();

function declaredBy(properties: Json | undefined): number {
  if (!isObject(properties)) return DECLARES.nothing;
  const hasRef = properties.$ref !== undefined && typeof properties.$ref !== "string";
  return (hasRef ? DECLARES.$ref : 0) | (properties.allOf === undefined ? 0 : DECLARES.allOf);
}

/** At any depth of a resolved value. */
export function declaredIn(value: Json): number {
  if (!isContainer(value)) return DECLARES.nothing;
  let found = declared.get(value);
  if (found === undefined) {
    found = isObject(value) ? declaredBy(value.properties) : DECLARES.nothing;
    for (const member of Object.values(value)) found |= declaredIn(member);
    declared.set(value, found);
  }
  return found;
}

export function mentionsInclusion(raw: Json): boolean {
  if (!isContainer(raw)) return false;
  if (isObject(raw) && (raw.$ref !== undefined || raw.allOf !== undefined)) return true;
  return Object.values(raw).some(mentionsInclusion);
}

const ABOUT_EXAMPLES = /(^|\/)([^/]*(example|sample)[^/]*|x-[^/]*)(\/|$)/i;

/** A missing file counts if it can hardly be anything else, so that a slip in its name is reported. */
export function includesFile(
  reference: string,
  from: string,
  locator: Locator,
  files: Documents,
): boolean {
  const [address, fragment] = splitReference(reference);
  if (address === "") return ABOUT_EXAMPLES.test(fragment) || ABOUT_EXAMPLES.test(from);
  if (locator.fileBeside(reference, from) !== undefined) return true;
  const isDataFile = /\.(ya?ml|json)$/i.test(address);
  if (/^([a-z][a-z\d+.-]*:|\/)/i.test(address))
    return isDataFile && /\/(example|sample)s\//i.test(address);
  const wanted = posix.join(posix.dirname(from), decodeUri(address));
  const isLikely = /\.ya?ml$/i.test(address) || ABOUT_EXAMPLES.test(wanted);
  return isDataFile && (isLikely || files.suggest(wanted) !== "");
}

/** Whether the `allOf` of an example is its author's way to put it together from parts. */
export function combinesParts(raw: JsonObject, resolved: JsonObject): boolean {
  const parts = listAt(resolved, "allOf");
  if (parts.length === 0 || !parts.every(isObject)) return false;
  const isIncluded = (written: Json, index: number): boolean =>
    isObject(written) && written.$ref !== undefined && parts[index]?.$ref !== written.$ref;
  if (listAt(raw, "allOf").some(isIncluded)) return true;
  const keys = parts.flatMap((part) => Object.keys(part));
  const isSchema = keys.some((key) => constrains(key) || key === "$ref");
  return parts.length > 1 && !isSchema && new Set(keys).size === keys.length;
}

const meanings = sideTable<Json[], "parts" | "data">();

/** What an `allOf` in an example is. One in a schema has no mark. */
export function meaningOf(allOf: Json[]): "parts" | "data" | undefined {
  return meanings.get(allOf);
}

export function markMeaning(allOf: Json[], meaning: "parts" | "data"): void {
  meanings.set(allOf, meaning);
}
