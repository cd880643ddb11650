/** Habits of published APIs and schemas that are no mistakes, or only one. */
import { join } from "node:path";
import { expect, test } from "vitest";
import { check } from "../../src/project.ts";
import { expectMarked, places } from "../support/checking.js";
import { makeFolder } from "../support/cli.js";
import { checkRepository, document, exported, messages } from "./support.js";

const WITH_ID = "{type: object, required: [id], properties: {id: {type: integer}}}";

const taking = (content, version = "3.1", rest = "") => ({
  "api/a.yaml": document(
    version,
    `paths:\n  /a:\n    post:\n      requestBody:\n        content:\n          ${content}\n${rest}`,
  ),
});

const statusesOf = ({ examples }) => [...examples.values()].map(({ status }) => status);
const severitiesOf = ({ diagnostics }) => diagnostics.map(({ severity }) => severity);

test("an example that is only a $ref to a URL is not read, unless its schema takes it", async () => {
  const example = '{$ref: "https://example.org/a.json"}';
  const unread = taking(
    `application/json: {schema: ${WITH_ID}, «unread-example»example: ${example}}`,
  );
  expect(statusesOf(await expectMarked(unread))).toEqual(["skipped"]);
  const data = taking(`application/json: {schema: {type: object}, example: ${example}}`);
  expect(statusesOf(await expectMarked(data))).toEqual(["validated"]);
});

test.each([
  [`application/xml: {schema: ${WITH_ID}, example: "<a/>"}`, "skipped"],
  [`application/x-www-form-urlencoded: {schema: ${WITH_ID}, example: "id=1"}`, "skipped"],
  ['"*/*": {schema: {type: string, format: binary}, example: {a: 1}}', "parsed"],
  [`application/x-ndjson: {schema: ${WITH_ID}, example: '{"id": 1}'}`, "validated"],
])("the status of %s is %s", async (content, status) => {
  expect(statusesOf(await expectMarked(taking(content)))).toEqual([status]);
});

test("each line of JSON Lines is validated", async () => {
  const content = `application/jsonl:
            itemSchema: ${WITH_ID}
            example: |
              {"id": 1}
              {"id": «wrong-type»"2"}`;
  await expectMarked(taking(content, "3.2"));
});

test("an example object under `example` is told where it belongs", async () => {
  const content = `application/json: {schema: ${WITH_ID}, «misplaced-key»example: {value: {id: 1}}}`;
  const { diagnostics } = await expectMarked(taking(content));
  expect(diagnostics[0].hint).toContain('"examples"');
});

test("a stray parent in a closed object is one mistake", async () => {
  const schema = "properties: {id: {type: integer}}\nadditionalProperties: false";
  await expectMarked({ "api/a.yaml": `${schema}\nexample: {«misplaced-key»user: {id: 1}}` });
});

test("a schema's $ref to a response proves nothing", async () => {
  const content =
    'application/json: {schema: {$ref: «bad-schema»"#/components/responses/A"}, example: 1}';
  const components = "components: {responses: {A: {description: A., content: {text/plain: {}}}}}";
  expect(statusesOf(await expectMarked(taking(content, "3.1", components)))).toEqual(["parsed"]);
});

test.each(["(?i)^a$", "\\Aa\\z", "^\\p{Alnum}+$", "(?P<name>a)", "a++"])(
  "the pattern %s is another language's, and is not applied",
  async (pattern) => {
    const schema = `type: string\n«ignored-keyword»pattern: '${pattern}'\nexample: a`;
    expect(statusesOf(await expectMarked({ "api/a.yaml": schema }))).toEqual(["parsed"]);
  },
);

test("a tool's own keyword is one warning, however many files have it", async () => {
  const schema = "type: object\ntsType: A\nproperties: {a: {tsType: B}}";
  const result = await expectMarked({
    "api/a.yaml": schema.replace("tsType", "«unknown-keyword»tsType"),
    "api/b.yaml": schema,
  });
  expect(severitiesOf(result)).toEqual(["warning"]);
  expect(messages(result)[0]).toContain("4 times in 2 files");
});

test.each([
  ["required: [«undeclared-required»other]", "error"],
  ["dependentSchemas: {name: {required: [«undeclared-required»other]}}", "warning"],
  ["dependentSchemas: {name: {required: [«undeclared-required»nmae]}}", "error"],
])("beside declared properties, %s is an %s", async (rule, severity) => {
  const result = await expectMarked({
    "api/a.yaml": `properties: {name: {type: string}}\n${rule}`,
  });
  expect(severitiesOf(result)).toEqual([severity]);
});

test("Swagger's basePath of / adds no second slash", async () => {
  const api = document("2.0", "host: example.org\nbasePath: /\npaths: {}");
  const { servers } = exported(await checkRepository({ "swagger.yaml": api }));
  expect(servers).toEqual([{ url: "https://example.org" }]);
});

test("naming one API reads no other", async () => {
  const api = document("3.1", "paths: {}");
  const root = makeFolder({ "a/openapi.yaml": api, "b/openapi.yaml": api });
  const result = await check(root, { cache: false, files: [join(root, "a/openapi.yaml")] });
  expect(places(result)).toEqual([]);
  expect(result.spec.data.loadedPaths()).toEqual(["a/openapi.yaml"]);
});

test("an extension's $ref to a schema stays a $ref in the export", async () => {
  const schemas = Array.from({ length: 40 }, (_, index) => {
    const [next, far] = [1, 7].map(
      (step) => `{$ref: "#/components/schemas/S${(index + step) % 40}"}`,
    );
    return `    S${index}: {properties: {a: ${next}}, x-expands: {oneOf: [${next}, ${far}]}}`;
  });
  const api = document("3.0", `paths: {}\ncomponents:\n  schemas:\n${schemas.join("\n")}`);
  const result = await checkRepository({ "openapi.yaml": api });
  expect(places(result)).toEqual([]);
  expect(exported(result).components.schemas.S0["x-expands"].oneOf).toEqual([
    { $ref: "#/components/schemas/S1" },
    { $ref: "#/components/schemas/S7" },
  ]);
});

test("a generator's idle keyword is reported once, with its count", async () => {
  const property = (index) => `  p${index}: {type: string, uniqueItems: true}`;
  const properties = Array.from({ length: 11 }, (_, index) => property(index)).join("\n");
  const schema = `properties:\n${properties.replace("unique", "«misplaced-keyword»unique")}`;
  expect(messages(await expectMarked({ "api/a.yaml": schema }))[0]).toContain("11 times");
});

test.each([
  ["a.schema.json", '{"properties": {"a": {"$ref": "lib.yaml#/definitions/A"}}}', "definitions:"],
  [
    "openapi.yaml",
    document("3.1", 'components: {schemas: {A: {$ref: "lib.yaml#/components/schemas/A"}}}'),
    "components:\n  schemas:",
  ],
])("the schemas of a file that %s uses in part are all checked", async (path, text, holder) => {
  const library = `${holder}\n    A: {type: string}\n    B: {type: strng}`;
  const result = await checkRepository({ [path]: text, "lib.yaml": library });
  expect(messages(result)).toEqual([expect.stringContaining('"strng" is not a type')]);
});

test.each(['"', "'"])("an unclosed %s is reported where it opens", async (quote) => {
  const rest = `type: object\ndescription: ${quote}Far below.${quote}\n`;
  await expectMarked({ "api/a.yaml": `title: «yaml-syntax»${quote}Note\n${rest}` });
});

test.each(["proxy+", "+proxy", "proxy=shelves/*"])(
  "{%s} in a path only warns",
  async (variable) => {
    const parameter = "{name: «path-parameter»proxy, in: path, required: true, schema: {}}";
    const api = document("3.1", `paths: {"/{${variable}}": {get: {parameters: [${parameter}]}}}`);
    expect(severitiesOf(await expectMarked({ "api/a.yaml": api }))).toEqual(["warning"]);
  },
);

test("a document is found by its $self", async () => {
  const address = "https://example.org/shared";
  const schemas = (schema) => `components: {schemas: {A: ${schema}}}`;
  const user = schemas(`{$ref: "${address}#/components/schemas/A", examples: [x]}`);
  const result = await checkRepository({
    "openapi.yaml": document("3.2", user),
    "lib/shared.yaml": document("3.2", `$self: ${address}\n${schemas("{type: integer}")}`),
  });
  expect(result.diagnostics.map(({ code }) => code)).toEqual(["wrong-type"]);
});
