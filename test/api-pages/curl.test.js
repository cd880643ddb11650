import { execFile } from "node:child_process";
import { readFileSync } from "node:fs";
import { createServer } from "node:http";
import { join } from "node:path";
import { promisify } from "node:util";
import fc from "fast-check";
import { afterAll, beforeAll, expect, test } from "vitest";
import { makeFolder } from "../support/cli.js";
import { api, commandsIn, jsonBody, openSite, ref } from "./support.js";

const received = [];
const server = createServer(async (request, response) => {
  const chunks = await request.toArray();
  const { method, url, headers } = request;
  received.push({ method, url, headers, body: Buffer.concat(chunks) });
  response.end("answer");
});
let origin;
let folder;

beforeAll(async () => {
  await new Promise((resolve) => server.listen(0, "127.0.0.1", resolve));
  origin = `http://127.0.0.1:${server.address().port}`;
  folder = makeFolder({ FILE: "file\r\nbytes" });
});
afterAll(() => server.close());

const SECRETS = {
  ACCESS_TOKEN: "t0k en",
  USERNAME: "ada",
  PASSWORD: "p:w d",
  X_API_KEY: "header-key",
  API_KEY: "query-key",
  SESSION: "cookie-key",
  API_PATH: "not-the-shells",
};

/** Runs every command that the pages of an API show, and gives what the server received. */
async function run(document) {
  const { html } = await openSite({ "openapi.yaml": document });
  const commands = commandsIn(html("/api/default/"));
  for (const command of commands) {
    const [address] = /https?:\/\/[^/'"]+|\$BASE_URL/.exec(command);
    expect([origin, "$BASE_URL"]).toContain(address);
  }
  received.length = 0;
  const env = { PATH: process.env.PATH, HOME: folder, BASE_URL: origin, ...SECRETS };
  await promisify(execFile)("sh", ["-ec", commands.join("\n")], { env, cwd: folder });
  return [...received];
}

function served(paths, rest) {
  return api({ servers: [{ url: origin }], paths, ...rest });
}

async function send(operation, { path = "/x", method = "post", ...rest } = {}) {
  const [request] = await run(served({ [path]: { [method]: operation } }, rest));
  return request;
}

function formOf({ body, headers }) {
  return new Response(body, { headers: { "content-type": headers["content-type"] } }).formData();
}

const LIST = ["blue", "a,b"];
const OBJECT = { R: 100, G: "x y" };

test("path parameters follow their style", async () => {
  const cases = [
    ["simple", false, "a/b", "a%2Fb"],
    ["simple", false, LIST, "blue,a%2Cb"],
    ["simple", false, OBJECT, "R,100,G,x%20y"],
    ["simple", true, OBJECT, "R=100,G=x%20y"],
    ["label", false, LIST, ".blue,a%2Cb"],
    ["label", true, LIST, ".blue.a%2Cb"],
    ["label", true, OBJECT, ".R=100.G=x%20y"],
    ["matrix", false, "blue", ";c=blue"],
    ["matrix", false, LIST, ";c=blue,a%2Cb"],
    ["matrix", true, LIST, ";c=blue;c=a%2Cb"],
    ["matrix", true, OBJECT, ";R=100;G=x%20y"],
  ];
  const paths = cases.map(([style, explode, example], index) => {
    const parameter = { name: "c", in: "path", required: true, style, explode, example };
    return [`/p${index}/{c}`, { get: { parameters: [{ ...parameter, schema: {} }] } }];
  });
  const requests = await run(served(Object.fromEntries(paths)));
  expect(requests.map(({ url }) => url)).toEqual(cases.map((row, index) => `/p${index}/${row[3]}`));
});

test("query parameters follow their style, and optional ones are left out", async () => {
  const cases = [
    [{ example: ["a.org", "b&c"] }, "c=a.org&c=b%26c"],
    [{ example: LIST, explode: false }, "c=blue,a%2Cb"],
    [{ example: OBJECT }, "R=100&G=x%20y"],
    [{ example: OBJECT, explode: false }, "c=R,100,G,x%20y"],
    [{ example: LIST, style: "spaceDelimited" }, "c=blue%20a%2Cb"],
    [{ example: LIST, style: "pipeDelimited" }, "c=blue%7Ca%2Cb"],
    [{ example: OBJECT, style: "deepObject", explode: true }, "c%5BR%5D=100&c%5BG%5D=x%20y"],
    [{ example: "a/b?c&d#e", allowReserved: true }, "c=a/b?c%26d%23e"],
    [{ example: "it's $HOME" }, "c=it's%20%24HOME"],
    [{ schema: undefined, ...jsonBody({}, { example: { a: [1] } }) }, "c=%7B%22a%22%3A%5B1%5D%7D"],
    [{ schema: { type: "array" }, explode: false, example: "4,7" }, "c=4,7"],
    [{ schema: { type: "integer", exclusiveMinimum: 9 } }, "c=10"],
    [{ schema: { type: "string", format: "date" } }, "c=2025-01-31"],
    [{ schema: { enum: ["x", "y"], default: "y" } }, "c=y"],
  ];
  const optional = { name: "since", in: "query", schema: {}, example: "s1" };
  const paths = cases.map(([rest], index) => {
    const parameter = { name: "c", in: "query", required: true, schema: {}, ...rest };
    return [`/q${index}`, { get: { parameters: [parameter, optional] } }];
  });
  const requests = await run(served(Object.fromEntries(paths)));
  expect(requests.map(({ url }) => url)).toEqual(cases.map((row, index) => `/q${index}?${row[1]}`));
});

test("a parameter with no example is its name in capitals", async () => {
  const parameters = [
    { name: "roomId", in: "path", required: true, schema: {}, example: "!a/b:example.org" },
    { name: "txnId", in: "path", required: true, schema: { type: "string" } },
  ];
  const request = await send({ parameters }, { method: "put", path: "/{roomId}/send/{txnId} " });
  expect(request).toMatchObject({ method: "PUT", url: "/!a%2Fb%3Aexample.org/send/TXN_ID" });
});

test("headers and cookies arrive", async () => {
  const required = (name, place, example) => ({
    name,
    in: place,
    required: true,
    schema: {},
    example,
  });
  const parameters = [
    required("X-List", "header", ["a", "b c"]),
    required("X-Empty", "header", ""),
    required("X-Lines", "header", "one\nX-Other: two"),
    required("theme", "cookie", "dark; light"),
    required("lang", "cookie", "en"),
  ];
  const { headers } = await send({ parameters }, { method: "get" });
  expect(headers).toMatchObject({
    "x-list": "a,b c",
    "x-empty": "",
    "x-lines": "one X-Other: two",
    cookie: "theme=dark%3B%20light; lang=en",
  });
});

test("credentials go where their scheme puts them", async () => {
  const securitySchemes = {
    bearer: { type: "http", scheme: "Bearer" },
    basic: { type: "http", scheme: "basic" },
    oauth: { type: "oauth2", flows: {} },
    header: { type: "apiKey", in: "header", name: "X-API-Key" },
    query: { type: "apiKey", in: "query", name: "api_key" },
    cookie: { type: "apiKey", in: "cookie", name: "session" },
    shell: { type: "apiKey", in: "header", name: "Path" },
  };
  const filter = { name: "q", in: "query", required: true, schema: {}, example: "it's!" };
  const operations = [
    {},
    { security: [] },
    { security: [{ basic: [] }] },
    { security: [{}, { oauth: [] }] },
    { security: [{ query: [] }, { bearer: [] }] },
    { security: [{ header: [], query: [], cookie: [], shell: [] }], parameters: [filter] },
  ];
  const paths = Object.fromEntries(operations.map((get, index) => [`/s${index}`, { get }]));
  const rest = { security: [{ bearer: [] }], components: { securitySchemes } };
  const requests = await run(served(paths, rest));
  const basic = `Basic ${btoa("ada:p:w d")}`;
  const bearer = "Bearer t0k en";
  expect(requests.map(({ headers }) => headers.authorization)).toEqual([
    ...[bearer, undefined, basic, bearer, bearer, undefined],
  ]);
  expect(requests[4].url).toBe("/s4");
  expect(requests[5]).toMatchObject({
    url: "/s5?q=it's!&api_key=query-key",
    headers: { "x-api-key": "header-key", cookie: "session=cookie-key", path: "not-the-shells" },
  });
});

test("the nearest server is used, with its variables", async () => {
  const variables = { port: { default: String(server.address().port) }, v: { default: "v2" } };
  const paths = {
    "/a": { get: {} },
    "/b": {
      servers: [{ url: `${origin}/path/` }],
      get: {},
      put: { servers: [{ url: `${origin}/own` }] },
    },
    "/c": { get: { servers: [{ url: "/relative" }] } },
    "/d[0]#Action=List": { head: {} },
  };
  const requests = await run(
    api({ servers: [{ url: "http://127.0.0.1:{port}/{v}", variables }], paths }),
  );
  expect(requests.map(({ method, url }) => `${method} ${url}`)).toEqual([
    "GET /v2/a",
    "GET /path/b",
    "PUT /own/b",
    "GET /relative/c",
    "HEAD /v2/d[0]",
  ]);
});

test("any JSON body arrives unchanged", async () => {
  const text = fc.string({ unit: fc.constantFrom(..."'\"\\$`!\n é{}a<&@") });
  const bodies = fc.sample(text, { seed: 1, numRuns: 50 }).map((body) => ({ body }));
  const paths = bodies.map((example, index) => [
    `/j${index}`,
    { post: { requestBody: jsonBody({ type: "object" }, { example }) } },
  ]);
  const requests = await run(served(Object.fromEntries(paths)));
  expect(requests.map(({ body }) => JSON.parse(body))).toEqual(bodies);
  expect(requests[0].headers["content-type"]).toBe("application/json");
});

test("a body with no example has what is required, and nothing read-only", async () => {
  const Packet = {
    type: "object",
    required: ["id", "label", "count", "maker"],
    properties: {
      id: { type: "string", readOnly: true, example: "p1" },
      label: { type: "string", example: "Beans" },
      count: { type: "integer", minimum: 12 },
      maker: { type: "object", required: ["email"], properties: { email: { format: "email" } } },
      parent: ref("Packet"),
    },
  };
  const rest = { method: "get", components: { schemas: { Packet } } };
  const { method, body } = await send({ requestBody: jsonBody(ref("Packet")) }, rest);
  expect(method).toBe("GET");
  expect(JSON.parse(body)).toEqual({
    label: "Beans",
    count: 12,
    maker: { email: "user@example.org" },
  });
});

test("numbers are sent with their written digits", async () => {
  const [{ url, body }] = await run(`openapi: 3.1.0
info: {title: Seeds, version: "1"}
servers: [{url: "${origin}"}]
paths:
  /{id}:
    post:
      parameters:
        - {name: id, in: path, required: true, schema: {type: integer, example: 1234567890123456789}}
      requestBody:
        content:
          application/json:
            schema: {properties: {price: {type: number, example: 1.50}, id: {example: 9007199254740993}}}
`);
  expect(url).toBe("/1234567890123456789");
  expect(String(body)).toBe('{"price": 1.50, "id": 9007199254740993}');
});

test("a form follows its encodings", async () => {
  const example = {
    "a b": "x&y=@z",
    tags: ["p", "q"],
    ids: [1, 2],
    meta: { k: 1 },
    where: { k: "v" },
  };
  const encoding = { ids: { explode: false }, where: { style: "deepObject", explode: true } };
  const content = {
    "application/x-www-form-urlencoded": { schema: { type: "object" }, example, encoding },
  };
  const request = await send({ requestBody: { content } });
  expect([...(await formOf(request))]).toEqual([
    ["a b", "x&y=@z"],
    ["tags", "p"],
    ["tags", "q"],
    ["ids", "1,2"],
    ["meta", '{"k":1}'],
    ["where[k]", "v"],
  ]);
});

test("a multipart body has its fields and files, and no text is taken for a file's name", async () => {
  const texts = { handle: "@FILE", markup: "<FILE", mixed: ' "a";type=b\\ ', plain: "Seedlings" };
  const properties = {
    ...Object.fromEntries(
      Object.entries(texts).map(([key, example]) => [key, { type: "string", example }]),
    ),
    meta: { type: "object", example: { note: 'a;"b"' } },
    photo: { type: "string", format: "binary" },
    scans: { type: "array", items: { contentMediaType: "application/pdf" } },
  };
  const encoding = { photo: { contentType: "image/png, image/jpeg" } };
  const content = { "multipart/form-data": { schema: { type: "object", properties }, encoding } };
  const request = await send({ requestBody: { content } });
  const { photo, scans, meta, ...fields } = Object.fromEntries(await formOf(request));
  expect(fields).toEqual(texts);
  expect(JSON.parse(meta)).toEqual({ note: 'a;"b"' });
  expect(String(request.body)).toContain('name="meta"\r\nContent-Type: application/json');
  expect([photo.type, await photo.text(), scans.type]).toEqual([
    "image/png",
    "file\r\nbytes",
    "application/pdf",
  ]);
});

test("uploads and text are sent as they are, and a download is saved", async () => {
  const posting = (content) => ({ post: { requestBody: { content } } });
  const responses = { 200: { description: "A picture.", content: { "image/png": {} } } };
  const requests = await run(
    served({
      "/a": posting({ "image/*": {} }),
      "/b": posting({ "text/plain": { schema: { type: "string" }, example: "@FILE\nit's" } }),
      "/c": posting({ "application/jsonl": { example: [{ a: 1 }, { a: 2 }] } }),
      "/d": { get: { responses } },
    }),
  );
  expect(requests.map(({ headers, body }) => [headers["content-type"], String(body)])).toEqual([
    ["image/png", "file\r\nbytes"],
    ["text/plain", "@FILE\nit's"],
    ["application/jsonl", '{"a":1}\n{"a":2}\n'],
    [undefined, ""],
  ]);
  expect(readFileSync(join(folder, "DOWNLOAD"), "utf8")).toBe("answer");
});

test("Swagger's form data and collection formats are followed", async () => {
  const list = { type: "array", items: { type: "string" }, default: ["a", "b"], required: true };
  const parameters = [
    { name: "csv", in: "query", ...list },
    { name: "multi", in: "query", collectionFormat: "multi", ...list },
    { name: "photo", in: "formData", type: "file", required: true },
  ];
  const [request] = await run({
    swagger: "2.0",
    info: { title: "Seeds", version: "1" },
    schemes: ["http"],
    host: new URL(origin).host,
    basePath: "/v1",
    paths: { "/x": { post: { consumes: ["multipart/form-data"], parameters, responses: {} } } },
  });
  expect(request.url).toBe("/v1/x?csv=a,b&multi=a&multi=b");
  expect(await (await formOf(request)).get("photo").text()).toBe("file\r\nbytes");
});
