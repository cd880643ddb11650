import { checkDepth, isObject, type Json, quote, RejectedInput } from "../json.ts";
import { isExactInteger, numberLiterals } from "./number-literals.ts";

/**
 * The one text for a value: no white space, keys in code point order, and the fewest escapes.
 * @see https://spec.matrix.org/v1.19/appendices/#canonical-json
 */
export function canonicalJson(value: Json): string {
  return encode(value, 0);
}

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

function encode(value: Json, depth: number): string {
  checkDepth(depth);
  if (typeof value === "string") return encodeString(value);
  if (typeof value === "number" && !Number.isSafeInteger(value)) refuseNumber(String(value));
  if (Array.isArray(value)) return `[${value.map((item) => encode(item, depth + 1)).join(",")}]`;
  if (isObject(value)) {
    // Written out by hand, since an object lists "9" before "10" however it was built.
    const members = Object.entries(value)
      .sort(([left], [right]) => compareCodePoints(left, right))
      .map(([key, member]) => `${encodeString(key)}:${encode(member, depth + 1)}`);
    return `{${members.join(",")}}`;
  }
  if (value === null || typeof value === "boolean" || typeof value === "number") {
    return String(value);
  }
  throw new RejectedInput(`JSON has no value of type ${typeof value}.`);
}

function encodeString(text: string): string {
  if (/\p{Surrogate}/u.test(text)) {
    throw new RejectedInput(`${quote(text)} holds a lone surrogate, which UTF-8 cannot encode.`);
  }
  return JSON.stringify(text);
}

function refuseNumber(literal: string): never {
  const allowed = "integers from -(2^53)+1 to (2^53)-1";
  throw new RejectedInput(`Canonical JSON allows only ${allowed}, not ${literal.slice(0, 80)}.`);
}

/** JavaScript's own order is by UTF-16 unit, which puts U+10000 before U+E000. */
function compareCodePoints(left: string, right: string): number {
  let index = 0;
  while (index < left.length && left[index] === right[index]) index++;
  return (left.codePointAt(index) ?? -1) - (right.codePointAt(index) ?? -1);
}
