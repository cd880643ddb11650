import fc from "fast-check";
import { expect, test } from "vitest";
import {
  containsWords,
  globMatches,
  globMatchesWords,
  splitPropertyPath,
} from "../../src/matrix/reference/index.ts";

const seeded = { seed: 8448, numRuns: 3000 };
const stringOf = (...units) => fc.string({ unit: fc.constantFrom(...units), maxLength: 7 });
const patterns = stringOf("a", "B", " ", "😀", "*", "*", "?");
const texts = stringOf("a", "A", "b", " ", "\n", "😀");

/** The definition, with no thought for speed. Both arguments are lists of characters. */
function byDefinition([first, ...rest], text) {
  if (first === undefined) return text.length === 0;
  if (first === "*") return [...text, ""].some((_, skip) => byDefinition(rest, text.slice(skip)));
  const fits = text.length > 0 && (first === "?" || first.toLowerCase() === text[0].toLowerCase());
  return fits && byDefinition(rest, text.slice(1));
}

test("whole matches follow the definition", () => {
  const property = fc.property(patterns, texts, (pattern, text) => {
    expect(globMatches(pattern, text)).toBe(byDefinition([...pattern], [...text]));
  });
  fc.assert(property, seeded);
});

test("word matches are whole matches of some stretch between boundaries", () => {
  const property = fc.property(patterns, texts, (pattern, text) => {
    const characters = [...text];
    const inWord = (index) => /[ab]/i.test(characters[index] ?? "");
    const edges = [...characters.keys(), characters.length].filter(
      (index) => !(inWord(index - 1) && inWord(index)),
    );
    const expected = edges.some((start) =>
      edges.some((end) => start <= end && byDefinition([...pattern], characters.slice(start, end))),
    );
    expect(globMatchesWords(pattern, text)).toBe(expected);
  });
  fc.assert(property, seeded);
});

test("patterns that defeat backtracking get an answer", () => {
  const body = "a ".repeat(30_000);
  for (const pattern of [`${"*a".repeat(2000)}*b`, `${"*?".repeat(2000)}b`]) {
    expect(globMatches(pattern, body)).toBe(false);
    expect(globMatchesWords(pattern, body)).toBe(false);
    expect(globMatchesWords(pattern, `${body}b`)).toBe(true);
  }
});

test("case folding moves no boundary", () => {
  expect(globMatchesWords("tea", "İİ tea")).toBe(true);
  expect(globMatchesWords("tea", "tea\u212a")).toBe(true);
  expect(globMatches("𐐀?", "𐐨É")).toBe(true);
});

test("escaped names survive splitting", () => {
  const names = fc.array(stringOf("a", ".", "\\", "😀"), { minLength: 1 });
  const property = fc.property(names, (path) => {
    const escaped = path.map((name) => name.replace(/[.\\]/g, "\\$&"));
    expect(splitPropertyPath(escaped.join("."))).toEqual(path);
  });
  fc.assert(property, { ...seeded, numRuns: 300 });
  expect(splitPropertyPath("a\\x.b\\")).toEqual(["a\\x", "b\\"]);
});

test("case is ignored by lower-casing the whole text", () => {
  expect(globMatches("οδός", "ΟΔΌΣ")).toBe(true);
  expect(globMatches("ΟΔΌΣ", "οδός")).toBe(true);
  expect(globMatchesWords("οδός", "Η ΟΔΌΣ ΜΑΣ")).toBe(true);
  expect(containsWords("Νίκος", "ΝΊΚΟΣ!")).toBe(true);
  expect(globMatches("ΚΟΣ*", "ΚΟΣΜΟΣ")).toBe(true);
  expect(globMatches("*Σ", "ΟΔΌΣ")).toBe(true);
  expect(globMatches("İ", "i\u0307")).toBe(true);
  expect(globMatchesWords("i", "İ")).toBe(false);
  expect(globMatchesWords("tea", "İ steam")).toBe(false);
});
