/** Plain YAML scalars whose meaning is not what the author sees. */
import { JSON_NUMBER, writtenSpan } from "../json-text.ts";
import type { Json, JsonObject } from "../json-value.ts";
import type { Report } from "../problem.ts";
import { type Span, textOf } from "../source-file.ts";

/** Keys whose values are labels, so `1.10` under them can only mean the text. */
const LABEL_KEY = /version$|^(title|linkTitle|summary|description|name)$/i;
const PLAIN_NUMBER = /^[-+.\d][\w.+-]*$/;

export interface NumberContext {
  key?: string;
  /** Whether the surroundings say that a number is meant: JSON syntax, or `type: number`. */
  numberExpected: boolean;
}

/** The value to keep for a number that would not print as it was written. */
export function settleNumber(
  value: number,
  span: Span,
  context: NumberContext,
  report: Report,
): Json {
  const written = textOf(span);
  if (written === String(value) || !PLAIN_NUMBER.test(written)) return value;
  if (LABEL_KEY.test(context.key ?? "")) return written;
  // Its digits are kept, but `1.10` may have been meant as a version.
  const isUnambiguous = context.numberExpected || /^-?\d+(\.0)?$|[1-9]$|e/i.test(written);
  if (Number.isFinite(value) && isUnambiguous && JSON_NUMBER.test(written)) return value;
  if (!Number.isFinite(value)) {
    report({
      code: "yaml-number",
      span,
      message: `JSON has no number ${written}, so it is kept as text.`,
    });
    return written;
  }
  report({ code: "yaml-number", span, message: `${written} is read as the number ${value}.` });
  return value;
}

/** In an example no key is a label, so one that was kept as text is the number that it looks like. */
export function labelAsNumber(object: JsonObject, key: string): number | undefined {
  const text = object[key];
  if (typeof text !== "string" || !JSON_NUMBER.test(text) || !LABEL_KEY.test(key)) return undefined;
  const span = writtenSpan(object, key);
  return span && textOf(span) === text && Number.isFinite(Number(text)) ? Number(text) : undefined;
}

/** YAML takes curly quotes and non-breaking spaces for letters, so pasted JSON still parses. */
export function checkPastedText(span: Span, report: Report): void {
  const first = span.file.text.charAt(span.start);
  const firstCharacter = { ...span, end: span.start + 1 };
  if (first === "\u00a0") {
    const message = "This is a non-breaking space (U+00A0), which YAML reads as part of the text.";
    report({ code: "pasted-character", span: firstCharacter, message });
  } else if (/^[“”„].*[“”]$/s.test(textOf(span))) {
    const message = "These are curly quotes, which YAML reads as part of the text.";
    report({ code: "pasted-character", span: firstCharacter, message });
  }
}
