import fc from "fast-check";
import { expect, test } from "vitest";
import { api, changesBetween } from "./support.js";

const KEYS = [
  "type",
  "properties",
  "required",
  "items",
  "enum",
  "const",
  "oneOf",
  "anyOf",
  "allOf",
  "additionalProperties",
  "patternProperties",
  "minimum",
  "multipleOf",
  "format",
  "pattern",
  "not",
  "title",
  "toString",
  "valueOf",
];

/** Mostly malformed schemas, as a pull request may well have. */
const { schema } = fc.letrec((tie) => ({
  schema: fc.dictionary(fc.constantFrom(...KEYS), tie("value"), {
    maxKeys: 4,
    noNullPrototype: true,
  }),
  value: fc.oneof(
    { maxDepth: 3 },
    fc.constantFrom("string", "object", "array", "type", 0, 2, true, false, null),
    tie("schema"),
    fc.array(tie("value"), { maxLength: 3 }),
  ),
}));

const specOf = (value) =>
  api({
    "/a/{b}": {
      put: {
        security: [{ key: [value] }],
        parameters: [
          { in: "query", name: "q", style: value, schema: value },
          { in: "path", name: value },
        ],
        responses: { 200: { content: { "application/json": { schema: value } } } },
      },
    },
  });

test("any two schemas can be compared, and each equals itself", async () => {
  const property = fc.asyncProperty(schema, schema, async (before, after) => {
    expect(await changesBetween(specOf(before), specOf(before))).toEqual([]);
    for (const change of await changesBetween(specOf(before), specOf(after), "api")) {
      expect(change.message).not.toMatch(/undefined|NaN|\[object/);
    }
  });
  await fc.assert(property, { seed: 1, numRuns: 200 });
});
