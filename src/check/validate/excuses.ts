import type { Mismatch } from "../../schema/validate.ts";
import { hasPlaceholder, isEllipsis, isPlaceholder } from "../../source/json/shorthand.ts";
import { isContainer, isObject } from "../../source/json-value.ts";
import type { Binding, Instance } from "../parsed-example.ts";

const ABOUT_ABSENCE = new Set([
  "required",
  "dependentRequired",
  "minProperties",
  "minItems",
  "contains",
  "minContains",
  "oneOf",
]);
const ABOUT_TEXT = new Set(["pattern", "minLength", "maxLength", "enum", "const"]);

function isAbridged({ value, path }: Mismatch, instance: Instance, binding: Binding): boolean {
  if (instance.parsed.isPartial || binding.mayOmit?.(path)) return true;
  if (instance.isFragment && value === instance.value) return true;
  const hasEllipsisKey = isObject(value) && Object.keys(value).some(isEllipsis);
  return isContainer(value) && (instance.elided.has(value) || hasEllipsisKey);
}

/** An elision excuses what is missing from that object alone, and a placeholder that value alone. */
export function isExcused(mismatch: Mismatch, instance: Instance, binding: Binding): boolean {
  const { keyword, value, path, isAboutKey } = mismatch;
  const key = path.at(-1) ?? "";
  if (isEllipsis(key) || (isAboutKey && hasPlaceholder(key))) return true;
  if (!isAboutKey && isPlaceholder(value)) return true;
  if (typeof value === "string" && ABOUT_TEXT.has(keyword) && hasPlaceholder(value)) return true;
  // A proposal may add keys and values.
  if (instance.parsed.isLoose && (keyword === "false" || keyword === "enum")) return true;
  return ABOUT_ABSENCE.has(keyword) && isAbridged(mismatch, instance, binding);
}
