import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { check } from "../../src/project.ts";
import { checkFiles, expectMarked, fence, openApi, statuses } from "../support/checking.js";
import { makeFolder } from "../support/cli.js";

const TICKET = `title: Ticket
type: object
properties:
  seat: {type: integer}
  owner: {type: object, properties: {name: {type: string}}, required: [name]}
  state: {enum: [booked, cancelled]}
  code: {type: string, maxLength: 8, pattern: "^[A-Z]+$"}
  mail: {type: string, format: email}
  stops: {type: array, items: {type: string}}
  note: {type: string}
  refund: {type: integer, description: Required if \`state\` is \`cancelled\`.}
required: [seat]
`;
const withPage = (page) => ({ "api/ticket.yaml": TICKET, "content/page.md": page });
const guessed = (body) => withPage(`## Ticket\n\n${fence("json", body)}`);
const named = (body) => withPage(fence('json {schema="api/ticket"}', body));

describe("shorthand", () => {
  test.each([
    '{"seat": 1, "owner": { [...] }, "stops": ["a", [...]]}',
    '{"seat": 1 | 2, "state": "booked" | "cancelled"}',
    '{"seat": int, "owner": Person, "stops": [Station]}',
    '{"seat": "integer", "mail": "string", "state": "string"}',
    '{"seat": 1, "owner": {"key": "value"}}',
    '{"seat": 1, "owner": {whoever paid}}',
    '{"seat": 1, "code": "AB...", "state": "book..."}',
    '{"seat": 12..., "stops": [a...], "code": xxx, "note": base64({"a": 1})}',
    '{"seat": /* any number */, "owner": { [Person] }, "note": $NOTE}',
    '{"seat": 1, <-- new\n"note": "a" (optional)\n}',
    '{"seat": 1,\n<snip>\n"stops": [ .. ],\n(...)\n.\n.\n}',
    '{\n"note": "a",\n"stops": [],\n...',
    'Content-Type: application/json\n\n{"seat": 1}\n---\n{"seat": 2}',
    '{"seat": seat, "stops": [station names]}',
    '{"seat": "timestamp", "stops": [stop1, stop2, ...],\nother fields omitted\n}',
    '$ tickets show 1\n{"seat": 1}',
  ])("%s", async (body) => {
    expect(statuses(await expectMarked(guessed(body)))).toEqual(["validated"]);
  });

  test.each([
    '{"seat": «wrong-type»"integer"}',
    '{"seat": 1, «missing-key»"owner": {"key": "value"}}',
    '{"seat": 1, "code": «wrong-value»"<b>A</b>"}',
    '{"seat": 1, "code": «wrong-value»"ABCDEFGHIJ..."}',
    '{"seat": 1, "state": «wrong-value»"waiting..."}',
    '{"seat": 1, "mail": «bad-format»"Ann <ann@example.org>"}',
    '{"seat": 1, "note": «json-syntax»Window}',
    '{"seat": 1, "note": «json-syntax»$note}',
    '{"seat": 1, "stops": [«json-syntax»york, leeds]}',
  ])("does not excuse %s", async (body) => {
    await expectMarked(named(body));
  });

  test("a placeholder for the whole is not called validated", async () => {
    expect(statuses(await expectMarked(named("{the ticket}")))).toEqual(["parsed"]);
  });

  test.each([
    ["a diff", '{\n- "a": 1\n+ "a": 2\n}', "skipped"],
    ["an include", '--8<-- "a.json"', "skipped"],
    ["a template", "[{% for a in b %}1,{% endfor %}]", "skipped"],
    ["a grammar", '{"a"?: 1, "b": ["c" +], ?\n}', "skipped"],
    ["code", 'const a = {"b": 1};', "skipped"],
    ["plain text", "204 No Content", "skipped"],
    ["the end of a text", '...\n  "a": 1\n},', "skipped"],
    ["results, one a line", '1\n"a"\ntrue', "parsed"],
    ["comments as keys", '{"//": "a", "//": "b"}', "parsed"],
    ["the start of a text", '{\n"a": 1,\n"b": «json-syntax»{', "parsed"],
    ["a key in capitals", "{«unquoted-key»KEYID: 1}", "parsed"],
    ["a lost bracket", '«json-syntax»{\n"a": 1,\n"b": {}', "failed"],
    ["a lost quote", '{\n"a": «json-syntax»"b} -> c,\n"d": 1}', "failed"],
    ["bare keys, reported once", "{«unquoted-key»a: 1, b: 2}", "failed"],
    ["single quotes, reported once", "{«json-syntax»'a': 'b'}", "failed"],
    ["arrows", '--> {"a": 1}\n<-- {"b": 2}', "parsed"],
    ["events", 'event: tick\ndata: {"a": 1}\n\ndata: [DONE]', "parsed"],
    ["marks in a string", '{"a": "{% b %} ?", "c": 1«trailing-comma»,}', "failed"],
  ])("under a json tag: %s", async (_, body, status) => {
    expect(statuses(await expectMarked(withPage(fence("json", body))))).toEqual([status]);
  });

  test.each([
    ["", '{name: "a", tags: ["b"],}'],
    ["", '{"a": 1}\nDone in 2 s'],
    ["", '{\n"a": string\n"b": map[string]string\n}'],
    ["text", '{"alg": "none"}.{"iss": "ann"}'],
    ["sh", "curl -d '{user(id: 1) {name}}' https://example.org/graphql"],
    ["http", "POST /a\nContent-Type: application/yaml\n\n{a: 1}"],
  ])("nothing says that this is JSON: %s %s", (tag, body) =>
    expectMarked(withPage(fence(tag, body))),
  );

  test.each(['{«unquoted-key»a: "b"}', '{a«json-syntax»": 1, "b": 2}'])(
    "a slip in the first key does not hide %s",
    (body) => expectMarked(withPage(fence("", body))),
  );

  test("a line of a log is no example", async () => {
    const page = fence("", '{"level": "info"} listening on 80') + fence("", '"a": not found');
    expect(statuses(await expectMarked(withPage(page)))).toEqual([]);
  });

  test("what the text calls malformed is skipped", async () => {
    const page = `This is not valid JSON:\n\n${fence("json", '{"a": 1,}')}`;
    expect(statuses(await expectMarked(withPage(page)))).toEqual(["skipped"]);
  });
});

test("one shared key is no evidence for a binding", async () => {
  const page = `{{% definition path="api/ticket" %}}\n\n${fence("json", { owner: { id: 1 } })}`;
  const result = await checkFiles(withPage(page));
  expect(statuses(result)).toEqual(["parsed"]);
});

describe("the standards are respected", () => {
  const quiet = (schema, value) =>
    expectMarked({
      "api/a.yaml": schema,
      "content/page.md": fence('json {schema="api/a"}', value),
    });

  test.each([
    [
      "a key that a condition names",
      "properties: {a: {}}\nif: {properties: {b: {const: 1}}}\nthen: {required: [a]}",
      { a: 1, b: 1 },
    ],
    ["keys under propertyNames", "properties: {a: {}}\npropertyNames: {maxLength: 1}", { b: 1 }],
    ["reserved keys", "properties: {name: {}}", { $schema: "a", "x-tool": 1 }],
    ["a branch with no format", "anyOf: [{type: string, format: uri}, {type: string}]", '"a b"'],
    ["a local URL", "{type: string, format: url}", '"http://localhost:8080"'],
    ["a format that is not known", "{type: string, format: colour}", '"?"'],
  ])("%s", async (_, schema, value) => {
    expect(statuses(await quiet(schema, value))).toEqual(["validated"]);
  });
});

describe("one cause gives one diagnostic", () => {
  test("a contradiction, at the schema", async () => {
    const result = await checkFiles({
      "api/a.yaml": "allOf: [{type: string}, {type: integer}]",
      "content/page.md": fence('json {schema="api/a"}', "1").repeat(2),
    });
    expect(result.diagnostics).toMatchObject([{ file: "api/a.yaml" }]);
    expect(statuses(result)).toEqual(["parsed", "parsed"]);
  });

  test("a broken schema file", async () => {
    const result = await checkFiles({
      ...named({ seat: "a" }),
      "api/ticket.yaml": "type: [object",
    });
    expect(result.diagnostics).toMatchObject([{ code: "yaml-syntax" }]);
  });

  test("a key that a schema lacks, and an object of another kind", async () => {
    const schema = "type: array\nitems: {properties: {name: {}}}\nexamples:";
    await expectMarked({
      "api/a.yaml": `${schema}\n- [{«unknown-key»size: 1}, {size: 2}]\n- [{size: 3}]\n- [{«unknown-key»a: 1, b: 2, c: 3}]`,
    });
  });
});

test("in a bare repository, only an example that was written for a schema is held to it", async () => {
  const response = (own) =>
    `{allOf: [{$ref: "#/components/schemas/Base"}, {required: [b], properties: {b: {}}${own}}]}`;
  const codesOf = async (own) => {
    const paths = `  /a: {get: {responses: {"200": {description: A., content: {application/json: {schema: ${response(own)}}}}}}}`;
    const base =
      "components: {schemas: {Base: {properties: {a: {type: integer}}, example: {a: 1}}}}";
    const root = makeFolder({ "openapi.yaml": openApi(paths, base) });
    return (await check(root, { cache: false })).diagnostics.map(({ code }) => code);
  };
  expect(await codesOf("")).toEqual([]);
  expect(await codesOf(", example: {a: one, b: 1}")).toEqual(["wrong-type"]);
});

describe("a hint works when followed", () => {
  const quoted = (hint) => /"([^"]*)"/.exec(hint)[1];
  const page = (info, body) => withPage(fence(info, body));
  const schema = 'schema="api/ticket"';

  test.each([
    ["json-syntax", page("json", "{{"), (hint) => page(`json ${/\{.*\}/.exec(hint)[0]}`, "{{")],
    ["unquoted-key", page("json", "{a: 1}"), (hint) => page(/json\w/.exec(hint)[0], "{a: 1}")],
    ["unquoted-value", page("json", '{"a": Ann}'), () => page("json", '{"a": <Ann>}')],
    ["missing-key", named("{}"), (hint) => named(`{${quoted(hint)}}`)],
    [
      "missing-key",
      page(`yaml {${schema}}`, "{}"),
      (hint) => page(`yaml {${schema} ${/\w+=\w+/.exec(hint)[0]}}`, "{}"),
    ],
    ["bad-format", named({ seat: 1, mail: "a" }), (hint) => named({ seat: 1, mail: quoted(hint) })],
    [
      "needed-key",
      named({ seat: 1, state: "cancelled" }),
      () => named({ seat: 1, state: "cancelled", refund: 1 }),
    ],
    ["json-syntax", page("jsonl", "{\n}"), (hint) => page(/json\b/.exec(hint)[0], "{\n}")],
  ])("%s", async (code, files, follow) => {
    const { diagnostics } = await checkFiles(files);
    expect(diagnostics).toMatchObject([{ code }]);
    await expectMarked(follow(diagnostics[0].hint));
  });

  test.each([
    ["type: object\nexample: '{}'", /JSON text in a string/],
    ["type: string\nexample: [a, b]", /Each item would fit/],
    ["type: string\ndefault: 1", /The default is an integer/],
  ])("%j says what to change", async (schema, wording) => {
    const [{ message, hint }] = (await checkFiles({ "api/a.yaml": schema })).diagnostics;
    expect(`${message} ${hint}`).toMatch(wording);
  });

  test("a data file is not told to write an elision", async () => {
    const { diagnostics } = await checkFiles({ "api/a.yaml": `${TICKET}example: {}` });
    expect(diagnostics[0].hint).not.toContain("...");
  });
});

test("a proposal may use labels, and names that its text introduces", async () => {
  const proposal = join(makeFolder(), "proposal.md");
  const rule = (kind) => fence("json", { conditions: [{ kind }], actions: [] });
  const ids = fence("json", { event_id: "first", sender: "@alice", room_id: "!a:b c" });
  writeFileSync(
    proposal,
    `We add \`event_watch\`.\n\n${rule("event_watch")}${rule("event_mach")}${ids}`,
  );
  const root = makeFolder({ "content/_index.md": "" });
  const { diagnostics } = await check(root, { cache: false, preset: "matrix", files: [proposal] });
  expect(diagnostics.map(({ message }) => /"(.*?)"/.exec(message)[1])).toEqual([
    "event_mach",
    "!a:b c",
  ]);
});

test("a PATCH may send a part, and another version of a path is no slip", async () => {
  const api = openApi(`  /v1.2/seats:
    patch:
      requestBody: {content: {application/json: {schema: {properties: {a: {}, b: {}, c: {}}, required: [b, c]}}}}
      responses: {"204": {description: Done}}`);
  const page = ["v1.2", "v1.1"].map((version) =>
    fence("http", `PATCH /${version}/seats\n\n{"a": 1}`),
  );
  const result = await expectMarked({ "api/a.yaml": api, "content/page.md": page.join("") });
  expect(statuses(result)).toEqual(["validated", "parsed"]);
});

test("a colon among attributes is one mistake", () =>
  expectMarked(withPage(fence('json {«bad-attribute»schema: "api/ticket"}', "{}"))));
