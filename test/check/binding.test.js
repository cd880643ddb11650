import { describe, expect, test } from "vitest";
import { check } from "../../src/project.ts";
import { fence } from "../support/checking.js";
import { makeFolder } from "../support/cli.js";

/** The schema of each fence of a repository with no config, and its diagnostics as `line code`. */
async function bind(files) {
  const { examples, diagnostics } = await check(makeFolder(files), { cache: false });
  const fences = [...examples.values()].filter(({ example }) => example.kind === "fence");
  return {
    names: fences.map(({ schema }) => schema?.name.replace(/#.*\//, "#")),
    codes: diagnostics.map(({ code }) => code),
  };
}

const json = (body) => fence("json", body);
const object = (properties, required) => ({ type: "object", properties, required });
const [string, integer] = [{ type: "string" }, { type: "integer" }];
const schemaFile = (schema) =>
  JSON.stringify({ $schema: "http://json-schema.org/draft-07/schema#", ...schema });

const body = (name) => ({
  content: { "application/json": { schema: { $ref: `#/components/schemas/${name}` } } },
});
const LOAN_API = JSON.stringify({
  openapi: "3.0.3",
  info: { title: "Loans", version: "1" },
  servers: [{ url: "https://example.org/v1" }, { url: "https://example.org/beta" }],
  paths: {
    "/loans/{id}.json": {
      parameters: [{ name: "id", in: "path", required: true, schema: string }],
      put: {
        requestBody: body("Loan"),
        responses: {
          200: { description: "Lent.", ...body("Loan") },
          409: { description: "Out.", ...body("Refusal") },
        },
      },
    },
  },
  components: {
    schemas: {
      Loan: object({ id: { ...string, readOnly: true }, book: string, days: integer }, [
        "id",
        "book",
      ]),
      Refusal: object({ reason: string, until: string }, ["reason"]),
      LineItem: object({ title: string, fee: integer, note: string }, ["title"]),
    },
  },
});

describe("by request line", () => {
  const page = (text) => bind({ "openapi.json": LOAN_API, "README.md": `# Loans\n\n${text}` });
  const loan = { book: "Emma", days: 7 };

  test.each([
    ["another server's path", fence("http", 'PUT /beta/loans/7.json\n\n{"book": "Emma"}')],
    [
      "a variable for the origin",
      fence("sh", `curl -X PUT "$API/loans/7.json" -d '{"book": "http://a/b"}'`),
    ],
    [
      "a line of the section",
      `## Lend\n\n### Route\n\n\`PUT /loans/:id.json\`\n\n### Request\n\n${json(loan)}`,
    ],
    ["the heading", `## PUT /v1/loans/{id}.json\n\n${json(loan)}`],
    ["the introduction", `Send a \`PUT\` to \`/loans/7.json\` with:\n\n${json(loan)}`],
  ])("%s, where a request needs no readOnly key", async (_, text) => {
    expect(await page(text)).toEqual({ names: ["openapi#Loan"], codes: [] });
  });

  test("a response needs it, and a status picks its schema", async () => {
    const request = fence("http", "PUT /v1/loans/7.json");
    const text = `## Lend\n\n${request}Response:\n\n${json(loan)}Response 409:\n\n${json({ reason: "out" })}`;
    expect(await page(text)).toEqual({
      names: ["openapi#Loan", "openapi#Refusal"],
      codes: ["missing-key"],
    });
  });

  test.each(["> 200 OK\n> ", "Response:\n", "< HTTP/2 200\n< \n"])(
    "an answer after %j",
    async (head) => {
      const text = fence(
        "",
        `PUT /v1/loans/7.json\n{"book": "Emma"}\n\n${head}{"id": 7, "book": "Emma"}`,
      );
      expect((await page(text)).codes).toEqual(["wrong-type"]);
    },
  );

  test("a request that is refused is wrong on purpose", async () => {
    const text =
      fence("http", "PUT /v1/loans/7.json\n\n{}") + fence("http", "HTTP/1.1 400 Bad Request");
    expect((await page(text)).codes).toEqual([]);
  });

  test("what a terminal shows under curl is the response that it is most like", async () => {
    const text = fence("console", '$ curl -X PUT localhost:80/v1/loans/7.json\n{"reason": 1}');
    expect(await page(text)).toEqual({ names: ["openapi#Refusal"], codes: ["wrong-type"] });
  });

  test("something else under a route is not taken for its body", async () => {
    const text = `## PUT /loans/7.json\n\nConfig file:\n\n${json({ id: 1, book: 2, main: "a.js" })}`;
    expect(await page(text)).toEqual({ names: [undefined], codes: [] });
  });

  test("a route does not reach into the next section", async () => {
    const text = `## Lend\n\n\`PUT /loans/7.json\`\n\n## Other things\n\n${json({ days: "many" })}`;
    expect(await page(text)).toEqual({ names: [undefined], codes: [] });
  });

  test.each([
    ["PUT /v1/laons/7.json", ["unknown-endpoint"]],
    ["POST /v1/loans/7.json", ["unknown-endpoint"]],
    ["POST /oauth/token", []],
  ])("%s", async (line, codes) => {
    expect((await page(fence("http", `${line}\n\n{"a": 1}`))).codes).toEqual(codes);
  });

  test("a heading names a component, in words", async () => {
    const text = `## 2.1 The line item object\n\n### Example\n\n${json({ fee: "1", note: "" })}`;
    expect(await page(text)).toEqual({
      names: ["openapi#LineItem"],
      codes: ["missing-key", "wrong-type"],
    });
  });
});

describe("by the schemas that a page is about", () => {
  const schemas = {
    "schemas/server.schema.json": schemaFile(
      object(
        {
          name: string,
          port: integer,
          workers: integer,
          limits: object({ memory: object({ soft: integer, hard: integer }, ["hard"]) }),
          mounts: { type: "array", items: object({ from: string, to: string }, ["to"]) },
        },
        ["name"],
      ),
    ),
    "schemas/report.schema.json": schemaFile(
      object({ memory: object({ used: string, soft: string }) }),
    ),
  };
  const page = (path, text) => bind({ ...schemas, [path]: `# Page\n\n${text}` });

  test("a fragment's key is found at any depth, and what it leaves out is not missed", async () => {
    const fragment = json('"memory": {"soft": 1}');
    expect(await page("server.md", fragment)).toEqual({
      names: ["schemas/server.schema#limits"],
      codes: [],
    });
    expect(await page("docs/report.md", fragment)).toEqual({
      names: ["schemas/report.schema"],
      codes: ["wrong-type"],
    });
  });

  test("a heading says what its fragments are about", async () => {
    const text = `## The server object\n\n${json('"hard": "1G"')}`;
    expect((await page("README.md", text)).codes).toEqual(["wrong-type"]);
  });

  test("a link says what a page is about too", async () => {
    const text = `See [the schema](schemas/server.schema.json).\n\n${json('"port": "80"')}`;
    expect((await page("README.md", text)).codes).toEqual(["wrong-type"]);
  });

  test("a key of another page's schema is not borrowed, and a tie binds nothing", async () => {
    const unbound = { names: [undefined], codes: [] };
    expect(await page("report.md", json('"mounts": [{"from": 1, "to": 2}]'))).toEqual(unbound);
    expect(await page("report.md", `## Limits\n\n${json('"limits": {"memory": 1}')}`)).toEqual(
      unbound,
    );
    expect(await page("README.md", json('"memory": {"soft": true}'))).toEqual(unbound);
    expect(await page("README.md", json('"port": "http"'))).toEqual(unbound);
  });

  test("a misspelt key does not escape", async () => {
    expect((await page("server.md", json('"wrokers": 2'))).codes).toEqual(["unknown-key"]);
  });

  test("an excerpt in braces may omit keys, but not those of a list's items", async () => {
    expect((await page("server.md", json({ limits: { memory: { soft: 1 } } }))).codes).toEqual([]);
    expect((await page("server.md", json({ mounts: [{ from: "/" }] }))).codes).toEqual([
      "missing-key",
    ]);
  });

  test("a whole document is held to its schema", async () => {
    const text = json({ port: 1, workers: 2, mounts: [] });
    expect(await page("server.md", text)).toEqual({
      names: ["schemas/server.schema"],
      codes: ["missing-key"],
    });
  });

  test.each(["Bad:", "### Invalid example", "This one is invalid because of its port:"])(
    "nothing under %j is blamed",
    async (lead) => {
      expect(
        (await page("server.md", `${lead}\n\n${json({ name: "a", port: "b" })}`)).codes,
      ).toEqual([]);
    },
  );
});

test("definitions are found by shape, by their constants and by the page's version", async () => {
  const call = (method, type) => object({ method: { const: method }, id: type }, ["method"]);
  const file = (type) =>
    schemaFile({ definitions: { Ping: call("ping", type), Stop: call("stop", type) } });
  expect(
    await bind({
      "schema/v1/rpc.json": file(string),
      "schema/v2/rpc.json": file(integer),
      "docs/v2/calls.md": json([{ method: "stop", id: "7" }]),
    }),
  ).toEqual({ names: ["schema/v2/rpc#Stop"], codes: ["wrong-type"] });
});

describe("the schema attribute", () => {
  const files = {
    "openapi.json": LOAN_API,
    "docs/shapes/size.json": schemaFile({
      $id: "https://example.org/size",
      ...integer,
      definitions: { word: { $id: "#word", ...string }, never: false },
    }),
    "docs/nothing.json": "false",
  };
  const codesOf = async (name) =>
    (await bind({ ...files, "docs/page.md": fence(`json {schema="${name}"}`, "[]") })).codes;

  test.each([
    ["docs/shapes/size", "wrong-type"],
    ["/docs/shapes/size.json", "wrong-type"],
    ["./shapes/size.json", "wrong-type"],
    ["shapes/size#word", "wrong-type"],
    ["https://example.org/size#/definitions/word", "wrong-type"],
    ["#/components/schemas/Loan", "wrong-type"],
    ["shapes/size#/definitions/never", "schema-mismatch"],
    ["docs/nothing", "schema-mismatch"],
    ["https://example.org/other", "unknown-schema"],
    ["openapi.json", "unknown-schema"],
    ["../../size.json", "outside-root"],
  ])("%s", async (name, code) => {
    expect(await codesOf(name)).toEqual([code]);
  });

  test.each(["Loan", "size", "docs/shapes/sise"])(
    "what is suggested for %s works",
    async (name) => {
      const page = fence(`json {schema="${name}"}`, "[]");
      const { diagnostics } = await check(makeFolder({ ...files, "docs/page.md": page }), {
        cache: false,
      });
      expect(await codesOf(/Did you mean "(.*)"/.exec(diagnostics[0].message)[1])).toEqual([
        "wrong-type",
      ]);
    },
  );
});

describe("what only resembles the subject is not bound", () => {
  const wrong = json({ title: 5, fee: "none", note: 1 });
  const page = (text, path = "README.md") => bind({ "openapi.json": LOAN_API, [path]: text });
  const unbound = { names: [undefined], codes: [] };

  test("unless nothing says so", async () => {
    expect((await page(`For example:\n\n${wrong}`)).names).toEqual(["openapi#LineItem"]);
  });

  test.each([
    `In your \`package.json\`:\n\n${wrong}`,
    wrong.replace("json", 'json title="tsconfig.json"'),
    wrong.replace("{", "// Invalid: the title is a number\n{"),
    `Before:\n\n${wrong}`,
    `This will fail validation:\n\n${wrong}`,
    `## Invalid examples\n\n### A number\n\n${wrong}`,
    wrong.replace("{", '{"$schema": "http://json-schema.org/draft-07/schema#",'),
    `## PUT /loans/{id}.json\n\nConfig file:\n\n${json({ book: 1, days: "many" })}`,
  ])("%s", async (text) => {
    expect(await page(text)).toEqual(unbound);
  });

  test("in a changelog", async () => {
    expect(await page(wrong, "CHANGELOG.md")).toEqual(unbound);
  });
});
