import { expect, test } from "vitest";
import { flatten } from "../../src/schema/flatten.ts";
import { allValuesOf, choicesOf, conditionsOf, mergedView } from "../../src/schema/merged.ts";
import { SchemaPack, unpackSchemas } from "../../src/schema/portable.ts";
import { schemaExamples } from "../../src/schema/schema-examples.ts";
import { standaloneSchema } from "../../src/schema/standalone.ts";
import { matches, validate } from "../../src/schema/validate.ts";
import { extentOf } from "../../src/source/extent.ts";
import { checkFiles, expectMarked, fence, statuses } from "../support/checking.js";

async function exampleOf(schema, files = {}) {
  const result = await checkFiles({ "api/main.yaml": schema, ...files });
  expect(result.diagnostics.filter(({ severity }) => severity === "error")).toEqual([]);
  return result.spec.dataExamples.find(({ span }) => span.file.path === "api/main.yaml").value;
}

// biome-ignore format: a table
test.each([
  ['{$ref: "#/definitions/a"}', { $ref: "#/definitions/a" }],
  ['{$ref: "https://example.org/Users/1"}', { $ref: "https://example.org/Users/1" }],
  ['{$ref: "../Users/1"}', { $ref: "../Users/1" }],
  ["{allOf: [{type: string}, {minLength: 1}]}", { allOf: [{ type: "string" }, { minLength: 1 }] }],
  ["{allOf: [{field: a}, {field: b}]}", { allOf: [{ field: "a" }, { field: "b" }] }],
  ["{$ref: examples/a.json, b: 2}", { a: 1, b: 2 }],
  ["{allOf: [{$ref: examples/a.json}, {a: 3}]}", { a: 3 }],
  ["{version: 1.10, name: '1.10'}", { version: 1.1, name: "1.10" }],
])("the example %s is %j", async (example, value) => {
  const files = { "api/examples/a.json": '{"a": 1}' };
  expect(await exampleOf(`type: object\nexample: ${example}`, files)).toEqual(value);
});

test("a declared $ref is data even if it names a file", async () => {
  const schema = "properties: {$ref: {type: string}}\nexample: {$ref: main.yaml}";
  expect(await exampleOf(schema)).toEqual({ $ref: "main.yaml" });
});

test("a slip in the name of an included file is still reported", async () => {
  await expectMarked({
    "api/a.yaml": "type: object\nexample: {$ref: «unresolved-ref»examples/b.json}",
  });
});

test("a loop is cut at a property, so that an heir shows what it inherits", () => {
  const { $defs } = standaloneSchema({
    $defs: {
      pet: { properties: { name: {}, friend: { $ref: "#/$defs/dog" } } },
      dog: { allOf: [{ $ref: "#/$defs/pet" }, { properties: { bark: {} } }] },
    },
  });
  expect(Object.keys(flatten($defs.dog).properties)).toEqual(["name", "friend", "bark"]);
  expect(mergedView($defs.pet.properties.friend)).toBe(flatten($defs.dog));
});

test("thousands of schemas that share and refer to each other are each read once", async () => {
  const count = 1500;
  const ref = (number) => ({ $ref: `#/$defs/s${number % count}` });
  const entries = Array.from({ length: count }, (_, number) => [
    `s${number}`,
    {
      properties: {
        id: { type: "integer", example: 1 },
        a: ref(number + 1),
        b: ref(number + 2),
        c: ref(number * 7),
      },
    },
  ]);
  const nested = (id) => ({ a: { b: { c: { id } } } });
  const result = await checkFiles({
    "api/main.json": JSON.stringify({ ...ref(0), $defs: Object.fromEntries(entries) }),
    "content/a.md": [1, "x"].map((id) => fence('json {schema="api/main"}', nested(id))).join(""),
  });
  expect(result.diagnostics.map(({ code }) => code)).toEqual(["wrong-type"]);
  expect(statuses(result)).toEqual(["validated", "failed"]);
  const [example] = schemaExamples(result.spec.data.resolved("api/main.json"));
  expect(extentOf(example.value).values).toBeLessThan(1100);
});

test("choices that recur are validated in linear time", () => {
  const branch = (tag) => ({ properties: { next: { $ref: "#" }, tag: { const: tag } } });
  const schema = standaloneSchema({ oneOf: [branch("a"), branch("b"), branch("c")] });
  let value = { tag: "d" };
  for (let depth = 0; depth < 60; depth++) value = { next: value, tag: "b" };
  expect(validate(value, schema)).toMatchObject([{ value: "d", expected: ["a", "b", "c"] }]);
});

test("the merged view keeps all that its members say", () => {
  const view = mergedView(
    standaloneSchema({
      allOf: [
        {
          type: "number",
          enum: [1, 2, 2.5],
          minimum: 1,
          maximum: 9,
          oneOf: [{}, {}],
          pattern: "a",
        },
        { type: "integer", enum: [2, 2.5, 3], minimum: 0, maximum: 5, oneOf: [{}], pattern: "b" },
        { if: { const: 1 }, else: { const: 2 }, dependentRequired: { a: ["b"] } },
        { if: { const: 3 }, else: { const: 4 } },
      ],
    }),
  );
  expect(view).toMatchObject({ type: "integer", enum: [2], minimum: 1, maximum: 5 });
  expect(choicesOf(view).map(({ variants }) => variants.length)).toEqual([2, 1]);
  expect(allValuesOf(view, "pattern")).toEqual(["a", "b"]);
  expect(conditionsOf(view).map(({ when }) => when.kind)).toEqual(["unless", "present", "unless"]);
});

const USER = standaloneSchema({
  allOf: [
    {
      properties: { id: { readOnly: true, example: 1 }, secret: { writeOnly: true, example: "s" } },
    },
    { required: ["id", "secret"], properties: { friend: { $ref: "#" } } },
  ],
});

test("readOnly and writeOnly depend on the direction", () => {
  const found = (value, direction) =>
    validate(value, USER, { direction }).map(({ keyword, missingKey }) => missingKey ?? keyword);
  expect(found({}, undefined)).toEqual(["id", "secret"]);
  expect(found({}, "either")).toEqual([]);
  expect(found({ id: 1 }, "request")).toEqual(["readOnly", "secret"]);
  expect(found({ secret: "s" }, "response")).toEqual(["writeOnly", "id"]);
  expect(schemaExamples(USER, "request")[0].value).toEqual({ secret: "s" });
  expect(schemaExamples(USER, "response")[0].value).toEqual({ id: 1 });
});

test("a packed schema validates as the original does", () => {
  const pack = new SchemaPack();
  const number = pack.add(USER);
  const schema = unpackSchemas(JSON.parse(JSON.stringify(pack)))[number];
  expect(matches({ id: 1, friend: { id: 2 } }, schema, "response")).toBe(true);
  expect(matches({ id: 1, friend: {} }, schema, "response")).toBe(false);
});

test("a composed example fits what its schema says of the whole", () => {
  const schema = standaloneSchema({
    allOf: [
      { properties: { kind: { example: "base" } } },
      { properties: { kind: { enum: ["heir"] } } },
    ],
    required: ["version"],
    properties: {
      row: { minItems: 2, items: { example: "." } },
      set: { minItems: 2, uniqueItems: true, items: { example: "." } },
      version: { const: 3 },
    },
  });
  expect(schemaExamples(schema)[0].value).toEqual({ kind: "heir", row: [".", "."], version: 3 });
});

test("members that contradict each other are reported once, and not at each example", async () => {
  const example = (value) => fence('json {schema="api/heir"}', value);
  const result = await expectMarked({
    "api/base.yaml": "properties: {size: {type: string}, name: {type: string}}",
    "api/heir.yaml":
      "«contradictory-schema»allOf:\n- $ref: base.yaml\n- properties: {size: {type: integer}}",
    "api/grandchild.yaml": "allOf: [{$ref: heir.yaml}, {required: [name]}]",
    "api/closed.yaml":
      "«contradictory-schema»allOf: [{properties: {a: {}}, additionalProperties: false}, {properties: {b: {}}}]\nexample: {b: 1}",
    "api/range.yaml": "type: string\nminLength: 3\n«contradictory-schema»maxLength: 2",
    "content/a.md":
      example({ size: 1 }) + example({ size: "1" }) + example('{"name": «wrong-type»1}'),
  });
  expect(statuses(result)).toEqual(["parsed", "parsed", "failed"]);
});
