/**
 * Colours JSON. Shiki's grammar would mark authors' shorthand as invalid, and the playground needs
 * the same colours in the browser.
 */
import type { Token } from "./tokens.ts";

const TOKEN = new RegExp(
  [
    /(?<string>"(?:[^"\\\n]|\\.)*"?)(?<colon>[ \t]*:)?/,
    /(?<comment>\/\/.*|\/\*[\s\S]*?(?:\*\/|$))/,
    /(?<placeholder><[^<>\n]*>|\.\.\.|…)/,
    /(?<literal>-?\b\d[\d.]*(?:[eE][+-]?\d+)?|\b(?:true|false|null)\b)/,
  ]
    .map((part) => part.source)
    .join("|"),
  "g",
);

const HTTP_START_LINE = /^[ \t]*(?:[A-Z]+ (?:\/|https?:)|HTTP\/\d).*/gm;
const JSON_START = /^[ \t]*(?:[{["]|\/[/*])/m;

export function jsonTokens(text: string): Token[] {
  // An HTTP head or a shell command may come first.
  const found = text.search(JSON_START);
  const bodyStart = found === -1 ? text.length : found;
  const tokens = [...text.slice(0, bodyStart).matchAll(HTTP_START_LINE)].map(
    ({ index, 0: line }): Token => ({ start: index, end: index + line.length, kind: "w" }),
  );
  for (const match of text.slice(bodyStart).matchAll(TOKEN)) {
    const { string, colon, comment, placeholder } = match.groups ?? {};
    let kind: Token["kind"] = "n";
    if (string) kind = colon ? "k" : "s";
    if (comment) kind = "c";
    if (placeholder) kind = "p";
    const start = bodyStart + match.index;
    tokens.push({ start, end: start + (string ?? match[0]).length, kind });
  }
  return tokens;
}
