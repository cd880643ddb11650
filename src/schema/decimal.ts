/** Arithmetic on numbers as they are written, where binary floating point would give a wrong answer. */
import { numberText, writtenSpan } from "../source/json-text.ts";
import { isContainer, type Json, type JsonContainer, valueAt } from "../source/json-value.ts";
import type { Span } from "../source/source-file.ts";

/** A value, and a way to find its text. */
export interface Written {
  value: Json;
  span(): Span | undefined;
}

export function writtenAt(container: JsonContainer, key: string | number): Written {
  const value = valueAt(container, String(key)) ?? null;
  return { value, span: () => writtenSpan(container, key) };
}

/** Beyond the exponents of doubles, so that `1e-999999999` cannot ask for a huge power. */
const MAX_EXPONENT = 400;

function decimalOf(written: Written): { digits: bigint; exponent: number } {
  const value = Number(written.value);
  const text = Number.isFinite(value) ? numberText(value, written.span()) : "0";
  const [mantissa = "0", power = "0"] = text.split(/e/i);
  const [whole = "0", fraction = ""] = mantissa.split(".");
  const bounded = Math.max(-MAX_EXPONENT, Math.min(MAX_EXPONENT, Number(power)));
  return { digits: BigInt(whole + fraction), exponent: bounded - fraction.length };
}

/** Two numbers as integers of one scale. */
function scaled(left: Written, right: Written): [bigint, bigint] {
  const [first, second] = [decimalOf(left), decimalOf(right)];
  const exponent = Math.min(first.exponent, second.exponent);
  return [
    first.digits * 10n ** BigInt(first.exponent - exponent),
    second.digits * 10n ** BigInt(second.exponent - exponent),
  ];
}

/** Negative if `left` is less, and zero if they are equal. */
export function compareNumbers(left: Written, right: Written): number {
  const [first, second] = [Number(left.value), Number(right.value)];
  if (first !== second) return first < second ? -1 : 1;
  if (Math.abs(first) <= Number.MAX_SAFE_INTEGER) return 0;
  const [exactFirst, exactSecond] = scaled(left, right);
  return Math.sign(Number(exactFirst - exactSecond));
}

export function isMultiple(value: Written, divisor: Written): boolean {
  const [whole, part] = scaled(value, divisor);
  return part === 0n || whole % part === 0n;
}

/** Equality as JSON Schema has it, which tells apart two 64-bit IDs that are one double. */
export function isSameValue(left: Written, right: Written): boolean {
  const [first, second] = [left.value, right.value];
  if (!isContainer(first) || !isContainer(second)) {
    return first === second && (typeof first !== "number" || compareNumbers(left, right) === 0);
  }
  const keys = Object.keys(first);
  return (
    Array.isArray(first) === Array.isArray(second) &&
    keys.length === Object.keys(second).length &&
    keys.every(
      (key) =>
        Object.hasOwn(second, key) && isSameValue(writtenAt(first, key), writtenAt(second, key)),
    )
  );
}
