const STRING_OR_NUMBER = /"(?:[^"\\]+|\\.)*"|-?\d[\d.eE+-]*/g;

/** The numbers of a valid JSON text, as they are written. */
export function numberLiterals(json: string): string[] {
  return (json.match(STRING_OR_NUMBER) ?? []).filter((token) => !token.startsWith('"'));
}

const digitsOf = (text: string): string => /[1-9](\d*[1-9])?/.exec(text)?.[0] ?? "";

/** Whether a JSON number is an integer, and the very one that JavaScript reads it as. */
export function isExactInteger(literal: string): boolean {
  const value = Number(literal);
  const mantissa = literal.replace(/[eE].*|\./g, "");
  return Number.isInteger(value) && digitsOf(mantissa) === digitsOf(BigInt(value).toString());
}
