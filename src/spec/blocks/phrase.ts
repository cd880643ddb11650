import { memberText } from "../../source/json-text.ts";
import { type JsonContainer, valueAt } from "../../source/json-value.ts";
import type { Phrase } from "./types.ts";

/** A value as a reader would type it: a string without its quotes, a number with its written digits. */
export function literalText(container: JsonContainer, key: string | number): string {
  const value = valueAt(container, String(key));
  return typeof value === "string" && value !== "" ? value : memberText(container, String(key));
}

export function literal(container: JsonContainer, key: string | number): Phrase {
  return [{ code: literalText(container, key) }];
}

/** `a`, `a or b`, `a, b or c`. */
export function series(items: Phrase[], conjunction: "and" | "or"): Phrase {
  return items.flatMap((item, index) => {
    if (index === 0) return item;
    return [index === items.length - 1 ? ` ${conjunction} ` : ", ", ...item];
  });
}

export function names(keys: string[], conjunction: "and" | "or"): Phrase {
  return series(
    keys.map((code) => [{ code }]),
    conjunction,
  );
}
