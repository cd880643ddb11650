import { utf8 } from "../signing/canonical-json.ts";

/**
 * Maps any text onto the characters that a user ID's local part may hold. With `keepCase`, texts
 * that differ only in case stay different.
 * @see https://spec.matrix.org/v1.19/appendices/#mapping-from-other-character-sets
 */
export function mapToLocalpart(text: string, { keepCase = false } = {}): string {
  const mapped = Array.from(utf8(text), (byte) => {
    const character = String.fromCharCode(byte);
    if (/[A-Z_]/.test(character)) return (keepCase ? "_" : "") + character.toLowerCase();
    if (/[a-z\d./+-]/.test(character)) return character;
    return `=${byte.toString(16).padStart(2, "0")}`;
  });
  return mapped.join("");
}
