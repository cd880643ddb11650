import { expect, test } from "vitest";
import { pack, unpack } from "../../src/source/cache/packed-data.ts";
import { jsonText } from "../../src/source/json-text.ts";
import { spanAt } from "../../src/source/origin.ts";
import { SourceFile, textOf } from "../../src/source/source-file.ts";
import { parseYaml } from "../../src/source/yaml/parse.ts";

function parse(text) {
  const file = new SourceFile("x.yaml", text);
  const problems = [];
  const value = parseYaml(file, (problem) => problems.push(problem));
  return { file, value, problems, codes: problems.map(({ code }) => code) };
}

test.each([
  ["version: 1.10", { version: "1.10" }],
  ["x-addedInMatrixVersion: 1.20", { "x-addedInMatrixVersion": "1.20" }],
  ["1.10: a\n1.1: b\n~: c", { "1.10": "a", 1.1: "b", "~": "c" }],
  ["date: 2024-01-02", { date: "2024-01-02" }],
  ["enum: [no, yes, on, NO]", { enum: ["no", "yes", "on", "NO"] }],
  ["time: 12:30", { time: "12:30" }],
  ["type: number\nexample: 0.50", { type: "number", example: 0.5 }],
  ['example: {"ratio": 0.50}', { example: { ratio: 0.5 } }],
  ["a: &shared {b: 1}\nc: {<<: *shared, d: 2}", { a: { b: 1 }, c: { b: 1, d: 2 } }],
])("%s keeps its meaning", (text, value) => {
  expect(parse(text)).toMatchObject({ value, codes: [] });
});

test.each(["example: 1.10", "pin: 0123", "mask: 0x10", "limit: .inf", "enum:\n- 1.10"])(
  "%s is not changed in silence",
  (text) => expect(parse(text).codes).toEqual(["yaml-number"]),
);

test.each([
  ["id: 12345678901234567890", '{"id":12345678901234567890}'],
  [
    "example: {price: 2.50, ids: [9007199254740993]}",
    '{"example":{"price":2.50,"ids":[9007199254740993]}}',
  ],
  ["a: &id 9007199254740993\nb: *id", '{"a":9007199254740993,"b":9007199254740993}'],
])("%s keeps its digits", (text, json) => {
  const { value, codes } = parse(text);
  expect([jsonText(value), codes]).toEqual([json, []]);
});

test("a tab, a curly quote and a non-breaking space are named", () => {
  expect(parse("a:\n\tb: 1\n").problems[0].message).toMatch(/tab/);
  expect(parse("title:\u00a0A\ntype: object\n").problems).toMatchObject([
    { code: "pasted-character", span: { start: 6 } },
  ]);
  expect(parse("example: {“a”: 1}").problems[0].message).toMatch(/curly/);
  expect(parse('example: {"a": 1,\u00a0"b": 2}').problems[0].message).toMatch(/non-breaking/);
});

test("every part is found where it is written, also after the cache", () => {
  const { file, value } = parse(
    "# A comment\nlist:\n  - first # why\n  -\n  - {\"k\": [true, 'two']}\ntext: |\n  block\n",
  );
  const restored = unpack(JSON.parse(JSON.stringify(pack(value))), file);
  for (const root of [value, restored]) {
    const written = (path, part) => textOf(spanAt(root, path, undefined, part));
    expect(written(["list", "0"])).toBe("first");
    expect(written(["list", "2", "k"], "key")).toBe('"k"');
    expect(written(["list", "2", "k", "1"])).toBe("'two'");
    expect(written(["text"])).toBe("|\n  block");
  }
});
