import { jsonText, memberText } from "../source/json-text.ts";
import { isContainer, type Json, typeName } from "../source/json-value.ts";
import type { Span } from "../source/source-file.ts";
import { didYouMean } from "../source/suggest.ts";
import type { Mismatch } from "./mismatch.ts";
import { describePath } from "./pointer.ts";

const MAX_SHOWN = 70;

/** A value, short enough for a message. */
export function showValue(value: Json | undefined): string {
  return showWritten(value, undefined);
}

function showWritten(value: Json | undefined, span: Span | undefined): string {
  return shortened(value === undefined ? "nothing" : jsonText(value, { span }));
}

function shortened(text: string): string {
  return text.length <= MAX_SHOWN ? text : `${text.slice(0, MAX_SHOWN - 1)}…`;
}

export function listInWords(items: string[], conjunction = "or"): string {
  const shown = items.length > 12 ? [...items.slice(0, 11), "others"] : items;
  if (shown.length < 2) return shown.join("");
  return `${shown.slice(0, -1).join(", ")} ${conjunction} ${shown.at(-1)}`;
}

export function typeInWords(type: string): string {
  if (type === "null") return type;
  return `${/^[aeiou]/.test(type) ? "an" : "a"} ${type}`;
}

/** Names the end of a path alone, so that a shared example gets one message wherever it is used. */
export function subjectOf(path: readonly string[], whole = "the example"): string {
  const last = path.at(-1);
  if (last === undefined) return whole;
  if (!/^\d+$/.test(last)) return JSON.stringify(last);
  return path.length === 1 ? `item ${last}` : `"${describePath(path.slice(-2))}"`;
}

export function capitalised(text: string): string {
  return text.charAt(0).toUpperCase() + text.slice(1);
}

const BOUNDS = new Map([
  ["minimum", "at least %"],
  ["maximum", "at most %"],
  ["exclusiveMinimum", "more than %"],
  ["exclusiveMaximum", "less than %"],
  ["multipleOf", "a multiple of %"],
  ["minLength", "at least % characters"],
  ["maxLength", "at most % characters"],
  ["minItems", "at least % items"],
  ["maxItems", "at most % items"],
  ["minProperties", "at least % keys"],
  ["maxProperties", "at most % keys"],
  ["contains", 'an item that fits its "contains"'],
  ["minContains", 'at least % items that fit its "contains"'],
  ["maxContains", 'at most % items that fit its "contains"'],
  ["pattern", "a match for the pattern %"],
  ["uniqueItems", "no item twice"],
]);

function wrongValue(mismatch: Mismatch, subject: string): string {
  const { value, span, keyword, schema, expected = [] } = mismatch;
  const isOwnConstant = keyword === "const" && expected.length === 1;
  const allowed = expected.map((_, index) =>
    shortened(isOwnConstant ? memberText(schema, keyword) : memberText(expected, index)),
  );
  if (allowed.length === 0)
    return `${subject} is ${showWritten(value, span)}, but the schema lists no value.`;
  const names = expected.filter((candidate) => typeof candidate === "string");
  const suggestion =
    typeof value === "string" && expected.length > 1 ? didYouMean(value, names) : "";
  return `${subject} is ${showWritten(value, span)}, but must be ${listInWords(allowed)}.${suggestion}`;
}

/** What was found, then what was expected. `whole` is what to call the value as a whole. */
export function describeMismatch(
  mismatch: Mismatch,
  whole?: string,
): { code: string; message: string } {
  const { keyword, value, span, schema, path, missingKey, expected = [] } = mismatch;
  if (keyword === "readOnly" || keyword === "writeOnly") {
    const message = `${subjectOf(path, whole)} is ${keyword}, so it does not belong in a ${keyword === "readOnly" ? "request" : "response"}.`;
    return { code: "wrong-direction", message };
  }
  const subject =
    mismatch.isAboutKey && keyword !== "false" ? "The key" : capitalised(subjectOf(path, whole));
  if (missingKey !== undefined) {
    const why = keyword === "required" ? "the required key" : "a key that its other keys need:";
    return { code: "missing-key", message: `${subject} lacks ${why} "${missingKey}".` };
  }
  if (keyword === "type") {
    const shown = isContainer(value) || value === null ? "" : ` (${showWritten(value, span)})`;
    const wanted = listInWords(expected.map((type) => typeInWords(String(type))));
    return {
      code: "wrong-type",
      message: `${subject} is ${typeInWords(typeName(value))}${shown}, but must be ${wanted}.`,
    };
  }
  if (keyword === "enum" || keyword === "const" || keyword === "discriminator") {
    return { code: "wrong-value", message: wrongValue(mismatch, subject) };
  }
  const bound = BOUNDS.get(keyword)?.replace("%", () =>
    keyword === "pattern" ? String(schema.pattern) : memberText(schema, keyword),
  );
  if (bound) {
    const wanted = bound.replace(/^(at \w+ 1 \w+)s$/, "$1");
    return {
      code: "wrong-value",
      message: `${subject} is ${showWritten(value, span)}, but the schema wants ${wanted}.`,
    };
  }
  const reasons: Record<string, string> = {
    false: "is not allowed here",
    not: 'matches what the schema rules out with "not"',
    oneOf: 'fits more than one branch of "oneOf", and must fit exactly one',
  };
  return {
    code: "schema-mismatch",
    message: `${subject} ${reasons[keyword] ?? `fails the schema's "${keyword}"`}.`,
  };
}
