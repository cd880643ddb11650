import { describe, expect, test } from "vitest";
import { valueSpan } from "../../src/source/origin.ts";
import { checkFiles, expectMarked, fence, statuses } from "../support/checking.js";

const DRAFT = {
  4: "http://json-schema.org/draft-04/schema#",
  6: "http://json-schema.org/draft-06/schema#",
  7: "http://json-schema.org/draft-07/schema#",
  2019: "https://json-schema.org/draft/2019-09/schema",
  2020: "https://json-schema.org/draft/2020-12/schema",
};

/** Validates each value, written as JSON text, against `api/main`. */
async function verdicts(files, values, schema = "api/main") {
  const page = values.map((value) => fence(`json {schema="${schema}"}`, value)).join("");
  const texts = Object.entries(files).map(([path, content]) => [
    path,
    typeof content === "string" ? content : JSON.stringify(content),
  ]);
  const result = await checkFiles({ ...Object.fromEntries(texts), "content/a.md": page });
  return statuses(result);
}

const TREE = {
  $id: "https://example.org/tree",
  $recursiveAnchor: true,
  properties: { data: true, children: { items: { $recursiveRef: "#" } } },
};
const SHORT = {
  $ref: "#/definitions/text",
  maxLength: 2,
  definitions: { text: { type: "string" } },
};

// biome-ignore format: a table
describe("each draft has its own rules", () => test.each([
  [4, { minimum: 0, exclusiveMinimum: true }, "1", "0"],
  [4, { type: "integer", const: 1 }, "2", '"2"'],
  [6, { exclusiveMinimum: 0 }, "1", "0"],
  [6, { const: 1 }, "1.0", "2"],
  [6, { contains: { type: "string" } }, '[1, "a"]', "[1]"],
  [6, { propertyNames: { maxLength: 1 } }, '{"a": 1}', '{"ab": 1}'],
  [6, { items: [{ type: "string" }], additionalItems: false }, '["a"]', '["a", 1]'],
  [6, { dependencies: { a: ["b"], c: false } }, '{"a": 1, "b": 1}', '{"c": 1}'],
  [6, { type: "integer", if: true, else: false, minContains: 3 }, "1", "1.5"],
  [6, { items: { $ref: "#name" }, definitions: { a: { $id: "#name", type: "string" } } }, '["a"]', "[1]"],
  [6, SHORT, '"long"', "1"],
  [2019, SHORT, '"ab"', '"long"'],
  [2019, { items: [{ type: "string" }], unevaluatedItems: false }, '["a"]', '["a", 1]'],
  [2019, { dependentRequired: { a: ["b"] } }, '{"b": 1}', '{"a": 1}'],
  [2019, { contains: { const: 1 }, minContains: 2 }, "[1, 1]", "[1, 2]"],
  [2019, { items: { $ref: "#n" }, $defs: { a: { $anchor: "n", type: "null" } } }, "[null]", "[1]"],
  [2019, { $id: "https://example.org/strict", $recursiveAnchor: true, $ref: "tree", unevaluatedProperties: false, $defs: { tree: TREE } }, '{"children": [{"data": 1}]}', '{"children": [{"date": 1}]}'],
  [2019, { $id: "https://example.org/lax", $ref: "tree", required: ["data"], $defs: { tree: TREE } }, '{"data": 1, "children": [{}]}', "{}"],
  [2020, { multipleOf: 0.01 }, "19.99", "19.999"],
  [2020, { pattern: "^[\\w-.]+$" }, '"a-b.c"', '"a b"'],
  [2020, { $ref: DRAFT[7] }, '{"type": "string"}', '{"minLength": -1}'],
])("%s: %j", async (draft, schema, valid, invalid) => {
  const files = { "api/main.json": { $schema: DRAFT[draft], ...schema } };
  expect(await verdicts(files, [valid, invalid])).toEqual(["validated", "failed"]);
}));

test("a file with no $schema takes the dialect of the one that refers to it, in any order", async () => {
  const files = {
    "api/a-part.json": { type: "number", minimum: 0, exclusiveMinimum: true },
    "api/main.json": { $schema: DRAFT[4], items: { $ref: "a-part.json" } },
  };
  expect(await verdicts(files, ["[1]", "[0]"])).toEqual(["validated", "failed"]);
  expect(await verdicts(files, ["1", "0"], "api/a-part")).toEqual(["validated", "failed"]);
});

test("an absolute $id finds a local file, wherever it is", async () => {
  const files = {
    "api/main.json": { $id: "https://example.org/s/main", items: { $ref: "other#/$defs/name" } },
    "api/deep/named.yaml": "$id: https://example.org/s/other\n$defs: {name: {type: string}}",
  };
  expect(await verdicts(files, ['["a"]', "[1]"])).toEqual(["validated", "failed"]);
  await expectMarked({ "api/a.yaml": "items: {$ref: «outside-root»https://example.org/nowhere}" });
});

test("a whole file may be true or false", async () => {
  expect(await verdicts({ "api/main.json": "true" }, ["1"])).toEqual(["validated"]);
  expect(await verdicts({ "api/main.json": "false" }, ["1"])).toEqual(["failed"]);
});

test("64-bit integers are told apart", async () => {
  const files = { "api/main.yaml": "items: {maximum: 9223372036854775807}\nuniqueItems: true" };
  const values = ["[9223372036854775807, 9223372036854775806]", "[9223372036854775808]"];
  expect(await verdicts(files, values)).toEqual(["validated", "failed"]);
});

test("what a dialect ignores is reported", async () => {
  await expectMarked({
    "api/a.yaml": `$schema: "${DRAFT[4]}"
properties:
  a: {«ignored-keyword»const: 1}
  b: {$ref: "#/properties/a", description: Kept., «ignored-keyword»minimum: 1}
  c: {«bad-schema»exclusiveMaximum: true}
  d: {«bad-schema»minLength: -1, required: [a, «bad-schema»a]}`,
    "api/b.yaml": "$schema: «unknown-dialect»https://example.org/dialect\ntype: string",
  });
});

test("a keyword of one's own is a warning, and a slip an error", async () => {
  const { diagnostics } = await expectMarked({
    "api/a.yaml": `type: object
«unknown-keyword»markdownDescription: A note.
«unknown-keyword»requierd: [a]
shapes: {name: {type: string}}
properties: {a: {$ref: "#/shapes/name"}}`,
  });
  expect(diagnostics.map(({ severity }) => severity)).toEqual(["warning", "error"]);
});

test("many unknown keywords with one cause are reported once", async () => {
  const properties = ["b", "c", "d"].map((name) => `  ${name}: {type: string, nullable: true}\n`);
  await expectMarked({
    "api/a.yaml": `properties:\n  a: {type: string, «unknown-keyword»nullable: true}\n${properties.join("")}`,
    "api/job.yaml": `$schema: "${DRAFT[4]}"\ntype: Part-time\n«unknown-keyword»company: A\nsalary: 1\nskills: []\nremote: true`,
  });
});

test("a remote schema gets one warning, and an example is neither failed nor validated by it", async () => {
  const shape = "https://example.org/shape.json";
  const result = await expectMarked({
    "api/main.yaml": `oneOf: [{$ref: «outside-root»${shape}}, {type: "null"}]\nnot: {$ref: ${shape}}`,
    "content/a.md": fence('json {schema="api/main"}', "null"),
  });
  expect([result.diagnostics[0].severity, ...statuses(result)]).toEqual(["warning", "parsed"]);
});

test("a description may include a text file, and stands in that file", async () => {
  const { spec } = await expectMarked({
    "api/main.yaml": "type: string\ndescription: {$ref: about.md}",
    "api/about.md": "A name.\n",
  });
  const schema = spec.data.resolved("api/main.yaml");
  expect(schema.description).toBe("A name.\n");
  expect(valueSpan(schema, "description").file.path).toBe("api/about.md");
});

const openApi = (version, schemas) =>
  `openapi: ${version}\ninfo: {title: T, version: "1"}\npaths: {}\ncomponents:\n  schemas:\n${schemas.replace(/^/gm, "    ")}`;

test("OpenAPI 3.0 has nullable, also in the files that it refers to", async () => {
  await expectMarked({
    "api/main.yaml": openApi(
      "3.0.3",
      `A: {$ref: parts/a.yaml}
B: {type: string, example: «wrong-type»null}
C: {$ref: "#/components/schemas/B", «ignored-keyword»nullable: true}
D: {«foreign-keyword»const: 1, example: «wrong-value»2}
E: {const: 2}
F: {«ignored-keyword»nullable: true, oneOf: [{type: string}, {type: integer}], default: null}
G: {type: object, «ignored-keyword»nullable: true, allOf: [{type: object}], example: null}
H: {type: object, nullable: true, allOf: [{type: object, nullable: true}], example: null}`,
    ),
    "api/parts/a.yaml": "type: string\nnullable: true\nexample: null",
  });
});

test("jsonSchemaDialect sets the dialect of an OpenAPI document", async () => {
  const schemas = "A: {items: [{type: string}], example: [«wrong-type»1]}";
  await expectMarked({
    "api/main.yaml": `jsonSchemaDialect: "${DRAFT[7]}"\n${openApi("3.1.0", schemas)}`,
  });
});

test("a discriminator selects the schema, by mapping or by name", async () => {
  const ref = (name) => `{$ref: "#/components/schemas/${name}"}`;
  await expectMarked({
    "api/main.yaml": openApi(
      "3.1.0",
      `Pet:
  properties: {kind: {type: string}}
  oneOf: [${ref("Cat")}, ${ref("Dog")}]
  discriminator: {propertyName: kind, mapping: {cat: Cat}}
  examples:
    - {kind: cat, lives: 9}
    - {kind: Dog, bark: «wrong-type»3}
    - {kind: «wrong-value»bird}
Cat: {allOf: [${ref("Pet")}, {properties: {lives: {type: integer}}}], example: {kind: cat}}
Dog: {allOf: [${ref("Pet")}, {properties: {bark: {type: string}}}]}`,
    ),
  });
});
