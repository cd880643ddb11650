import { expect, test } from "vitest";
import { answers, api, changesBetween, json, object, sentence, string } from "../diff/support.js";

async function changes(before, after) {
  const found = await changesBetween(before, after, "api");
  return found.map((change) => `${change.impact}: ${sentence(change)}`);
}

const hook = (body, answer = object({}, [])) => ({
  post: { requestBody: json(body), responses: answers(answer) },
});
const [withId, withoutId] = [object({ id: string }, ["id"]), object({}, [])];

test("a webhook's request is read by the user, and its response is written", async () => {
  const version = (...parts) => api({}, { webhooks: { ping: hook(...parts) } });
  const impacts = async (before, after) =>
    (await changesBetween(before, after, "api")).map(({ impact }) => impact);
  expect(await impacts(version(withoutId), version(withId))).toEqual(["compatible"]);
  expect(await impacts(version(withId), version(withoutId))).toEqual(["breaking"]);
  expect(await impacts(version(withId), version(withId, withId))).toEqual(["breaking"]);
  expect(await changes(version(withId), api({}))).toEqual([
    "breaking: POST ping (webhook) was removed",
  ]);
});

test("callbacks are compared within their endpoint", async () => {
  const version = (callbacks) => api({ "/a": { post: { callbacks } } });
  const before = version({ done: { "{$url}": hook(withId) } });
  expect(await changes(before, version({ renamed: { "{$url}": hook(withId) } }))).toEqual([]);
  expect(await changes(before, version({ done: { "{$url}": hook(withoutId) } }))).toEqual([
    "breaking: POST /a, POST done (callback) request body id was removed",
  ]);
  expect(await changes(before, version({}))).toEqual([
    "breaking: POST /a, POST done (callback) was removed",
  ]);
});

test("servers are compared by the addresses that they offer", async () => {
  const version = (...servers) => api({ "/a": { get: {} } }, { servers });
  const [eu, us] = [{ url: "https://eu.example" }, { url: "https://us.example" }];
  const zones = {
    url: "https://{zone}.example",
    variables: { zone: { default: "eu", enum: ["eu", "us"] } },
  };
  expect(await changes(version(eu, us), version(zones))).toEqual([]);
  expect(await changes(version(zones), version(eu))).toEqual([
    "notable: GET /a no longer has the server https://us.example",
  ]);
  expect(await changes(version(eu), version(us))).toEqual([
    "breaking: GET /a no longer has the server https://eu.example",
    "compatible: GET /a now has the server https://us.example",
  ]);
});

test("a media type's parameters count, and their spelling does not", async () => {
  const version = (type) => api({ "/a": { put: { requestBody: { content: { [type]: {} } } } } });
  const before = version("text/plain; charset=utf-8");
  expect(await changes(before, version('text/plain;charset="UTF-8"'))).toEqual([]);
  expect(await changes(before, version("text/plain; charset=utf-16"))).toEqual([
    "notable: PUT /a request body is now text/plain; charset=utf-16, and was text/plain; charset=utf-8",
  ]);
});

test("Swagger and its conversion differ only where the conversion is unfaithful", async () => {
  const list = { type: "array", items: string };
  const swagger = {
    "api/test/main.yaml": {
      swagger: "2.0",
      info: { title: "Test", version: "1" },
      host: "a.example",
      basePath: "/v1",
      securityDefinitions: { basic: { type: "basic" } },
      security: [{ basic: [] }],
      paths: {
        "/a": {
          put: {
            parameters: [
              { name: "ids", in: "query", ...list },
              { name: "body", in: "body", schema: withId },
            ],
            responses: { 200: { description: "Done.", schema: withId } },
          },
        },
      },
    },
  };
  const converted = (explode) =>
    api(
      {
        "/a": {
          put: {
            ...hook(withId, withId).post,
            parameters: [{ name: "ids", in: "query", explode, schema: list }],
          },
        },
      },
      {
        servers: [{ url: "https://a.example/v1" }],
        security: [{ login: [] }],
        components: { securitySchemes: { login: { type: "http", scheme: "basic" } } },
      },
    );
  expect(await changes(swagger, converted(false))).toEqual([]);
  expect(await changes(swagger, converted(true))).toEqual([
    expect.stringMatching(/^breaking: .*ids.*explode/),
  ]);
});

test("an edit to a security scheme is one change", async () => {
  const version = (name) =>
    api(
      {
        "/a": { get: { security: [{ key: [] }] } },
        "/b": { get: { security: [{ key: [] }, { basic: [] }] } },
      },
      {
        components: {
          securitySchemes: {
            key: { type: "apiKey", in: "header", name },
            basic: { type: "http", scheme: "basic" },
          },
        },
      },
    );
  expect(await changesBetween(version("Key"), version("Token"), "api")).toMatchObject([
    {
      impact: "breaking",
      message: "no longer accepts key in header, and takes token in header",
      places: [{ name: "GET /a" }, { name: "GET /b" }],
    },
  ]);
});
