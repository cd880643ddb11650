/** Keys that the schema leaves optional, and that their description requires beside another. */
import type { InstancePart } from "../../schema/applicable.ts";
import { flatten } from "../../schema/flatten.ts";
import { hasPlaceholder } from "../../source/json/shorthand.ts";
import {
  asText,
  isObject,
  type JsonObject,
  objectEntries,
  stringAt,
  valueAt,
} from "../../source/json-value.ts";
import { keySpan } from "../../source/origin.ts";
import type { Problem } from "../../source/problem.ts";
import { sideTable } from "../../source/side-table.ts";

const PRESENT = "(?:also )?(?:present|given|set|supplied|specified|provided|included|used)";
/** A whole sentence, because any further clause may be an exception. */
const REQUIRED_IF = new RegExp(
  String.raw`(?:^|[.!] )(?:(?:This|It)(?: \w+)? )?(?:(?:is )?required|must be ${PRESENT}) (?:if|when) (?:an? |the )?\x60([\w.-]+)\x60(?: field| property| parameter)? is (?:${PRESENT}|(not )?(?:set to )?\x60"?([^\x60"]+)"?\x60)(?:\.(?: |$)|$)`,
  "i",
);
const REQUIRES = new RegExp(
  String.raw`(?:^|[.!] )(?:(?:Requires|Must be (?:used|sent|given) (?:together )?with) \x60([\w.-]+)\x60(?: to be ${PRESENT})?|(?:If|When) (?:this is )?${PRESENT}, \x60([\w.-]+)\x60 (?:must (?:also )?be ${PRESENT}|is (?:also )?required))(?: too| as well)?(?:\.(?: |$)|$)`,
  "i",
);

interface Need {
  /** The key that is needed, and the one whose presence or value makes it so. */
  needed: string;
  by: string;
  value?: string;
  isNegated?: boolean;
  /** The schema whose description says so. */
  source: JsonObject;
}

const known = sideTable<JsonObject, Need[]>();

function needsIn(name: string, source: JsonObject): Need[] {
  const written = stringAt(source, "description") ?? stringAt(flatten(source), "description") ?? "";
  if (!written.includes("`")) return [];
  const description = written.replace(/\s+/g, " ").trim();
  const [, by, not, value] = REQUIRED_IF.exec(description) ?? [];
  const [, required, companion = required] = REQUIRES.exec(description) ?? [];
  return [
    ...(by ? [{ needed: name, by, value, isNegated: not !== undefined, source }] : []),
    ...(companion ? [{ needed: companion, by: name, source }] : []),
  ];
}

function needsOf(schema: JsonObject): Need[] {
  const needs =
    known.get(schema) ??
    objectEntries(schema, "properties").flatMap(([name, member]) => needsIn(name, member));
  known.set(schema, needs);
  return needs;
}

function applies({ by, value, isNegated }: Need, object: JsonObject): boolean {
  const actual = valueAt(object, by);
  if (actual === undefined || value === undefined) return actual !== undefined && actual !== null;
  const text = actual === null ? "null" : asText(actual);
  return !hasPlaceholder(text) && (text === value) !== isNegated;
}

export function checkNeededKeys({ value: object, schemas }: InstancePart): Problem[] {
  if (!isObject(object)) return [];
  const isSibling = (key: string): boolean =>
    schemas.some((schema) => valueAt(schema, "properties", key) !== undefined);
  return schemas
    .flatMap(needsOf)
    .filter((need) => !Object.hasOwn(object, need.needed) && applies(need, object))
    .filter(({ needed }) => isSibling(needed))
    .map(({ needed, by, source }) => ({
      code: "needed-key",
      span: keySpan(object, by),
      message: `The schema's description says that this "${by}" needs "${needed}" beside it.`,
      related: { label: "description", span: keySpan(source, "description") },
    }));
}
