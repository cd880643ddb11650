import { expect, test } from "vitest";
import { unpackSchemas } from "../../src/schema/portable.ts";
import { ExampleChecker } from "../../src/site/playground/browser/check-example.ts";
import { findEditable } from "../../src/site/playground/build/editable.ts";
import { Site } from "../../src/site/site.ts";
import { checkFiles, fence, openApi, USER_SCHEMA } from "../support/checking.js";

/** Does what the browser would with a site's first editable example. */
async function editorFor(files, original) {
  const { data } = findEditable(await checkFiles(files));
  const { targets, pack, sample } = JSON.parse(JSON.stringify(data));
  const checker = new ExampleChecker(
    unpackSchemas(pack)[targets[0].schema],
    targets[0],
    original ?? sample,
  );
  return (text) => {
    const { marks, isAbridged } = checker.check(text);
    const marked = marks.map(
      ({ from, to, severity }) => `${severity ?? "slip"} ${text.slice(from, to)}`,
    );
    return isAbridged ? "abridged" : marked;
  };
}

const withSchema = (schema, text, attributes = "") => ({
  "api/thing.yaml": schema,
  "content/page.md": fence(`json {schema="api/thing" ${attributes}}`, text),
});

test.each([
  ['{ "name": "Bo" }', []],
  ['{ "name": "Bo", "role": "boss", "age": -1 }', ['error "boss"', "error -1"]],
  ['{ "name": "Bo", "address": {} }', ['error "address"']],
  ['{ "name": "é😀", "age": "1" }', ['error "1"']],
  ['{ "name": "Bo", }', ["slip ,"]],
  ['{ "name": "Bo" } {}', ["slip {}"]],
  ["", ["slip "]],
  ['{ "age": <years>, ... }', "abridged"],
])("editing an example to %s marks %j", async (text, marks) => {
  expect((await editorFor(withSchema(USER_SCHEMA, { name: "Ann" })))(text)).toEqual(marks);
});

test("a partial example may go on lacking what it lacked, and nothing else", async () => {
  const check = await editorFor(withSchema(USER_SCHEMA, { age: 1 }, "partial=true"));
  expect(check('{ "age": 2 }')).toBe("abridged");
  expect(check('{ "age": "2" }')).toEqual(['error "2"']);
});

test("the branches that the page's example does not take excuse nothing", async () => {
  const check = await editorFor(withSchema("oneOf: [{required: [a]}, {required: [b]}]", { a: 1 }));
  expect(check('{ "b": 1 }')).toEqual([]);
  expect(check("{}")).toEqual(["error {"]);
});

test("a schema that refers to itself is followed", async () => {
  const tree = "properties: {size: {type: integer}, child: {$ref: '#'}}";
  const check = await editorFor(withSchema(tree, { size: 1 }));
  expect(check('{ "child": { "child": { "size": true } } }')).toEqual(["error true"]);
});

test("a request's example is checked as a request", async () => {
  const check = await editorFor({
    "content/page.md": '{{% http-api spec="shop" api="a" %}}',
    "api/shop/a.yaml": openApi(`  /a:
    post:
      responses: {"204": {description: Done}}
      requestBody:
        content:
          application/json:
            schema: {required: [id], properties: {id: {type: integer, readOnly: true}, a: {}, b: {}}}
            example: {a: 1, b: 2}`),
  });
  expect(check("{}")).toEqual([]);
  expect(check('{ "id": 1 }')).toEqual([expect.stringMatching(/^warning/)]);
});

test("a site with no runners can edit what is validated, but not what is wrong on purpose", async () => {
  const files = withSchema(USER_SCHEMA, { name: "Ann" });
  files["content/page.md"] +=
    fence('json {schema="api/thing" fails="missing-key"}', {}) + fence("json", [1]);
  const site = await Site.open(await checkFiles(files, { preset: "plain" }), { base: "/" });
  expect(site.view("/page/").html.match(/data-edit/g)).toHaveLength(1);
  expect(site.playground).toMatchObject({ url: "/playground/", runners: undefined });
});
