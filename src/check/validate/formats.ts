import { format as standardFormats } from "@cfworker/json-schema";
import { declaredSchemas, type InstancePart } from "../../schema/applicable.ts";
import { showValue } from "../../schema/mismatch-message.ts";
import { hasPlaceholder } from "../../source/json/shorthand.ts";
import { isObject, type JsonObject, stringAt } from "../../source/json-value.ts";
import { keySpan, spanAt } from "../../source/origin.ts";
import type { Problem } from "../../source/problem.ts";
import type { Span } from "../../source/source-file.ts";
import type { Instance } from "../parsed-example.ts";
import type { Conventions, Format } from "../preset.ts";

function findFormat(name: string, formats: Record<string, Format>): Format | undefined {
  if (Object.hasOwn(formats, name)) return formats[name];
  const test = Object.hasOwn(standardFormats, name) ? standardFormats[name] : undefined;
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
      return checkText(key, names, () => keySpan(value, key), formats);
    });
  }
  if (typeof value !== "string") return [];
  const declared = namesIn(schemas, "format");
  const names = declared.length > 0 ? declared : [conventions.impliedFormat?.(part) ?? []].flat();
  return checkText(value, names, () => spanAt(instance.value, path, instance.span), formats);
}
