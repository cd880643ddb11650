import { describe, expect, test } from "vitest";
import { fence, statuses } from "../support/checking.js";
import { API, checkTree } from "./support.js";

const text = { type: "string" };
const schemaOf = (properties, rest) =>
  JSON.stringify({ $schema: "http://json-schema.org/draft-07/schema#", properties, ...rest });
const CRATE = schemaOf(
  {
    label: text,
    weight: { type: "integer" },
    release: { type: "string", pattern: "^\\d+\\.\\d+$" },
    packed: { type: "string", format: "date" },
    wood: { enum: ["oak", "pine"] },
  },
  { $id: "https://example.org/crate", required: ["label", "weight"] },
);
const HEAVY = fence("json", '{"label": "a", "weight": "heavy", "wood": "oak"}');

async function found(files) {
  const { diagnostics } = await checkTree({ "README.md": "# Crates\n", ...files });
  return diagnostics.map(({ severity, code }) => `${severity} ${code}`);
}
const foundIn = (page, path = "10-crate.md") => found({ "crate.schema.json": CRATE, [path]: page });

describe("a link that is dead on GitHub", () => {
  test.each([
    ["conf.py", "generated.md", "warning broken-link"],
    ["conf.py", "#label", "warning broken-anchor"],
    ["Doxyfile.in", "doc/b.md", "warning broken-link"],
    ["_sidebar.md", "doc/b.md", "warning broken-link"],
    ["Doxyfile.in", "doc/c.md", "error broken-link"],
    ["mkdocs.yml", "doc/b.md", "error broken-link"],
  ])("beside %s, to %s: %s", async (config, url, expected) => {
    const files = { [`doc/${config}`]: "\n", "doc/a.md": `[b](${url})\n`, "doc/b.md": "# B\n" };
    expect(await found(files)).toEqual([expected]);
  });
});

describe("a fence that does not fit", () => {
  test("is only a warning on the page of a superseded version", async () => {
    const pages = { "v1.9/crate.md": HEAVY, "v1.10/crate.md": HEAVY };
    expect(await found({ "crate.schema.json": CRATE, ...pages })).toEqual([
      "error wrong-type",
      "warning wrong-type",
    ]);
  });

  test("is an error where that version has its own schema", async () => {
    const files = { "v1/crate.md": HEAVY, "v1/crate.schema.json": CRATE, "v2/crate.md": "# 2\n" };
    expect(await found(files)).toEqual(["error wrong-type"]);
  });

  test("is only a warning in a proposal, or if two keys were all the evidence", async () => {
    const pair = fence("json", '{"label": "a", "weight": "heavy"}');
    expect(await foundIn(HEAVY, "proposals/crate.md")).toEqual(["warning wrong-type"]);
    expect(await foundIn(pair, "other.md")).toEqual(["warning wrong-type"]);
    expect(await foundIn(pair)).toEqual(["error wrong-type"]);
    expect(await foundIn(HEAVY, "other.md")).toEqual(["error wrong-type"]);
  });

  test.each([
    ["A reader MUST reject the following:", ""],
    ["*Example 3 (which fails the test):*", ""],
    ["This crate is invalid because of its weight. Readers refuse it.", ""],
    ["In 0.9 this was written as:", ""],
    ["Consider:", "The above example is invalid."],
  ])("is meant not to, after %s", async (before, after) => {
    expect(await foundIn(`${before}\n\n${HEAVY}\n${after}\n`)).toEqual([]);
  });

  test.each([
    ["An incomplete crate:", []],
    ["A crate (other fields omitted):", []],
    ["The wood may be omitted:", ["error missing-key"]],
  ])("may lack keys or not, after %s", async (before, expected) => {
    const body = fence("json", '{"label": "a", "wood": "oak"}');
    expect(await foundIn(`${before}\n\n${body}`)).toEqual(expected);
  });
});

test.each([
  ['"weight": "[weight in grams]", "release": "x.y", "packed": "YYYY-MM-DD"', []],
  ['"weight": "$WEIGHT", "wood": "oak|pine"', []],
  ['"weight": 1, "wood": "oak|elm"', ["error wrong-value"]],
  ['"weight": totalWeight', []],
  ['"weight": 1, "release": firstRelease', ["error json-syntax"]],
  ['"weight": sum(max(a(), b()), c)', []],
])("strings and names that describe a value: %s", async (members, expected) => {
  expect(await foundIn(fence("json", `{"label": "a", ${members}}`))).toEqual(expected);
});

test("a value's $schema binds it", async () => {
  const body = '{"$schema": "https://example.org/crate", "label": 1, "weight": 1}';
  expect(await foundIn(fence("json", body), "other.md")).toEqual(["error wrong-type"]);
});

test("schemas with one envelope are told apart by what is inside it", async () => {
  const feed = (key) =>
    schemaOf({ ttl: {}, data: { properties: { [key]: text }, required: [key] } });
  const page = fence("json", '{"ttl": 0, "data": {"zone": 1}}');
  const files = { "a.json": feed("bike"), "b.json": feed("zone"), "feeds.md": page };
  expect(await found(files)).toEqual(["error wrong-type"]);
});

test("a page is not bound to the schemas of another version", async () => {
  const crate = (type) => schemaOf({ label: text, weight: { type } }, { title: "Crate" });
  const page = `## Crate Object\n\n${fence("json", '{"label": "a", "weight": 1}')}`;
  const result = await checkTree({
    "schemas/v1.2/crateObject.json": crate("string"),
    "schemas/v3.0/schema.json": crate("integer"),
    "versions/3.0.3.md": page,
    "versions/3.1.0.md": page,
  });
  expect(result.diagnostics).toEqual([]);
  expect(statuses(result)).toEqual(["validated", "parsed"]);
});

test("under a schema's heading, one member in braces is not the whole", async () => {
  const lid = { properties: { hinge: text } };
  const schema = schemaOf({ label: text, lid }, { title: "Box", required: ["label"] });
  const page = `## Box Objects\n\n${fence("json", '{"lid": {"hinge": 1}}')}`;
  expect(await found({ "a.json": schema, "page.md": page })).toEqual(["error wrong-type"]);
});

test("an unclosed fence is one error if it breaks an example, and else a warning", async () => {
  const open = '```json\n{"a": 1}\n';
  expect(await found({ "a.md": open })).toEqual(["warning unclosed-markup"]);
  expect(await found({ "a.md": `${open}\nMore text.\n\n${fence("json", "{}")}` })).toEqual([
    "error json-syntax",
  ]);
});

test("an item may be shown with its comma", async () => {
  expect(await found({ "a.md": fence("json", '{"a": 1},') })).toEqual(["warning trailing-comma"]);
});

test("an API whose first key is damaged is not passed over", async () => {
  const files = { "lockers.yaml": API.replace("openapi:", "openapi\u00a0:") };
  expect(await found(files)).toContain("error bad-openapi");
});
