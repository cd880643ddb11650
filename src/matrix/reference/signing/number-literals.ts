/**
 * The numbers of a valid JSON text, as they are written. `JSON.parse` rounds without a word, so
 * that 1.00000000000000000001 becomes the integer 1; only the text can tell.
 */
export function numberLiterals(json: string): string[] {
  const withoutStrings = json.replace(/\\./g, "").replace(/"[^"]*"/g, "");
  return withoutStrings.match(/-?\d[\d.eE+-]*/g) ?? [];
}

/** Whether a JSON number is an integer, and the very one that JavaScript reads it as. */
export function isExactInteger(literal: string): boolean {
  const rounded = Math.abs(Number(literal));
  if (!Number.isInteger(rounded)) return false;
  // Rounding never moves a value by a power of ten, so the digits alone decide.
  const mantissa = literal.replace(/[eE].*/, "").replace(/[-.]/g, "");
  return significantDigits(mantissa) === significantDigits(BigInt(rounded).toString());
}

function significantDigits(digits: string): string {
  let end = digits.length;
  while (digits[end - 1] === "0") end--;
  return digits.slice(0, end).replace(/^0+/, "");
}
