import type { Mismatch } from "../../schema/validate.ts";
import {
  couldStandFor,
  describesValue,
  hasPlaceholder,
  isEllipsis,
  isPlaceholder,
  isStandIn,
  isTypeName,
  listsChoices,
  withoutBlanks,
} from "../../source/json/shorthand.ts";
import { asText, isContainer, isObject } from "../../source/json-value.ts";
import { isCalledAbridged } from "../bind/lead.ts";
import type { Binding, Instance } from "../parsed-example.ts";
import { isIntroduced, isLabel } from "./proposals.ts";

const ABOUT_ABSENCE = new Set([
  "required",
  "dependentRequired",
  "minProperties",
  "minItems",
  "contains",
  "minContains",
  "oneOf",
]);

/** The author has not said which schema it fits, so may never have meant it to be taken literally. */
export function isInformal({ parsed: { example, notation } }: Instance): boolean {
  return example.kind === "fence" && notation.schema === undefined;
}

export function isAbridged(
  { value, path }: Pick<Mismatch, "value" | "path">,
  instance: Instance,
  { mayOmit }: Pick<Binding, "mayOmit">,
): boolean {
  if (instance.parsed.isPartial || mayOmit?.(path)) return true;
  if (instance.isFragment && value === instance.value) return true;
  if (isInformal(instance) && isStandIn(value)) return true;
  const { example } = instance.parsed;
  const isGuessed = example.kind === "fence" && isInformal(instance);
  if (isGuessed && isCalledAbridged(example, value === instance.value)) return true;
  const hasEllipsisKey = isObject(value) && Object.keys(value).some(isEllipsis);
  return isContainer(value) && (instance.elided.has(value) || hasEllipsisKey);
}

/** Whether the string could pass once its blanks are filled in. */
function mayPassWhenFilled({ keyword, schema, expected = [] }: Mismatch, text: string): boolean {
  if (keyword === "maxLength") return [...withoutBlanks(text)].length <= Number(schema.maxLength);
  if (keyword === "enum" || keyword === "const") {
    return expected.some((value) => couldStandFor(text, asText(value)));
  }
  return keyword === "pattern" || keyword === "minLength";
}

/** A proposal may add keys and values, and often calls its events "first" and "second". */
function isProposed({ keyword, value, isAboutKey }: Mismatch, { parsed }: Instance): boolean {
  if (!parsed.isLoose) return false;
  if (keyword === "false" || keyword === "enum") return true;
  if (typeof value !== "string") return false;
  if (keyword === "pattern" && isLabel(value)) return true;
  return (
    (isAboutKey || keyword === "const" || keyword === "pattern") && isIntroduced(value, parsed)
  );
}

/** As in `[1, 2, [...]]`, where the brackets only mark an omission. */
function isOmittedItem({ value, path }: Mismatch, { elided }: Instance): boolean {
  const isEmptyList = Array.isArray(value) && value.length === 0;
  return isEmptyList && elided.has(value) && /^\d+$/.test(path.at(-1) ?? "");
}

/** An elision excuses what is missing from that object alone, and a placeholder that value alone. */
export function isExcused(mismatch: Mismatch, instance: Instance, binding: Binding): boolean {
  const { keyword, value, path, isAboutKey } = mismatch;
  const key = path.at(-1) ?? "";
  if (isEllipsis(key) || (isAboutKey && hasPlaceholder(key))) return true;
  if (!isAboutKey && (isPlaceholder(value) || isOmittedItem(mismatch, instance))) return true;
  if (typeof value === "string" && hasPlaceholder(value) && mayPassWhenFilled(mismatch, value)) {
    return true;
  }
  if (isInformal(instance)) {
    const { expected = [] } = mismatch;
    const isMeant =
      isTypeName(value, keyword === "type" ? expected : undefined) ||
      describesValue(value) ||
      (keyword === "enum" && listsChoices(value, expected));
    if (isAboutKey ? isStandIn({ [key]: value }) : isMeant) return true;
  }
  if (isProposed(mismatch, instance)) return true;
  return ABOUT_ABSENCE.has(keyword) && isAbridged(mismatch, instance, binding);
}
