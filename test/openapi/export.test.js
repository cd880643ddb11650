import { expect, test } from "vitest";
import { checkFiles } from "../support/checking.js";
import { document, exported, exportText, OK } from "./support.js";

const load = (version, body, files) =>
  checkFiles({ "api/a.yaml": document(version, body), ...files });
const answers = (schema) =>
  `responses: {"200": {description: Done., content: {application/json: {schema: ${schema}}}}}`;
const schemaIn = (operation) => operation.responses[200].content["application/json"].schema;

test("all that a document says is kept, and only prose is rewritten", async () => {
  const result = await load(
    "3.1",
    `
servers: [{url: "https://a.example/v1"}]
security: [{token: []}]
tags: [{name: a, description: "See [this](/guide/), not \`[that](/code)\`."}]
x-logo: {url: "](/logo)"}
webhooks: {ping: {post: {description: '{{% added-in v="1.2" %}}'}}}
paths:
  /a:
    get:
      security: []
      ${answers('{pattern: "[a](/b)", maximum: 9223372036854775807, examples: [{description: "[a](/b)", n: 1.0}], properties: {description: {const: "[a](/b)"}}}')}
components: {securitySchemes: {token: {type: http, scheme: bearer}}}`,
  );
  const file = exported(result);
  expect(file).toMatchObject({
    servers: [{ url: "https://a.example/v1" }],
    security: [{ token: [] }],
    tags: [{ description: "See [this](https://docs.example/v1/guide/), not `[that](/code)`." }],
    "x-logo": { url: "](/logo)" },
    webhooks: { ping: { post: { description: "**[Added in `v1.2`]** " } } },
    paths: { "/a": { get: { security: [] } } },
  });
  expect(schemaIn(file.paths["/a"].get)).toMatchObject({
    pattern: "[a](/b)",
    examples: [{ description: "[a](/b)" }],
    properties: { description: { const: "[a](/b)" } },
  });
  expect(exportText(result)).toMatch(/9223372036854775807[\s\S]*"n": 1\.0/);
});

test("a discriminator selects the same schemas, wherever they were", async () => {
  const pet =
    '{oneOf: [{$ref: "#/components/schemas/Cat"}, {$ref: parts/dog.yaml}], discriminator: {propertyName: kind, mapping: {dog: parts/dog.yaml}}}';
  const file = exported(
    await load(
      "3.0",
      `paths: {/a: {get: {${answers(pet)}}}}\ncomponents: {schemas: {Cat: {type: object}}}`,
      {
        "api/parts/dog.yaml": "type: object\nnullable: true",
      },
    ),
  );
  expect(schemaIn(file.paths["/a"].get)).toEqual({
    oneOf: [{ $ref: "#/components/schemas/Cat" }, { $ref: "#/components/schemas/dog" }],
    discriminator: { propertyName: "kind", mapping: { dog: "#/components/schemas/dog" } },
  });
  expect(file.components.schemas.dog).toEqual({ type: ["object", "null"] });
});

test("shared schemas are written once", async () => {
  const levels = Array.from({ length: 12 }, (_, level) => {
    const next = `{$ref: "#/L${level + 1}"}`;
    return `L${level}: {type: object, properties: {left: ${next}, right: {$ref: "#/L${level + 1}", description: Right.}}}`;
  });
  const result = await load(
    "3.1",
    `paths: {/a: {get: {${answers('{$ref: "parts/tree.yaml#/L0"}')}}}}`,
    {
      "api/parts/tree.yaml": `${levels.join("\n")}\nL12: {type: array, items: {$ref: "#/L0"}}`,
    },
  );
  expect(exported(result).components.schemas.L1.properties.right).toEqual({
    $ref: "#/components/schemas/L2",
    description: "Right.",
  });
  expect(exportText(result).length).toBeLessThan(6000);
});

test("the files of one API keep their own servers, security and parameters", async () => {
  const file = (host, scheme, path) =>
    document(
      "3.1",
      `servers: [{url: "https://${host}"}]\nsecurity: [{auth: []}]\npaths: {/a: ${path}}\ncomponents: {securitySchemes: {auth: {type: http, scheme: ${scheme}}}}`,
    );
  const { paths, components, security } = exported(
    await checkFiles({
      "api/a.yaml": file(
        "a.example",
        "basic",
        "{get: {}, parameters: [{name: q, in: query, schema: {}}]}",
      ),
      "api/b.yaml": file("b.example", "bearer", "{put: {}}"),
    }),
  );
  expect(security).toBeUndefined();
  expect(paths["/a"]).toEqual({
    get: {
      servers: [{ url: "https://a.example" }],
      security: [{ auth: [] }],
      parameters: [{ name: "q", in: "query", schema: {} }],
    },
    put: { servers: [{ url: "https://b.example" }], security: [{ auth_2: [] }] },
  });
  expect(components.securitySchemes.auth_2.scheme).toBe("bearer");
});

test("one operation under two base paths stays two", async () => {
  const file = (base) =>
    document("3.1", `servers: [{url: "https://a.example${base}"}]\npaths: {/a: {get: {}}}`);
  const { servers, paths } = exported(
    await checkFiles({ "api/a.yaml": file("/v1"), "api/b.yaml": file("/v2") }),
  );
  expect(servers).toEqual([{ url: "https://a.example" }]);
  expect(Object.keys(paths)).toEqual(["/v1/a", "/v2/a"]);
});

test("Swagger becomes valid OpenAPI 3.1", async () => {
  const file = exported(
    await load(
      "2.0",
      `
paths:
  /a:
    get:
      parameters: [{name: a, in: header, type: array, items: {type: string}, collectionFormat: tsv}]
      responses: {200: {description: Done., schema: {$ref: "#/definitions/Page«Pet»"}}}
definitions: {"Page«Pet»": {type: object}}`,
    ),
  );
  expect(file.paths["/a"].get.parameters[0]["x-collectionFormat"]).toBe("tsv");
  expect(schemaIn(file.paths["/a"].get)).toEqual({ $ref: "#/components/schemas/Page_Pet_" });
});

test("3.2 stays 3.2, and an external example comes along", async () => {
  const file = exported(
    await load(
      "3.2",
      `paths: {/a: {query: {requestBody: {content: {application/json: {examples: {a: {externalValue: data/a.json}}}}}, ${OK}}}}`,
      { "api/data/a.json": '{"id": 1}' },
    ),
  );
  expect(file.openapi).toBe("3.2.0");
  expect(file.paths["/a"].query.requestBody.content["application/json"].examples).toEqual({
    a: { value: { id: 1 } },
  });
});

test("an operation with its own server is not put under a base path", async () => {
  const file = (base, more = "") =>
    document("3.1", `servers: [{url: "${base}"}]\npaths: {/a: {get: {}${more}}}`);
  const { paths } = exported(
    await checkFiles({
      "api/a.yaml": file("/v1", ", put: {servers: [{url: /uploads}]}"),
      "api/b.yaml": file("/v2"),
    }),
  );
  expect(paths).toEqual({
    "/v1/a": { get: {} },
    "/a": { put: { servers: [{ url: "/uploads" }] } },
    "/v2/a": { get: {} },
  });
});

test("a path item is written once, used or not", async () => {
  const { paths, components } = exported(
    await load(
      "3.1",
      'paths: {/a: {$ref: "#/components/pathItems/a"}}\ncomponents: {pathItems: {a: {get: {operationId: a}}, b: {put: {}}}}',
    ),
  );
  expect(paths["/a"].get.operationId).toBe("a");
  expect(components.pathItems).toEqual({ b: { put: {} } });
});

test("a reference to the network is left for other tools to follow", async () => {
  const [$ref, description] = ["https://a.example/thing.json", "A thing."];
  const schema = JSON.stringify({ items: { $ref }, not: { $ref, description } });
  const { paths } = exported(
    await load("3.1", `paths: {/a: {get: {parameters: [{$ref: "${$ref}"}], ${answers(schema)}}}}`),
  );
  expect(paths["/a"].get.parameters).toEqual([{ $ref }]);
  expect(schemaIn(paths["/a"].get)).toEqual({ items: { $ref }, not: { $ref, description } });
});
