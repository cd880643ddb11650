import { expect, test } from "vitest";
import { answers, api, changesBetween, json, object, sentence, string } from "./support.js";

const get = (more = {}) => ({ get: { responses: answers({}), ...more } });
const at = (path, more, rest) => api({ [path]: get(more) }, rest);
const one = (more) => at("/a", more);
const parameter = (location, name, more) => ({
  parameters: [{ in: location, name, schema: string, ...more }],
});
const inPath = (name, more) => parameter("path", name, { required: true, ...more });
const status = (code, more) => ({ responses: { [code]: { description: "Done.", ...more } } });
const named = { operationId: "read" };

const securitySchemes = {
  bearer: { type: "http", scheme: "bearer" },
  renamed: { type: "http", scheme: "Bearer" },
  header: { type: "apiKey", in: "header", name: "Authorization" },
  query: { type: "apiKey", in: "query", name: "token" },
};
const secured = (...security) => at("/a", { security }, { components: { securitySchemes } });

// biome-ignore format: a table
test.each([
  [at("/a"), at("/b"), ["breaking: GET /a was removed", "compatible: GET /b was added"]],
  [at("/a", named), at("/b", named), ["breaking: GET /a has moved to GET /b"]],
  [at("/a/{x}", inPath("x")), at("/a/{y}", inPath("y")), []],
  [at("/a/{x}", inPath("x")), at("/a/{y}", inPath("y", { schema: { type: "integer" } })), ["breaking: GET /a/{y} path parameter y changed type from string to integer"]],
  [at("/a/name"), at("/a/{key}", inPath("key")), ["notable: GET /a/name is now served by GET /a/{key}", "compatible: GET /a/{key} was added"]],
  [api({ "/a/name": get(), "/a/{key}": get(inPath("key")) }), at("/a/{key}", inPath("key")), ["breaking: GET /a/name was removed"]],
  [at("/{scope}", { ...named, ...inPath("scope", { example: "all" }) }), at("/all", named), ["notable: GET /{scope} is now limited to GET /all"]],
  [one(), one(parameter("query", "q")), ["compatible: GET /a query parameter q was added"]],
  [one(parameter("query", "q")), one(parameter("query", "q", { required: true })), ["breaking: GET /a query parameter q is now required"]],
  [one(parameter("header", "X-Id")), one(parameter("header", "x-id")), []],
  [one(parameter("query", "q", { schema: { type: "array" } })), one(parameter("query", "q", { schema: { type: "array" }, explode: false })), ["breaking: GET /a query parameter q changed explode from true to false"]],
  [one(status(200, { headers: { ETag: { schema: string } } })), one(status(200)), ["breaking: GET /a 200 response header ETag was removed"]],
  [one(status(200)), one(status(201)), ["breaking: GET /a no longer answers 200", "notable: GET /a can now answer 201"]],
  [one(status(400)), one(status(404)), ["compatible: GET /a no longer answers 400", "compatible: GET /a can now answer 404"]],
  [one(), one(status(200)), ["breaking: GET /a 200 response can no longer be application/json"]],
  [one(), one({ requestBody: { required: true, ...json(object({})) } }), ["breaking: GET /a request body was added, and is required"]],
  [one({ requestBody: json({}) }), one({ requestBody: { required: true, ...json({}) } }), ["breaking: GET /a request body is now required"]],
  [one(), one({ deprecated: true }), ["notable: GET /a is now deprecated"]],
  [secured(), secured({ bearer: [] }), ["breaking: GET /a now requires authentication"]],
  [secured({ bearer: [] }), secured({ bearer: [] }, {}), ["notable: GET /a no longer requires authentication"]],
  [secured({ bearer: [] }), secured({ renamed: [] }), []],
  [secured({ header: [] }), secured({ bearer: [] }), []],
  [secured({ query: [] }), secured({ query: [] }, { bearer: [] }), ["compatible: GET /a now also accepts HTTP bearer"]],
  [secured({ query: [] }), secured({ bearer: [] }), ["breaking: GET /a no longer accepts token in query, and takes HTTP bearer"]],
  [secured({ bearer: [] }), secured({ bearer: ["admin"] }), ["breaking: GET /a no longer accepts HTTP bearer, and takes HTTP bearer + scope admin"]],
].map(([before, after, expected]) => [expected, before, after]))("case %# gives %j", async (expected, before, after) => {
  const changes = await changesBetween(before, after, "api");
  expect(changes.map((change) => `${change.impact}: ${sentence(change)}`)).toEqual(expected);
});
