/** Integers too large for a double, such as 64-bit IDs, must cross the protocol with all their digits. */
import { wholeFile } from "./excerpt.ts";
import { parseInformalJson } from "./json/parse.ts";
import { writtenSpan } from "./json-text.ts";
import { isContainer, type Json, type JsonPath, valueAt } from "./json-value.ts";
import { SourceFile, textOf } from "./source-file.ts";

export const LARGE_INTEGER = /[:,[]\s*-?\d{16,}\s*[,\]}]/;

/** As `JSON.parse`, but a value with a large integer remembers how it was written. */
export function parseWithDigits(text: string): unknown {
  const value: unknown = JSON.parse(text);
  if (!LARGE_INTEGER.test(text)) return value;
  return parseInformalJson(wholeFile(new SourceFile("", text))).items[0]?.value ?? value;
}

export interface DigitDifference {
  path: JsonPath;
  expected: string;
  actual: string;
}

/** The integers that are equal as doubles, but were written with different digits. */
export function digitDifferences(
  expected: Json | undefined,
  actual: Json | undefined,
): DigitDifference[] {
  if (!isContainer(expected) || !isContainer(actual)) return [];
  return Object.entries(expected).flatMap(([key, member]): DigitDifference[] => {
    const given = valueAt(actual, key);
    if (typeof member !== "number") {
      return digitDifferences(member, given).map((each) => ({
        ...each,
        path: [key, ...each.path],
      }));
    }
    if (member !== given || Number.isSafeInteger(member)) return [];
    const spans = [writtenSpan(expected, key), writtenSpan(actual, key)];
    const [left = "", right = ""] = spans.map((span) => (span ? textOf(span) : ""));
    const differ = left !== right && [left, right].every((text) => /^-?\d+$/.test(text));
    return differ ? [{ path: [key], expected: left, actual: right }] : [];
  });
}
