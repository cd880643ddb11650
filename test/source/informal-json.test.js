import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { wholeFile } from "../../src/source/excerpt.ts";
import { parseInformalJson } from "../../src/source/json/parse.ts";
import { SourceFile } from "../../src/source/source-file.ts";

const SEEDED = { seed: 20, numRuns: 1500 };
const parse = (text, dialect) => parseInformalJson(wholeFile(new SourceFile("x", text)), dialect);
const codes = (text, dialect) => parse(text, dialect).problems.map(({ code }) => code);

describe("properties", () => {
  test("it agrees with JSON.parse on valid JSON", () => {
    const value = fc.jsonValue({ stringUnit: "binary" });
    fc.assert(
      fc.property(value, fc.constantFrom(0, 2, "\t"), (original, indent) => {
        const text = JSON.stringify(original, null, indent);
        const { items, problems } = parse(text);
        expect(problems).toEqual([]);
        expect(items.map((item) => JSON.stringify(item.value))).toEqual([
          JSON.stringify(JSON.parse(text)),
        ]);
      }),
      SEEDED,
    );
  });

  test("it never throws, and keeps its problems inside the text", () => {
    const pieces = fc.constantFrom(
      ..."{}[]:,\"'\\\n <>/*.…“”\u00a0-1e#?a".split(""),
      '"a"',
      "true",
      "//",
      "...",
    );
    const text = fc.oneof(
      fc.string({ unit: pieces, maxLength: 40 }),
      fc.string({ unit: "binary" }),
    );
    fc.assert(
      fc.property(text, fc.constantFrom("json", "jsonc", "json5"), (input, dialect) => {
        for (const { span } of parse(input, dialect).problems) {
          expect(span.start).toBeGreaterThanOrEqual(0);
          expect(span.start).toBeLessThanOrEqual(input.length);
        }
      }),
      SEEDED,
    );
  });

  test("what JSON.parse refuses is either reported or shorthand", () => {
    fc.assert(
      fc.property(
        fc.dictionary(fc.constantFrom("a", "b"), fc.jsonValue()),
        fc.nat(),
        (value, position) => {
          const whole = JSON.stringify(value);
          const at = position % whole.length;
          const damaged = whole.slice(0, at) + whole.slice(at + 1);
          const { items, problems, shorthand } = parse(damaged);
          const isExplained =
            problems.length > 0 || shorthand || items.length !== 1 || items[0].isFragment;
          if (!isExplained) expect(() => JSON.parse(damaged)).not.toThrow();
        },
      ),
      SEEDED,
    );
  });
});

test.each([
  ['{"a": 1, // a note\n"b": /* another */ 2}', { a: 1, b: 2 }],
  ['{"a": 1, ...}', { a: 1 }],
  ['{..., "a": [1, …], ... other fields ...\n}', { a: [1] }],
  ['{"a": 1,\n// other fields as required\n}', { a: 1 }],
  [
    '{"a": <a value>, "b": ..., "c": integer (optional), "d": ???}',
    { a: "<a value>", b: "...", c: "<integer (optional)>", d: "<???>" },
  ],
  ['"a": {"b": 1},', { a: { b: 1 } }],
  ['{"a": { [...] }, [...], "b": [...]}', { a: {}, b: [] }],
  ['{"a": true | false, "b": "x" or "y", "c": 1/2}', { a: true, b: "x", c: 1 }],
  [
    '{"a": [Widget], "b": LineItem, "c": int[], "d": Map<string, int>}',
    { a: ["<Widget>"], b: "<LineItem>", c: "<int[]>", d: "<Map string, int >" },
  ],
  ["{the signed event}", "<{the signed event}>"],
  ['{"a": {{token}}, "b": $PORT}', { a: "<{{token}}>", b: "<$PORT>" }],
  ["{<key>: {<anything>}}", { "<key>": {} }],
])("shorthand is understood: %s", (text, value) => {
  expect(parse(text)).toMatchObject({ problems: [], items: [{ value }] });
});

test.each([
  ['{"a": 1, // the count\n}', ["trailing-comma"]],
  ['{"a": [1,], "b": 2,}', ["trailing-comma", "trailing-comma"]],
  ['{"a": 1\n"b": 2}', ["missing-comma"]],
  ['{"a": "one,\n"b": 2}', ["json-syntax"]],
  ['{"a": True}', ["json-syntax"]],
  ['{"a": Alice}', ["unquoted-value"]],
  ['{"a": alice}', ["json-syntax"]],
  ['{"a": Alice Smith}', ["json-syntax"]],
  ["{string: 1}", ["unquoted-key"]],
  ['{"a": 01}', ["json-syntax"]],
  ['{"a": "\\."}', ["json-syntax"]],
  ["{'a': 1}", ["json-syntax"]],
  ['{"a": {"b": 1}', ["json-syntax"]],
  ['{"a": 1}}', ["json-syntax"]],
  ['{"a": 1, "a": 2}', ["duplicate-key"]],
  ['{\u00a0"a":\u00a01}', ["pasted-character"]],
  ['{"a”: "b"}', ["pasted-character"]],
  ['{\n"a": "b”\n}', ["pasted-character"]],
  ["[".repeat(100_000), ["limit-exceeded"]],
])("a slip gets its code: %#", (text, expected) => {
  expect(codes(text)).toEqual(expected);
});

test("one quote too many or too few is one problem, on its line", () => {
  const text = JSON.stringify(
    { id: "a 1", tags: ["x", "Y"], to: { url: "/b, c", n: 1 }, z: "" },
    null,
    2,
  );
  const lineAt = (offset) => text.slice(0, offset).split("\n").length;
  for (let at = 1; at < text.length; at++) {
    const added = `${text.slice(0, at)}"${text.slice(at)}`;
    const dropped = text[at] === '"' ? [text.slice(0, at) + text.slice(at + 1)] : [];
    for (const damaged of [added, ...dropped]) {
      const lines = parse(damaged).problems.map(
        ({ span }) => span.file.positionAt(span.start).line,
      );
      expect(lines, damaged).toEqual([lineAt(at)]);
    }
  }
});

test("the dialects allow what their names promise", () => {
  expect(codes('{"a": 1,}', "jsonc")).toEqual([]);
  expect(codes("{a: 1}", "jsonc")).toEqual(["unquoted-key"]);
  expect(codes("{a: 'b', c: 0x10,}", "json5")).toEqual([]);
});

test("a __proto__ key is an ordinary member", () => {
  expect(Object.keys(parse('{"__proto__": {"a": 1}}').items[0].value)).toEqual(["__proto__"]);
});
