import { expect, test } from "vitest";
import { expectMarked } from "../support/checking.js";
import { document, messages, OK } from "./support.js";

const B = "«bad-openapi»";
const get = (fields) => `paths:\n  /a:\n    get: {${fields}}`;
const parameter = (fields) => get(`parameters: [{${fields}}], ${OK}`);
const components = (text) => `paths: {}\ncomponents: {${text}}`;

test.each([
  [
    "2.0",
    parameter(`name: a, in: query, type: ${B}int`),
    '"type" is "int", but must be "string", "number", "boolean", "integer" or "array".',
  ],
  [
    "2.0",
    parameter("name: a, in: query, type: string, «bad-schema»minLength: -1"),
    '"minLength" is -1, but must be a whole number, zero or more.',
  ],
  ["3.0", get(`${B}respones: {}`), 'OpenAPI 3.0 has no "respones" here. Did you mean "responses"?'],
  ["3.0", `paths: {}\n${B}webhooks: {}`, 'OpenAPI 3.0 has no "webhooks" here.'],
  ["3.1", `paths: {/a: {${B}query: {}}}`, 'OpenAPI 3.1 has no "query" here.'],
  ["3.1", `paths: {${B}a: {}}`, 'The path "a" must start with "/".'],
  ["3.1", get(`${B}responses: {}`), "There must be at least one response."],
  ["2.0", get(`${B}responses: {}`), "There must be at least one response."],
  ["3.1", get(`responses: {${B}ok: {description: x}}`), '"ok" is not an HTTP status.'],
  [
    "3.0",
    get(`requestBody: {content: {${B}schema: {type: object}}}, ${OK}`),
    '"schema" is not a media type, such as "application/json".',
  ],
  [
    "3.1",
    get(`requestBody: {content: {«undeclared-name»json: {}}}`),
    '"json" is not a media type, such as "application/json".',
  ],
  [
    "3.0",
    parameter(`name: a, in: query, ${B}type: string`),
    'OpenAPI 3.0 has no "type" here. It belongs under "schema".',
  ],
  [
    "3.1",
    parameter(`name: a, in: query, ${B}type: string`),
    'OpenAPI 3.1 has no "type" here. It belongs under "schema".',
  ],
  ["3.0", parameter(`name: ${B}a, in: query`), 'The parameter "a" has no "schema" or "content".'],
  [
    "3.0",
    parameter(`name: a, in: header, style: ${B}form, schema: {}`),
    '"style" is "form", but must be "simple".',
  ],
  [
    "3.0",
    parameter(`name: a, in: ${B}body, schema: {}`),
    '"in" is "body", but must be "path", "query", "header" or "cookie".',
  ],
  [
    "3.1",
    parameter(`name: a, in: ${B}qurey, allowEmptyValue: true, schema: {}`),
    '"in" is "qurey", but must be "query", "header", "path" or "cookie". Did you mean "query"?',
  ],
  [
    "3.0",
    parameter(`name: a, in: query, schema: {}, ${B}content: {text/plain: {}}`),
    '"schema" and "content" cannot both be given.',
  ],
  [
    "3.2",
    parameter(`name: a, in: query, content: {text/plain: {}}, ${B}style: form`),
    '"style" is not allowed beside "content".',
  ],
  [
    "3.1",
    parameter(`name: ${B}"X Y", in: header, schema: {}`),
    'HTTP does not allow a header named "X Y".',
  ],
  [
    "2.0",
    parameter(`name: a, in: query, ${B}schema: {type: string}`),
    'Swagger 2.0 has no "schema" here.',
  ],
  [
    "2.0",
    parameter(`name: a, in: query, type: ${B}array`),
    'An array needs "items", to say what it holds.',
  ],
  [
    "2.0",
    parameter(`name: a, in: body, schema: {}}, {name: b, in: ${B}formData, type: string`),
    'No parameter can be "in: formData" when another is "in: body".',
  ],
  [
    "2.0",
    parameter(`name: a, in: formData, type: ${B}file`),
    'To take a file, the operation must list multipart/form-data under "consumes".',
  ],
  [
    "2.0",
    `host: ${B}"https://a.example"\npaths: {}`,
    '"host" is "https://a.example", but must be a host name, with no scheme or path.',
  ],
  [
    "2.0",
    `paths: {}\nsecurityDefinitions: {${B}a: {type: oauth2, flow: password}}`,
    '"a" lacks the required key "tokenUrl".',
  ],
  [
    "3.0",
    components(`securitySchemes: {a: {type: ${B}bearer, scheme: x}}`),
    '"type" is "bearer", but must be "apiKey", "http", "oauth2" or "openIdConnect".',
  ],
  [
    "3.0",
    components(`schemas: {${B}"A B": {}}`),
    'The name "A B" may have only letters, digits, ".", "-" and "_".',
  ],
  [
    "3.1",
    `paths: {}\nservers: [{url: ${B}"https://{zone}.example"}]`,
    'The server\'s "variables" has no "zone".',
  ],
  [
    "3.1",
    `paths: {}\nservers: [{url: "/{a}", variables: {a: {default: ${B}x, enum: [other]}}}]`,
    'The default "x" is not in the enum of "a".',
  ],
  ["3.1", `paths: {}\nsecurity: [{${B}key: []}]`, 'This file\'s "securitySchemes" has no "key".'],
  ["3.0", `paths: {}\ntags: [{name: a}, {name: ${B}a}]`, 'The tag "a" is declared twice.'],
  ["3.2", `paths: {}\ntags: [{name: a, parent: ${B}a}]`, 'The tag "a" is nested in itself.'],
  [
    "3.2",
    `paths: {/a: {additionalOperations: {${B}POST: {}}}}`,
    'POST has a field of its own, "post".',
  ],
  [
    "3.1",
    'paths: {"/{a}": {}, «duplicate-operation»"/{b}": {}}',
    "The path /{b} is the same as /{a}, since a parameter's name is not sent.",
  ],
  [
    "3.1",
    'paths: {"/{a}": {get: {parameters: [{name: «path-parameter»a, in: path, schema: {}}]}}}',
    'The path parameter "a" must have "required: true".',
  ],
  [
    "3.1",
    "paths: {/a: {get: {operationId: a}}}\nwebhooks: {b: {post: {operationId: «duplicate-operation»a}}}",
    'The operationId "a" is defined twice.',
  ],
  [
    "3.0",
    `security: [{a: [«undeclared-name»reed]}]\n${components("securitySchemes: {a: {type: oauth2, flows: {password: {tokenUrl: /t, scopes: {read: x}}}}}")}`,
    'The scheme "a" lists no scope "reed". Did you mean "read"?',
  ],
])("one diagnostic for one fault, %# (OpenAPI %s)", async (version, body, message) => {
  const result = await expectMarked({ "api/a.yaml": document(version, body) });
  expect(messages(result)).toEqual([message]);
});

test("a version that is not read is named", async () => {
  const result = await expectMarked({
    "api/a.yaml": `openapi: ${B}4.0.0\ninfo: {title: A, version: "1"}\npaths: {}`,
  });
  expect(messages(result)[0]).toContain("3.0, 3.1 or 3.2");
});

test("a fault in a shared file is reported once, where it is written", async () => {
  const operation = '{get: {responses: {"404": {$ref: "shared/gone.yaml"}}}}';
  await expectMarked({
    "api/a.yaml": document("3.0", `paths: {/a: ${operation}, /b: {$ref: shared/b.yaml}}`),
    "api/shared/b.yaml": 'get: {responses: {"410": {$ref: gone.yaml}}}',
    "api/shared/gone.yaml": `description: Gone.\n${B}header: {}`,
  });
});

test("what the specification allows is not refused", async () => {
  const body = `
paths:
  x-owner: {get: 1}
  /a:
    post:
      operationId: a
      parameters: [{$ref: "#/components/parameters/page", summary: The page}]
      callbacks: {done: {$ref: "#/components/callbacks/done"}}
      responses:
        x-note: text
        2XX: {description: Done., links: {next: {operationId: a, parameters: {page: 2}}}}
    put:
      callbacks: {done: {$ref: "#/components/callbacks/done"}}
components:
  parameters: {page: {name: page, in: query, schema: {type: integer}}}
  callbacks: {done: {x-note: text, "{$request.query.url}": {post: {operationId: done}}}}`;
  await expectMarked({ "api/a.yaml": document("3.1", body) });
});

test("a broken reference is the only error", async () => {
  const body = parameter('$ref: «unresolved-ref»"#/components/parameters/none"');
  for (const version of ["2.0", "3.0", "3.1"]) {
    await expectMarked({ "api/a.yaml": document(version, body) });
  }
});
