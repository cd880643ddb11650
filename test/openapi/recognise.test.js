import { expect, test } from "vitest";
import { check } from "../../src/project.ts";
import { exportApi } from "../../src/spec/openapi/export.ts";
import { places } from "../support/checking.js";
import { makeFolder } from "../support/cli.js";
import { checkRepository, document } from "./support.js";

const API = document("3.1", "paths: {/a: {get: {operationId: a}}}");
const WRONG = document("3.1", "paths: {a: {}}");

function exportPaths({ spec }) {
  return spec.apis.map((api) => exportApi(api, spec, { base: "/" }).path);
}

test.each([
  [["deep/down/here/service.yml"], ["api.json"]],
  [["api/shop/openapi.yaml"], ["shop-api/api.json"]],
  [
    ["openapi.yaml", "swagger.yaml"],
    ["openapi-api/api.json", "swagger-api/api.json"],
  ],
  [
    ["v1/openapi.yaml", "v2/openapi.yaml"],
    ["v1-api/api.json", "v2-api/api.json"],
  ],
  [
    ["a/pets.yaml", "b/pets.yaml"],
    ["a-pets-api/api.json", "b-pets-api/api.json"],
  ],
  [
    ["pets.yaml", "pets.yml"],
    ["pets-yaml-api/api.json", "pets-yml-api/api.json"],
  ],
])("%j are separate APIs, although their paths are the same", async (paths, expected) => {
  const result = await checkRepository(Object.fromEntries(paths.map((path) => [path, API])));
  expect(places(result)).toEqual([]);
  expect(exportPaths(result)).toEqual(expected);
});

test("other YAML and JSON is left alone", async () => {
  const result = await checkRepository({
    "openapi.yaml": API,
    "package.json": '{"info": 1, "dependencies": {"swagger": "0.7.5"}}',
    "tsconfig.json": '{/* a comment */ "paths": {},}',
    "biome.json":
      '{"$schema": "https://biomejs.dev/schema.json", "properties": {"a": {"type": "x"}}}',
    "generator.yaml": "openapi: 3.0.0\noutput: client",
    "chart/service.yaml": "{{- if .Values.on }}\nproperties: [",
    "feature.json": '{"type": "Feature", "properties": {"name": "a"}}',
    "test/fixtures/wrong.yaml": WRONG,
    "schemas/invalid/a.json": '{"$schema": "http://json-schema.org/draft-07/schema#", "type": 1}',
  });
  expect(places(result)).toEqual([]);
  expect(result.spec.contents).toMatchObject({ apis: ["openapi.yaml"], schemaFiles: [] });
});

test("a test folder is read when the config asks for it", async () => {
  const result = await checkRepository({
    "specproof.yaml": "include: [test/**]",
    "test/a.yaml": WRONG,
  });
  expect(places(result)).toEqual(["test/a.yaml:3:9 bad-openapi"]);
});

test("what is plainly an API is reported when it cannot be parsed", async () => {
  const result = await checkRepository({
    "a.yaml": document("3.0", "paths:\n\t/a: {}"),
    "b.json": '{"swagger": "2.0", "info": {"title": "B" "version": "1"}, "paths": {}}',
  });
  expect(result.diagnostics.map(({ file, code }) => `${file} ${code}`)).toEqual([
    "a.yaml yaml-syntax",
    "b.json missing-comma",
  ]);
});

test("schemas are found with all that they refer to, and a library is no API", async () => {
  const result = await checkRepository({
    "spec/openapi.yaml": document(
      "3.1",
      'paths: {}\ncomponents: {schemas: {A: {$ref: "common.yaml#/components/schemas/A"}}}',
    ),
    "spec/common.yaml": document("3.1", "components: {schemas: {A: {type: string}}}"),
    "spec/stray.yaml": "properties: {a: {type: string, nullable: true}}",
    "schemas/a.json":
      '{"$schema": "http://json-schema.org/draft-07/schema#", "items": {"$ref": "b.json#/b"}}',
    "schemas/b.json": '{"b": {"type": "string", "default": 1}}',
    "schemas/c.yaml": "type: object\nproperties: {a: {type: string, default: 2}}",
  });
  expect(result.spec.contents.apis).toEqual(["spec/openapi.yaml"]);
  expect(places(result)).toEqual([
    "schemas/b.json:1:37 wrong-type",
    "schemas/c.yaml:2:41 wrong-type",
  ]);
});

test("a named file is read if it may be a schema, and refused if it cannot be", async () => {
  const folder = makeFolder({ "id.yaml": "type: string\ndefault: 1", "a.json": '{"name": "a"}' });
  const checkNamed = (name) => check(folder, { cache: false, files: [`${folder}/${name}`] });
  expect(places(await checkNamed("id.yaml"))).toEqual(["id.yaml:2:10 wrong-type"]);
  await expect(checkNamed("a.json")).rejects.toThrow("a.json holds neither an OpenAPI document");
});

test("a schema that only a discriminator names has its examples checked", async () => {
  const pet = "{discriminator: {propertyName: kind, mapping: {cat: ./cat.yaml}}}";
  const result = await checkRepository({
    "openapi.yaml": document("3.1", `components: {schemas: {Pet: ${pet}}}`),
    "cat.yaml": "properties: {age: {type: integer, example: old}}",
  });
  expect(places(result)).toEqual(["cat.yaml:1:44 wrong-type"]);
});

test("a file that is named or marked as an API is never passed over in silence", async () => {
  const result = await checkRepository({
    "a/openapi.yaml": "",
    "b/openapi.yaml": 'info: {title: B, version: "1"}\npaths: {}',
    "c/swagger.json": '{"usesCache": true}',
    "d.schema.json": '{"type": "string",}',
    "events.yaml": "asyncapi: 3.0.0\ninfo: {title: E}",
  });
  expect(result.diagnostics.map(({ file, code }) => `${file} ${code}`)).toEqual([
    "a/openapi.yaml unread-file",
    "b/openapi.yaml bad-openapi",
    "d.schema.json trailing-comma",
    "events.yaml unread-file",
  ]);
});
