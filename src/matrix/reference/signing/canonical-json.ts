import { checkDepth, isObject, type Json, quote, RejectedInput } from "../json.ts";
import { isExactInteger, numberLiterals } from "./number-literals.ts";

/**
 * The one text for a value: no white space, keys in code point order, and the fewest escapes.
 * @see https://spec.matrix.org/v1.19/appendices/#canonical-json
 */
export function canonicalJson(value: Json): string {
  return encode(value, strictNumber, 0);
}

/**
 * Canonical JSON in which any finite number is allowed, as in the events of room versions 1 to 5.
 * @see https://spec.matrix.org/v1.19/rooms/v1/#canonical-json
 */
export function lenientCanonicalJson(value: Json): string {
  return encode(value, lenientNumber, 0);
}

export type JsonEncoder = (value: Json) => string;

/** Like `canonicalJson`, from JSON text, in which a number is judged before any rounding. */
export function canonicaliseJsonText(text: string): string {
  const value = parse(text);
  for (const literal of numberLiterals(text)) {
    if (!Number.isSafeInteger(Number(literal)) || !isExactInteger(literal)) refuseNumber(literal);
  }
  return canonicalJson(value);
}

export function utf8(text: string): Uint8Array {
  return new TextEncoder().encode(text);
}

function parse(text: string): Json {
  try {
    return JSON.parse(text);
  } catch {
    // The engine's own wording differs from one version and browser to the next.
    throw new RejectedInput("The text is not valid JSON.");
  }
}

function encode(value: Json, encodeNumber: (value: number) => string, depth: number): string {
  checkDepth(depth);
  if (typeof value === "string") return encodeString(value);
  if (typeof value === "number") return encodeNumber(value);
  const encodeMember = (member: Json) => encode(member, encodeNumber, depth + 1);
  if (Array.isArray(value)) return `[${value.map(encodeMember).join(",")}]`;
  if (isObject(value)) {
    // Written out by hand, since an object lists "9" before "10" however it was built.
    const members = Object.entries(value)
      .sort(([left], [right]) => compareCodePoints(left, right))
      .map(([key, member]) => `${encodeString(key)}:${encodeMember(member)}`);
    return `{${members.join(",")}}`;
  }
  if (value === null || typeof value === "boolean") return String(value);
  throw new RejectedInput(`JSON has no value of type ${typeof value}.`);
}

function encodeString(text: string): string {
  if (/\p{Surrogate}/u.test(text)) {
    throw new RejectedInput(`${quote(text)} holds a lone surrogate, which UTF-8 cannot encode.`);
  }
  return JSON.stringify(text);
}

function strictNumber(value: number): string {
  return Number.isSafeInteger(value) ? String(value) : refuseNumber(String(value));
}

/** The text gives no spelling for these. This is Python's, in which the old events were signed. */
function lenientNumber(value: number): string {
  if (!Number.isFinite(value)) throw new RejectedInput(`JSON has no number ${value}.`);
  const size = Math.abs(value);
  if (Number.isInteger(value) && size < 1e21) return BigInt(value).toString();
  if (size >= 1e-4) return String(value);
  return value.toExponential().replace(/e-(\d)$/, "e-0$1");
}

function refuseNumber(literal: string): never {
  const allowed = "integers from -(2^53)+1 to (2^53)-1";
  throw new RejectedInput(`Canonical JSON allows only ${allowed}, not ${literal.slice(0, 80)}.`);
}

/** JavaScript's own order is by UTF-16 unit, which puts U+10000 before U+E000. */
export function compareCodePoints(left: string, right: string): number {
  let index = 0;
  while (index < left.length && left[index] === right[index]) index++;
  return (left.codePointAt(index) ?? -1) - (right.codePointAt(index) ?? -1);
}
