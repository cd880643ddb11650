import { describe, expect, test } from "vitest";
import { answers, api, changesBetween, json, object, sentence, string } from "./support.js";

const inRequest = (schema) =>
  api({ "/a": { put: { requestBody: json(schema), responses: answers({}) } } });
const inResponse = (schema) => api({ "/a": { get: { responses: answers(schema) } } });
const integer = { type: "integer" };
const tagged = (tag, more) => object({ kind: { const: tag }, ...more });
const map = (pattern, schema) => ({ type: "object", patternProperties: { [pattern]: schema } });
const list = (items) => ({ type: "array", items });
const both = (...members) => ({ allOf: members });
const either = (...names) => ({ oneOf: names.map((name) => object({ [name]: string }, [name])) });
const kindIs = (...values) => ({ properties: { kind: { enum: values } } });
const when = (test, outcome) => ({ ...object({ kind: string, a: string }), if: test, ...outcome });
// biome-ignore lint/suspicious/noThenProperty: this is the keyword's name
const thenNeedsA = { then: { required: ["a"] } };
const [B, N, C] = ["breaking", "notable", "compatible"];

// biome-ignore format: a table
describe.each([
  ["field-added", object({}), object({ a: string }), C, C],
  ["field-added", object({}), object({ a: string }, ["a"]), B, C],
  ["field-removed", object({ a: string }), object({}), N, B],
  ["field-removed", object({ a: string }), object({ a: false }), B, B],
  ["format-changed", { contentMediaType: "image/png" }, { contentMediaType: "image/gif" }, N, N],
  ["encoding-changed", { xml: { name: "a" } }, { xml: { name: "b" } }, N, N],
  ["logic-changed", { anyOf: either("a", "b").oneOf }, either("a", "b"), N, N],
  ["now-required", object({ a: string }), object({ a: string }, ["a"]), B, C],
  ["now-optional", object({ a: string }, ["a"]), object({ a: string }), C, B],
  ["now-optional", object({}, ["undeclared"]), object({}), C, N],
  ["type-changed", string, integer, B, B],
  ["type-changed", integer, { type: "number" }, C, B],
  ["type-changed", { type: ["string", "null"] }, string, B, C],
  ["type-changed", { type: "string[]" }, list(string), C, C],
  ["type-changed", list(string), list(integer), B, B],
  ["type-changed", { prefixItems: [string, string] }, { prefixItems: [string, integer] }, B, B],
  ["type-changed", map("^a", string), map("^a", integer), B, B],
  ["value-added", { enum: ["a"] }, { enum: ["a", "b"] }, C, B],
  ["value-removed", { enum: ["a", "b"] }, { const: "a" }, B, C],
  ["values-limited", string, { ...string, enum: ["a"] }, B, C],
  ["constraint-changed", { maxLength: 9 }, { maxLength: 5 }, B, C],
  ["constraint-changed", { minimum: 1 }, {}, C, B],
  ["constraint-changed", { multipleOf: 2 }, { multipleOf: 4 }, B, C],
  ["constraint-changed", string, { ...string, pattern: "^a" }, B, C],
  ["format-changed", string, { ...string, format: "mx-user-id", pattern: "^@" }, C, C],
  ["default-changed", { default: 1 }, { default: 2 }, N, N],
  ["object-closed", object({}), { ...object({}), additionalProperties: false }, B, C],
  ["logic-changed", { not: { const: 1 } }, { not: { const: 2 } }, N, N],
  ["logic-changed", string, { ...string, not: { const: "a" } }, B, C],
  ["value-removed", both({ enum: ["a", "b"] }, { enum: ["a", "b", "c"] }), both({ enum: ["a"] }, { enum: ["a", "b", "c"] }), B, C],
  ["constraint-changed", both({ maximum: 5 }, { maximum: 9 }), both({ maximum: 3 }, { maximum: 9 }), B, C],
  ["constraint-changed", both({ pattern: "^a" }), both({ pattern: "z$" }, { pattern: "^a" }), B, C],
  ["constraint-changed", { minimum: 0 }, { exclusiveMinimum: 0 }, B, C],
  ["type-changed", both({ type: "number" }, { type: "number" }), both(integer, { type: "number" }), B, C],
  ["variant-removed", both(either("a", "b", "c"), either("x", "y")), both(either("x", "y"), either("a", "b")), B, C],
  ["choice-added", either("a", "b"), both(either("x", "y"), either("a", "b")), B, C],
  ["now-required", object({ kind: string, a: string }), when(kindIs("x"), thenNeedsA), B, C],
  ["now-required", when(kindIs("x"), thenNeedsA), when(kindIs("x", "y"), thenNeedsA), B, C],
  ["now-optional", when(kindIs("x"), { else: { required: ["a"] } }), when(kindIs("x"), { else: {} }), C, B],
  ["now-required", object({ a: string, b: string }), { ...object({ a: string, b: string }), dependentRequired: { b: ["a"] } }, B, C],
  ["logic-changed", when({ minProperties: 1 }, thenNeedsA), when({ minProperties: 2 }, thenNeedsA), N, N],
  ["object-closed", object({}), { ...object({}), unevaluatedProperties: false }, B, C],
  ["variant-added", string, { oneOf: [integer, string] }, C, B],
  ["variant-removed", { anyOf: [tagged("a"), tagged("b")] }, tagged("b"), B, C],
  ["field-removed", { oneOf: [tagged("a", { x: string }), tagged("b", { x: string })] }, { oneOf: [tagged("b", { x: string }), tagged("a")] }, N, B],
])("%s from %j to %j", (code, before, after, request, response) => {
  test.each([["request", inRequest, request], ["response", inResponse, response]])("in a %s", async (_, wrap, impact) => {
    expect(await changesBetween(wrap(before), wrap(after), "api")).toMatchObject([{ code, impact }]);
  });
});

// biome-ignore format: a table
test.each([
  ["prose", { ...string, title: "A", description: "One." }, { ...string, title: "B", example: "x" }],
  ["allOf", object({ a: string, b: string }, ["a", "b"]), { allOf: [object({ b: string }, ["b"]), object({ a: string }, ["a"])] }],
  ["the order of variants", { oneOf: [tagged("a"), tagged("b")] }, { anyOf: [tagged("b"), tagged("a")] }],
  ["a list of types as a choice", { type: ["string", "null"] }, { oneOf: [{ type: "null" }, string] }],
  ["an enum as a choice", { enum: ["a", "b"] }, { oneOf: [{ const: "b" }, { const: "a" }] }],
  ["a value that another member of allOf never allowed", both({ enum: ["a"] }, { enum: ["a", "b"] }), both({ enum: ["a"] }, { enum: ["a"] })],
  ["the order of two choices", both(either("a", "b"), either("x", "y")), both(either("x", "y"), either("a", "b"))],
  ["a bound that is the default", string, { ...string, minLength: 0 }],
  ["a keyword for another type", { ...string, minItems: 2 }, string],
  ["a field that is never sent", object({}), object({ id: { ...string, readOnly: true } }, ["id"])],
])("%s is no change", async (_, before, after) => {
  expect(await changesBetween(inRequest(before), inRequest(after), "api")).toEqual([]);
});

const ref = (name) => ({ $ref: `definitions/${name}.yaml` });
const defined = (name, schema) => ({ [`api/test/definitions/${name}.yaml`]: schema });

test("a shared definition is listed once, and judged in each place", async () => {
  const paths = {
    "/a": { put: { requestBody: json(ref("user")), responses: answers({}) } },
    "/b": { get: { responses: answers(object({ users: list(ref("user")) })) } },
    "/c": {
      get: { responses: answers({ allOf: [ref("user"), object({ age: integer }, ["age"])] }) },
    },
  };
  const version = (required) => ({
    ...api(paths),
    ...defined("user", object({ name: string }, required)),
  });
  expect(await changesBetween(version(), version(["name"]), "api")).toMatchObject([
    {
      subject: "api/test/definitions/user.yaml",
      field: "name",
      impact: B,
      source: { version: "new", line: 6 },
      places: [
        { name: "PUT /a", field: "name", impact: B },
        { name: "GET /b", field: "users[].name", impact: C },
        { name: "GET /c", field: "name", impact: C },
      ],
    },
  ]);
});

test("moving a schema into a file of its own, or to another file, is no change", async () => {
  const user = object({ name: string }, ["name"]);
  const inFile = (name) => ({ ...inResponse(ref(name)), ...defined(name, user) });
  expect(await changesBetween(inResponse(user), inFile("user"))).toEqual([]);
  expect(await changesBetween(inFile("user"), inFile("person"))).toEqual([]);
});

test("pointing a $ref elsewhere is a change to its user, not to either definition", async () => {
  const version = (name) => ({
    ...inResponse(object({ who: ref(name) })),
    ...defined("long", object({ id: string, name: string })),
    ...defined("short", object({ id: string })),
  });
  expect(await changesBetween(version("long"), version("short"), "api")).toMatchObject([
    { code: "field-removed", field: "who.name", source: { file: "api/test/main.yaml" } },
  ]);
});

test("a change in a recursive schema is found once", async () => {
  const self = { $ref: "tree.yaml" };
  const version = (label) => ({
    ...inResponse(ref("tree")),
    ...defined(
      "tree",
      object({
        label,
        children: list(self),
        parent: { allOf: [self, object({ depth: integer })] },
      }),
    ),
  });
  expect(await changesBetween(version(string), version(string))).toEqual([]);
  const changes = await changesBetween(version(string), version(integer), "api");
  expect(changes.map(sentence)).toEqual([
    "GET /a 200 response label changed type from string to integer",
  ]);
});

test("an event is both written and read", async () => {
  const event = (name, required) => ({
    [`api/event-schemas/schema/${name}.yaml`]: object({
      content: object({ a: string, b: string }, required),
    }),
  });
  const changes = await changesBetween(
    { ...event("m.kept", ["a"]), ...event("m.old") },
    { ...event("m.kept", ["b"]), ...event("m.new") },
    "api",
  );
  expect(changes.map((change) => [change.impact, sentence(change)])).toEqual([
    [B, "m.kept content.a is now optional"],
    [B, "m.kept content.b is now required"],
    [B, "m.old was removed"],
    [C, "m.new was added"],
  ]);
});

test("a definition that nothing uses is compared on its own", async () => {
  const changes = await changesBetween(
    defined("a", object({ n: string })),
    defined("a", object({})),
    "api",
  );
  expect(changes.map(sentence)).toEqual(["api/test/definitions/a n was removed"]);
});

test.each([
  ["a broken $ref", inResponse(ref("missing"))],
  ["a file that does not parse", { "api/test/main.yaml": "paths: [" }],
])("%s is a new error, and not a removal", async (_, after) => {
  const changes = await changesBetween(inResponse(object({ a: string })), after);
  const codes = changes.filter(({ area }) => area !== "anchors").map(({ code }) => code);
  expect(codes).toEqual(["not-compared", "error-added"]);
});

test("a conditional change names its condition, and any other is listed once without it", async () => {
  const after = { ...when(kindIs("x"), thenNeedsA), required: ["kind"] };
  const changes = await changesBetween(
    inRequest(when(kindIs("x"), { else: {} })),
    inRequest(after),
    "api",
  );
  expect(changes.map(sentence)).toEqual([
    "PUT /a request body kind is now required",
    'PUT /a request body a is now required when kind is "x"',
  ]);
});

test("a schema that only a discriminator leads to is compared", async () => {
  const pet = { $ref: "#/components/schemas/Pet" };
  const version = (lives) => {
    const Pet = { ...object({ kind: string }), discriminator: { propertyName: "kind" } };
    const components = { schemas: { Pet, Cat: both(pet, object({ lives })) } };
    return api({ "/a": { get: { responses: answers(pet) } } }, { components });
  };
  expect((await changesBetween(version(integer), version(string), "api")).map(sentence)).toEqual([
    'GET /a 200 response lives changed type from integer to string when kind is "Cat"',
  ]);
});

test("one schema in two dialects is no change", async () => {
  const version = (openapi, schema) =>
    api({ "/a": { get: { responses: answers(schema) } } }, { openapi });
  const old = version("3.0.3", { ...integer, nullable: true, minimum: 0, exclusiveMinimum: true });
  const current = version("3.1.0", { type: ["integer", "null"], exclusiveMinimum: 0 });
  expect(await changesBetween(old, current, "api")).toEqual([]);
});

test("64-bit bounds are compared by their digits", async () => {
  const version = (maximum) => ({ "api/id.yaml": `type: integer\nmaximum: ${maximum}` });
  const changes = await changesBetween(version("9007199254740993"), version("9007199254740992"));
  expect(changes.map(({ message }) => message)).toEqual([
    "changed maximum from 9007199254740993 to 9007199254740992",
  ]);
});
