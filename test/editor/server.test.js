import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { check } from "../../src/project.ts";
import { fence, openApi, USER_SCHEMA } from "../support/checking.js";
import { makeFolder } from "../support/cli.js";
import { startEditor } from "./client.js";

const PAGE = "content/page.md";
const API = "api/users/users.yaml";
const user = (body, tag = "json") => fence(`${tag} {schema="api/user"}`, body);
const apiWith = (example, ref = "../user.yaml") =>
  openApi(
    `  /me:
    get:
      responses:
        "200":
          description: You.
          content:
            application/json:
              schema: {$ref: "${ref}"}
              example:${example}`,
    "components:\n  schemas:\n    Name: {type: string}",
  );
const FILES = {
  "content/_index.md": "# Home\n",
  "content/other.md": `Text.\n\n## Sending mail\n\n${user({ name: "Al" })}`,
  "content/parts/index.md": "---\nheadless: true\n---\n",
  "content/parts/part.md": "Included.\n",
  "api/user.yaml": USER_SCHEMA,
  [API]: apiWith("\n                name: Al"),
};

let editor;
beforeAll(async () => {
  editor = await startEditor(makeFolder(FILES));
});
afterAll(() => editor.stop());

describe("diagnostics", () => {
  test("those of an unsaved page are check's, and mark the right text after emoji", async () => {
    const text = `Café 👩‍👩‍👧 [é](/nowhere)\r\n\r\n${user('{"extras": {"é": "😀😀"}, "name": 7}')}`;
    const { textIn } = await editor.write(PAGE, text);
    const { diagnostics } = await check(makeFolder({ ...FILES, [PAGE]: text }), { cache: false });
    const shown = editor.diagnostics(PAGE);
    expect(shown.map(({ code, message }) => [code, message])).toEqual(
      diagnostics.map(({ code, message }) => [code, message]),
    );
    expect(shown.map(({ range }) => textIn(range))).toEqual(["/nowhere", "7"]);
    await editor.write(PAGE, "Mended.");
    expect(editor.diagnostics(PAGE)).toEqual([]);
  });

  test("editing a schema updates the pages that use it, until the edit is thrown away", async () => {
    const codes = () => editor.diagnostics("content/other.md").map(({ code }) => code);
    await editor.write(
      "api/user.yaml",
      USER_SCHEMA.replace("required: [name]", "required: [name, age]"),
    );
    await expect.poll(codes).toEqual(["missing-key"]);
    await editor.close("api/user.yaml");
    await expect.poll(codes, { timeout: 30_000 }).toEqual([]);
  });

  test("a JSON file that was never saved is checked", async () => {
    await editor.write("api/new.json", '{"type": "object",}');
    expect(editor.diagnostics("api/new.json")).toMatchObject([{ code: "trailing-comma" }]);
    await editor.close("api/new.json");
  });
});

const canonical = (output) =>
  fence('json {run="canonical-json"}', '{"b": 1, "a": 2}') + fence("json {output=true}", output);

test.each([
  [user('{"name": "😀",}'), user('{"name": "😀"}')],
  [user('{"name": "Al"\n"age": 1}'), user('{"name": "Al",\n"age": 1}')],
  [
    user('{"name": "Al", "adress": {"city": "A"}}'),
    user('{"name": "Al", "address": {"city": "A"}}'),
  ],
  [user('{"name": "Al", "role": "admn"}'), user('{"name": "Al", "role": "admin"}')],
  [fence('json {schema="api/usr"}', { name: "Al" }), user({ name: "Al" })],
  [fence('json {shema="api/user"}', { name: "Al" }), user({ name: "Al" })],
  ["[sending mail](/other/#sending-mial)", "[sending mail](/other/#sending-mail)"],
  ["[a](/othr/)", "[a](/other/)"],
  ['{{% inclde path="parts/part" %}}', '{{% include path="parts/part" %}}'],
  [canonical('{"b":1,"a":2}'), canonical('{"a":2,"b":1}')],
])("a quick fix mends %j", async (wrong, right) => {
  const { ask, edited, uri } = await editor.write(PAGE, wrong);
  const diagnostics = editor.diagnostics(PAGE);
  const [action] = await ask("codeAction", {
    range: diagnostics[0].range,
    context: { diagnostics },
  });
  expect(edited(action.edit.changes[uri])).toBe(right);
});

describe("completion", () => {
  async function labels(text, path = PAGE) {
    const { ask } = await editor.write(path, text);
    return (await ask("completion")).map(({ label }) => label);
  }

  test.each([
    [user('{"name": "Al", "address": {‸}}'), ["city", "street"]],
    [user('{"name": "Al", "address": {"city": "A"\n"‸'), ["city", "street"]],
    [user('{"name": "Al", "role": ‸}'), ['"member"', '"admin"']],
    [user("name: Al\naddress:\n  city: A\n  ‸", "yaml"), ["street"]],
    [user("role: ‸", "yaml"), ['"member"', '"admin"']],
    [`> - Item\n>\n${user('{\n"address": {\n"‸"\n}}').replace(/^/gm, ">   ")}`, ["city", "street"]],
    ["[a](/other/#‸", ["sending-mail"]],
    ["## Here\n\n[a](#‸)", ["here"]],
    ["Plain ‸ prose.", []],
  ])("in %j it offers exactly %j", async (text, expected) => {
    await editor.write(PAGE, "");
    expect(await labels(text)).toEqual(expected);
  });

  test.each([
    ["```json {‸}", "schema"],
    ['```json {run="sign-json" ‸}', "keyId"],
    ['```json {run="‸"}', "canonical-json"],
    ['```json {schema="api/‸', "api/user"],
    ["```json {schema=‸", "api/users/users#/components/schemas/Name"],
    ['```json {fails="‸"}', "missing-key"],
    [`${fence('json {id="al"}', {})}\`\`\`json {base="‸"}`, "@al"],
    ["{{% ‸", "boxes/note"],
    ['{{% http-api spec="users" ‸', "api"],
    ['{{% include path="‸" %}}', "parts/part"],
    ["[a](‸", "/other/"],
  ])("in %j it offers %j", async (text, expected) => {
    expect(await labels(text)).toContain(expected);
  });

  test("a key takes the place of the quotes around the cursor", async () => {
    const { ask, edited } = await editor.write(PAGE, user('{"name": "😀", "ro‸"}'));
    const item = (await ask("completion")).find(({ label }) => label === "role");
    expect(edited([item.textEdit])).toBe(user('{"name": "😀", "role": }'));
  });

  test("a fence that was bound by its keys keeps its schema while it is broken", async () => {
    const page = (rest) =>
      `{{% definition path="api/user" %}}\n\n${fence("json", `{"name": "Al", "age": 1${rest}`)}`;
    await editor.write(PAGE, page("}"));
    expect(await labels(page(', "‸'))).toEqual(["role", "address", "extras"]);
  });

  test("an example that has never been readable is bound without its half-typed key", async () => {
    const page = `{{% definition path="api/user" %}}\n\n${fence("json", '{"name": "Al", "‸", "age": 1}')}`;
    expect(await labels(page, "content/fresh.md")).toEqual(["role", "address", "extras"]);
    expect(editor.diagnostics("content/fresh.md")).toMatchObject([{ code: "json-syntax" }]);
    await editor.close("content/fresh.md");
  });

  test.each([
    ["api/a.json", '{"properties": {"a": {}, "b": {}},\n"examples": [\n{\n"a": 1,\n"‸"\n}\n]}'],
    ["api/b.yaml", "properties: {a: {}, b: {}}\nexamples: [{a: 1, ‸}]\n"],
    ["api/c.yaml", "properties: {a: {}, b: {}}\nexamples:\n- {a: 1, ‸}\n"],
  ])("it offers the keys of a schema's own example in %s", async (path, text) => {
    expect(await labels(text, path)).toContain("b");
    await editor.close(path);
  });

  test.each([
    [
      "\n                name: Al\n                address:\n                  ‸",
      ["city", "street"],
    ],
    [' {"name": "Al", "role": ‸', ['"member"', '"admin"']],
    ["\n                name: Al\n              ‸", []],
  ])("after example:%j in an API it offers %j", async (example, expected) => {
    await editor.write(API);
    expect(await labels(apiWith(example), API)).toEqual(expected);
    await editor.close(API);
  });
});

test("hovering over a key describes it, and over a fence gives its status", async () => {
  const hover = async (text) =>
    (await (await editor.write(PAGE, text)).ask("hover"))?.contents.value;
  expect(await hover(user('{"na‸me": "Al"}'))).toBe(
    "`name` string, required\n\nWhat to call them.",
  );
  expect(await hover(user("na‸me: Al", "yaml"))).toContain("What to call them.");
  expect(await hover(user({ name: "Al" }).replace("json", "js‸on"))).toBe(
    "validated against api/user",
  );
  expect(await hover("Pro‸se.")).toBeUndefined();
});

test("each fence shows its status", async () => {
  const page =
    user({ name: "Al" }) +
    user({ age: 1 }) +
    fence('json {skip="Old."}', "{") +
    canonical('{"a":2,"b":1}');
  const lenses = await (await editor.write(PAGE, page)).ask("codeLens");
  expect(lenses.map(({ command }) => command.title)).toEqual([
    "validated against api/user",
    "failed",
    "skipped: Old.",
    "executed by canonical-json",
    "executed by canonical-json",
  ]);
});

test.each([
  [API, apiWith(" {name: Al}", "../us‸er.yaml"), "api/user.yaml", 0],
  [API, apiWith(" {city: A}", "../user.yaml#/properties/add‸ress"), "api/user.yaml", 6],
  [API, apiWith(" Al", "#/components/schemas/Na‸me"), API, 15],
  [PAGE, '{{% include path="parts/pa‸rt" %}}', "content/parts/part.md", 0],
  [PAGE, '{{% http-api spec="users" a‸pi="users" %}}', API, 0],
  [PAGE, "See [ma‸il](/other/#sending-mail).", "content/other.md", 2],
  [PAGE, "See [ma‸il][Post].\n\n[post]: /other/#sending-mail", "content/other.md", 2],
  [PAGE, fence('json {schema="api/us‸er"}', { name: "Al" }), "api/user.yaml", 0],
  [PAGE, `Text.\n\n${fence('json {id="al"}', {})}${fence('json {base="@a‸l"}', {})}`, PAGE, 2],
])("in %s, the definition at %j is in %s on line %i", async (path, text, target, line) => {
  const location = await (await editor.write(path, text)).ask("definition");
  expect([location.uri, location.range.start.line]).toEqual([editor.uriOf(target), line]);
});

test("a plain repository is checked as it stands, and a nested specification by itself", async () => {
  const nested = Object.entries(FILES).map(([path, text]) => [`spec/${path}`, text]);
  const other = await startEditor(
    makeFolder({ "README.md": "# A\n", ...Object.fromEntries(nested) }),
  );
  try {
    await other.write("README.md", "# A\n\n[b](b.md)\n");
    await other.write("spec/content/other.md");
    expect(other.diagnostics("README.md")).toMatchObject([{ code: "broken-link" }]);
    expect(other.diagnostics("spec/content/other.md")).toEqual([]);
    expect(other.messages).toEqual([]);
  } finally {
    other.stop();
  }
});
