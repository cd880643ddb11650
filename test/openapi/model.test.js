import { expect, test } from "vitest";
import { expectMarked } from "../support/checking.js";
import { document, OK } from "./support.js";

async function load(version, body, files = {}) {
  const { spec } = await expectMarked({ "api/a.yaml": document(version, body), ...files });
  return { spec, ...spec.apis[0].files[0] };
}

test("an operation has the nearest servers and security", async () => {
  const { operations, webhooks } = await load(
    "3.1",
    `
servers: [{url: "https://{zone}.example/", variables: {zone: {default: eu}}}]
security: [{key: []}]
paths:
  /a: {get: {}, put: {servers: [{url: /own}], security: []}}
  /b: {$ref: "items/b.yaml"}
webhooks: {ping: {post: {}}}
components: {securitySchemes: {key: {type: apiKey, in: header, name: Key}}}`,
    { "api/items/b.yaml": "servers: [{url: /item}]\nget: {security: [{}, {key: [admin]}]}" },
  );
  const all = [...operations, ...webhooks];
  expect(all.map(({ servers }) => servers[0]?.url)).toEqual([
    "https://eu.example",
    "/own",
    "/item",
    undefined,
  ]);
  expect(operations.map(({ security }) => security)).toMatchObject([
    [[{ name: "key", scheme: { name: "Key" } }]],
    [],
    [[], [{ scopes: ["admin"] }]],
  ]);
});

test("3.2's methods, streams, example values and nested tags", async () => {
  const { operations, tags } = await load(
    "3.2",
    `
tags: [{name: all, summary: Everything}, {name: feeds, parent: all}]
paths:
  /a:
    query:
      tags: [feeds, other]
      parameters:
        - name: filter
          in: querystring
          content:
            application/json:
              schema: {properties: {n: {type: integer}}}
              examples: {a: {dataValue: {n: «wrong-type»x}}, b: {serializedValue: '{"n": «wrong-type»true}'}}
    additionalOperations:
      COPY:
        responses:
          "200":
            content:
              application/jsonl:
                itemSchema: {type: integer}
                examples: {a: {dataValue: [1, «wrong-type»x], serializedValue: "1\\n2\\n"}}`,
  );
  expect(operations.map(({ method }) => method)).toEqual(["QUERY", "COPY"]);
  expect(tags).toMatchObject([{ title: "Everything" }, { parent: "all" }, { name: "other" }]);
});

test("examples are found wherever they are", async () => {
  const wrong = "schema: {type: integer}, example: «wrong-type»x";
  const body = `content: {application/json: {${wrong}}}`;
  await load(
    "3.1",
    `
paths:
  /a:
    parameters: [{name: a, in: query, ${body}}]
    post:
      requestBody: {content: {multipart/form-data: {encoding: {a: {headers: {A: {${wrong}}}}}}}}
      callbacks: {done: {"{$url}": {post: {requestBody: {${body}}}}}}
      responses: {"200": {description: Done., headers: {B: {${wrong}}}}}
webhooks: {ping: {post: {requestBody: {${body}}}}}
components:
  parameters: {unused: {name: b, in: query, ${wrong}}}
  responses: {unused: {description: Done., ${body}}}
  pathItems: {unused: {put: {requestBody: {${body}}}}}`,
  );
});

test("an example knows its direction and its own words", async () => {
  const content = '{application/json: {examples: {a: {$ref: "#/components/examples/a"}}}}';
  const { spec } = await load(
    "3.1",
    `
paths: {/a: {put: {requestBody: {content: ${content}}, responses: {"200": {description: x, content: ${content}}}}}}
webhooks: {ping: {post: {requestBody: {content: ${content}}}}}
components: {examples: {a: {summary: Small, value: 1}}}`,
  );
  expect(spec.dataExamples).toMatchObject([
    { direction: "request", about: { summary: "Small" } },
    { direction: "response" },
    { direction: "request", isReversed: true },
  ]);
});

test("a parameter's example may be written in its style", async () => {
  const list = "in: query, schema: {type: array, items: {type: integer}}";
  await load(
    "3.0",
    `paths: {/a: {get: {${OK}, parameters: [
      {name: a, ${list}, explode: false, example: "1,2"},
      {name: b, ${list}, example: "b=1&b=2"},
      {name: c, ${list}, example: «wrong-type»one}]}}}`,
  );
});

test("an external example is read from beside the file that names it, as data", async () => {
  const { spec } = await load("3.1", "paths: {/a: {put: {requestBody: {$ref: parts/body.yaml}}}}", {
    "api/parts/body.yaml": `content:
  application/json:
    schema: {type: object, properties: {type: {type: integer}}}
    examples:
      a: {externalValue: a%20b.json}
      b: {externalValue: «missing-example»none.json}
      c: {externalValue: «unread-example»"https://a.example/c.json"}
      d: {externalValue: «outside-root»../../../d.json}
  application/xml: {schema: {type: object}, examples: {e: {externalValue: e.xml}}}`,
    "api/parts/a b.json": '{"type": «wrong-type»"thing"}',
    "api/parts/e.xml": "<e/>",
  });
  expect(spec.dataExamples.at(-1)).toMatchObject({ value: "<e/>", isSerialized: true });
});

const SWAGGER = `
host: shop.example
basePath: /v2
schemes: [https, http]
produces: [application/json, image/png]
securityDefinitions:
  basic: {type: basic}
  app: {type: oauth2, flow: application, tokenUrl: "https://shop.example/token", scopes: {}}
paths:
  /pets:
    parameters: [{name: ids, in: query, type: array, items: {type: integer}, x-example: "1,2"}]
    put:
      parameters: [{name: pet, in: body, required: true, schema: {$ref: "#/definitions/Pet"}}]
      responses:
        200: {description: A pet., schema: {$ref: "#/definitions/Pet"}, examples: {application/json: {age: «wrong-type»old}}}
        201: {description: A pet., schema: {$ref: "#/definitions/Pet"}, examples: {application/json: '{"age": 3}'}}
    post:
      consumes: [multipart/form-data]
      produces: [image/png]
      parameters:
        - {name: photo, in: formData, type: file, required: true}
        - {name: tags, in: formData, type: array, items: {type: string}, collectionFormat: pipes}
        - {name: size, in: query, type: integer, minimum: 0, exclusiveMinimum: true, default: «wrong-value»0}
        - {name: crop, in: query, type: boolean, x-example: "false"}
      responses: {200: {description: The photo., schema: {type: file}, headers: {Age: {type: integer}}}}
definitions:
  Pet: {type: object, properties: {age: {type: integer}}}`;

test("Swagger takes the shape of OpenAPI 3, and keeps its places", async () => {
  const { operations, servers, securitySchemes } = await load("2.0", SWAGGER);
  const [post, put] = operations;
  expect(servers.map(({ url }) => url)).toEqual([
    "https://shop.example/v2",
    "http://shop.example/v2",
  ]);
  expect(Object.fromEntries(securitySchemes)).toEqual({
    basic: { type: "http", scheme: "basic" },
    app: {
      type: "oauth2",
      flows: { clientCredentials: { tokenUrl: "https://shop.example/token", scopes: {} } },
    },
  });
  expect(put.path).toBe("/v2/pets");
  expect(put.parameters).toMatchObject([{ style: "form", explode: false, example: [1, 2] }]);
  expect(put.definition.requestBody).toMatchObject({
    required: true,
    content: { "application/json": {} },
  });
  expect(Object.keys(put.definition.responses[200].content)).toEqual(["application/json"]);
  expect(post.parameters.at(-1).example).toBe(false);
  expect(post.definition.requestBody.content["multipart/form-data"]).toMatchObject({
    schema: { required: ["photo"], properties: { photo: { type: "string", format: "binary" } } },
    encoding: { tags: { style: "pipeDelimited", explode: false } },
  });
  expect(post.definition.responses[200]).toMatchObject({
    content: { "image/png": { schema: { format: "binary" } } },
    headers: { Age: { schema: { type: "integer" } } },
  });
});
