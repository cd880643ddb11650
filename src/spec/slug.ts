import { compareText } from "../source/json-value.ts";

/** Hugo's rule for ids: letters, digits, `_` and `-` stay, and each space becomes `-`. */
export function slug(text: string): string {
  return text
    .trim()
    .toLowerCase()
    .replace(/[^\p{L}\p{Nd}_\s-]/gu, "")
    .replace(/\s/g, "-");
}

/** Orders `1.2` before `1.10`. */
export function compareVersions(left: string, right: string): number {
  const padded = (version: string): string =>
    version.replace(/\d+/g, (digits) => digits.padStart(12, "0"));
  return compareText(padded(left), padded(right));
}
