import { describe, expect, test } from "vitest";
import { basePreset } from "../../src/check/base-preset.ts";
import {
  checkFiles,
  expectMarked,
  expectMarkedPage,
  fence,
  statuses,
  USER_SCHEMA,
} from "../support/checking.js";

const schemas = { "api/user.yaml": USER_SCHEMA };

describe("YAML fences", () => {
  const user = (body) => fence('yaml {schema="api/user"}', body);

  test.each([
    ["a right one", "name: Ann\nage: 3"],
    ["a wrong type", "name: Ann\naddress:\n  city: «wrong-type»7"],
    ["a missing key", "name: Ann\n«missing-key»address:\n  street: High"],
    ["a duplicate key", "name: Ann\n«duplicate-key»name: Bo"],
    ["several documents", "---\nname: Ann\n---\n# The second.\nname: «wrong-type»7"],
    ["an elision, for its own mapping", "«missing-key»age: 3\naddress:\n  street: High\n  ..."],
    ["an elision before the members", "name: Ann\naddress:\n  ...\n  street: High"],
    ["a comment that stands for more", "age: 3\n# other fields"],
  ])("%s", async (_, body) => {
    await expectMarkedPage(user(body), schemas);
  });

  test("are examples only when asked for", async () => {
    const page = user("name: Ann") + fence("yaml", "a: [1") + user("name: [1");
    const result = await checkFiles({ ...schemas, "content/page.md": page });
    expect(statuses(result)).toEqual(["validated", "failed"]);
    expect(result.diagnostics).toMatchObject([{ code: "yaml-syntax", file: "content/page.md" }]);
  });
});

describe("JSON Lines", () => {
  test.each([
    ["each line", '{"name": "A"}\n{"name": «wrong-type»7}\n...\n{"name": "C"}'],
    ["past a broken line", '«json-syntax»{"name": "A"\n{"name": «wrong-type»7}'],
    ["two values on a line", '{"name": "A"} «json-syntax»{"name": "B"}'],
    ["a value on several lines, once", '«json-syntax»{\n  "name": "A"\n}'],
  ])("%s", async (_, body) => {
    await expectMarkedPage(fence('ndjson {schema="api/user"}', body), schemas);
  });
});

test("text that a runner takes or gives is not blamed for its syntax", async () => {
  const shout = {
    inputs: { text: { kind: "string", required: true } },
    mainInput: "text",
    outputs: ["text"],
    mainOutput: "text",
    run: ({ text }) => ({ text: text.toUpperCase() }),
  };
  const page = [
    fence('text {run="shout"}', '{"a": b,,'),
    fence("text {output=true}", '{"A": B,,'),
    fence('text {id="only-an-anchor"}', "Words"),
  ];
  const preset = { ...basePreset, runners: { shout } };
  const result = await expectMarked({ "content/page.md": page.join("") }, { preset });
  expect(statuses(result)).toEqual(["executed", "executed"]);
});

describe("a slip in the markup is reported once", () => {
  const body = { name: "A" };
  test.each([
    ["no braces", fence('json «bad-attribute»schema="api/user"', body)],
    ["no braces and no tag", fence('«bad-attribute»schema="api/user"', body)],
    ["round brackets", fence('json («bad-attribute»schema="api/user")', body)],
    ["one outside the braces", fence('json «bad-attribute»partial {schema="api/user"}', {})],
    ["no braces on YAML", fence("yaml «bad-attribute»schema=api/user", "name: A")],
    ["the line above", `«bad-attribute»{schema="api/user"}\n${fence("json", body)}`],
    ["the line below", `${fence("json", body).trim()}\n«bad-attribute»{: schema="api/user"}\n`],
    ["the first line inside", fence("yaml", '«bad-attribute»{schema="api/user"}\nname: A')],
    ["a misspelt attribute", fence('yaml {«bad-attribute»shcema="api/user"}', "name: A")],
    ["an attribute twice", fence('json {schema="api/user" «bad-attribute»schema="a"}', body)],
    ["an attribute that nothing reads", fence("json {«unread-markup»colour=red}", body)],
    ["a misspelt tag", fence("«unread-markup»jsno", '{"a": 1«trailing-comma»,}')],
  ])("%s", async (_, page) => {
    await expectMarkedPage(page, schemas);
  });

  test("and the hint works when followed", async () => {
    const page = (info) => ({ ...schemas, "content/page.md": fence(info, { age: 1 }) });
    const { diagnostics } = await checkFiles(page("json [schema: api/user partial=true]"));
    const info = /```(.*)\.$/.exec(diagnostics[0].hint)[1];
    expect(statuses(await expectMarked(page(info)))).toEqual(["validated"]);
  });

  test("the markup of other tools is left alone", async () => {
    const tags = [
      "js {1,3-4}",
      "{r, echo=FALSE}",
      "{bash}",
      "python skip=true",
      'json title="schema: a.json"',
      'json {filename="a.json" showLineNumbers}',
      "json:a.json",
      "bson",
    ];
    await expectMarkedPage(fence("lua", '{ name="a", run="b" }'));
    await expectMarkedPage(tags.map((tag) => fence(tag, /son/.test(tag) ? "{}" : "x")).join(""));
  });
});
