import { format as standardFormats } from "@cfworker/json-schema";
import { declaredSchemas, type InstancePart } from "../../schema/applicable.ts";
import { flatten } from "../../schema/flatten.ts";
import { compilePattern } from "../../schema/keywords.ts";
import { showValue } from "../../schema/mismatch-message.ts";
import { matches } from "../../schema/validate.ts";
import { describesValue, hasPlaceholder, isTypeName } from "../../source/json/shorthand.ts";
import { isObject, type JsonObject, stringAt } from "../../source/json-value.ts";
import { keySpan, spanAt } from "../../source/origin.ts";
import type { Problem } from "../../source/problem.ts";
import type { Span } from "../../source/source-file.ts";
import type { Instance } from "../parsed-example.ts";
import type { Conventions, Format } from "../preset.ts";
import { isInformal } from "./excuses.ts";
import { isLabel } from "./proposals.ts";

const TESTS = new Map(
  Object.entries<(text: string) => boolean>({
    ...standardFormats,
    // The library's own tests of these three refuse values that are right.
    url: (text) => URL.canParse(text, "https://example.org") && !/\s/.test(text),
    regex: (text) => compilePattern(text) !== undefined,
    hostname: (text) => standardFormats.hostname?.(text.replace(/\.$/, "")) ?? true,
  }),
);

function findFormat(name: string, formats: Record<string, Format>): Format | undefined {
  if (Object.hasOwn(formats, name)) return formats[name];
  const test = TESTS.get(name);
  return (
    test && { noun: `in the format "${name}"`, check: (text) => (test(text) ? undefined : "") }
  );
}

/** Where a choice offers several formats, one is enough. */
function checkText(
  text: string,
  names: string[],
  span: () => Span,
  formats: Record<string, Format>,
): Problem[] {
  const known = names.flatMap((name) => findFormat(name, formats) ?? []);
  const [first] = known;
  if (!first || hasPlaceholder(text) || known.some((format) => format.check(text) === undefined)) {
    return [];
  }
  const reason = first.check(text);
  const message = `${showValue(text)} is not ${first.noun}${reason ? `: ${reason}` : ""}.`;
  return [{ code: first.code ?? "bad-format", span: span(), message }];
}

const namesIn = (schemas: JsonObject[], keyword: string): string[] =>
  schemas.flatMap((schema) => stringAt(schema, keyword) ?? []);

function isInChoice(part: InstancePart | undefined): boolean {
  const hasChoice = part?.schemas.some((schema) => schema.anyOf ?? schema.oneOf);
  return part !== undefined && (hasChoice || isInChoice(part.parent));
}

/** Another branch of a choice takes a string with no format, or with one that is not known here. */
function hasOtherWay(part: InstancePart, formats: Record<string, Format>): boolean {
  const isOtherWay = (schema: JsonObject): boolean => {
    const { format, anyOf, oneOf, ...rest } = flatten(schema);
    if (typeof format === "string") return findFormat(format, formats) === undefined;
    const isDescribed = (rest.type ?? rest.enum ?? rest.const ?? rest.pattern) !== undefined;
    return isDescribed && !anyOf && !oneOf && matches(part.value, schema);
  };
  return isInChoice(part) && part.schemas.some(isOtherWay);
}

function isMeantLiterally(text: string, instance: Instance): boolean {
  if (instance.parsed.isLoose && isLabel(text)) return false;
  return !(isInformal(instance) && (isTypeName(text) || describesValue(text)));
}

/** Checks a string against its format, and an object's keys against their `x-pattern-format`. */
export function checkFormats(
  part: InstancePart,
  instance: Instance,
  formats: Record<string, Format>,
  conventions: Conventions,
): Problem[] {
  const { value, schemas, path } = part;
  if (isObject(value)) {
    const patterned = schemas.filter((schema) => schema.patternProperties !== undefined);
    return (patterned.length > 0 ? Object.keys(value) : []).flatMap((key) => {
      const names = namesIn(
        patterned.flatMap((schema) => declaredSchemas(schema, key)),
        "x-pattern-format",
      );
      return !isMeantLiterally(key, instance)
        ? []
        : checkText(key, names, () => keySpan(value, key), formats);
    });
  }
  if (typeof value !== "string" || !isMeantLiterally(value, instance)) return [];
  const declared = namesIn(schemas, "format");
  const names = declared.length > 0 ? declared : [conventions.impliedFormat?.(part) ?? []].flat();
  const problems = checkText(
    value,
    names,
    () => spanAt(instance.value, path, instance.span),
    formats,
  );
  return problems.length > 0 && declared.length > 0 && hasOtherWay(part, formats) ? [] : problems;
}
