import { expect, test } from "vitest";
import { generatedFiles } from "../../src/check/generated-files.ts";
import { checkFiles, expectMarked, openApi } from "../support/checking.js";

const HEADLESS = "---\nheadless: true\n---\n";

async function build(files) {
  const result = await expectMarked(files);
  const page = (url) => result.spec.pages.find((candidate) => candidate.url === url);
  const file = (path) =>
    generatedFiles(result, { site: "https://example.org", base: "/v1/" }).find(
      (each) => each.path === path,
    )?.text;
  return { spec: result.spec, page, file };
}

const textOf = (node) => node.value ?? (node.children ?? []).map(textOf).join("");
const typeOf = ({ type }) => type.map(({ text }) => text).join("");
const blockOf = async (schema) =>
  (await build({ "api/a.yaml": schema, "content/p.md": '{{% definition path="api/a" %}}' })).page(
    "/p/",
  ).tree.children[0].block;

test("heading ids are numbered over the whole page, as Hugo numbers them", async () => {
  const { page } = await build({
    "content/client-server-api/_index.md":
      '## Use\n\n## Other {#use-1}\n\n{{% cs-module filename="m" name="M" %}}\n\n## `m.a_b` & Ünï -- x {aliases="old"}\n\n## ?',
    "content/client-server-api/modules/index.md": HEADLESS,
    "content/client-server-api/modules/m.md": '## Use\n\n<a id="raw"></a>',
  });
  expect([...page("/client-server-api/").anchors.keys()]).toEqual([
    "use",
    "use-1",
    "use-2",
    "raw",
    "ma_b--ünï--x",
    "old",
    "heading",
  ]);
});

test("pages come by weight, with releases newest first and 1.10 after 1.2", async () => {
  const release = (date) =>
    `---\nlayout: changelog\noutputs: [html, checklist]\ndate: ${date}\n---\n- Change\n  - Detail\n`;
  const { spec, page, file } = await build({
    "content/b.md": "---\nweight: 1\n---\n",
    "content/changelog/_index.md": "---\nweight: 2\nlayout: changelog-index\n---\n",
    "content/changelog/v1.2.md": release("2022-02-02"),
    "content/changelog/v1.10.md": release("2024-03-22"),
  });
  expect(spec.pages.map(({ url }) => url)).toEqual([
    "/",
    "/b/",
    "/changelog/",
    "/changelog/v1.10/",
    "/changelog/v1.2/",
  ]);
  expect(page("/changelog/").redirect).toBe("/changelog/v1.10/");
  expect(JSON.parse(file("versions.json"))).toEqual([
    { name: "v1.10", date: "2024-03-22" },
    { name: "v1.2", date: "2022-02-02" },
  ]);
  expect(file("changelog/v1.10/checklist.md")).toMatch(
    /March 22, 2024[\s\S]*\n- \[ \] Change\n {2}- Detail/,
  );
});

test("version notes speak of the page's own version when it has one", async () => {
  const notes = '{{% added-in v=3 %}}|{{% changed-in v="4" %}}|{{< added-in this=true >}}';
  const { page } = await build({
    "content/plain.md": notes,
    "content/rooms/v3.md":
      '---\nversion: 3\n---\n{{% rver-fragment name="f" %}}\n\n{{< rver-fragment name="f" withVersioning=true >}}',
    "content/rooms/fragments/index.md": HEADLESS,
    "content/rooms/fragments/f.md": notes,
  });
  expect(textOf(page("/plain/").tree)).toBe("[Added in v3]|[Changed in v4]|[New in this version]");
  expect(page("/rooms/v3/").tree.children.map(textOf)).toEqual([
    "[New in this version]||",
    "[New in this version]||[New in this version]",
  ]);
});

test("boxes work on one line, around lists and inside them", async () => {
  const { page } = await build({
    "content/p.md":
      "{{% boxes/note %}}One *line*.{{% /boxes/note %}}\n\n{{% boxes/warning %}}\n- a\n{{% /boxes/warning %}}\n\n1. b\n   {{% boxes/rationale %}}\n   c\n   {{% /boxes/rationale %}}\n\n`{{%/* x */%}}` {{</* y */>}}",
  });
  const [line, around, list, escaped] = page("/p/").tree.children;
  expect(
    [line, around, list.children[0].children[1]].map((box) => [box.kind, textOf(box)]),
  ).toEqual([
    ["note", "One line."],
    ["warning", "a"],
    ["rationale", "c"],
  ]);
  expect(textOf(escaped)).toBe("{{% x %}} {{< y >}}");
});

test("relref gives an address in raw HTML and in a link", async () => {
  const { page } = await build({
    "content/other.md": "",
    "content/p.md":
      '<table><tr><td><a href="{{< relref path="other" outputFormat="Checklist" >}}">x</a></table>\n\nSee [it]({{< relref "other.md" >}}).',
  });
  const [html, paragraph] = page("/p/").tree.children;
  expect(html.value).toContain('href="/other/checklist.md"');
  expect(paragraph.children[1]).toMatchObject({ type: "link", url: "/other/" });
});

test("news fragments make the unstable changelog, and their links are reported in the fragment", async () => {
  const { page } = await build({
    "changelogs/pyproject.toml":
      '[[tool.towncrier.section]]\nname = "Clients"\npath = "cs"\n[[tool.towncrier.section]]\nname = "Servers"\npath = "ss"\n[[tool.towncrier.type]]\nname = "Features"\ndirectory = "feature"',
    "changelogs/cs/newsfragments/10.feature": "Same.\n",
    "changelogs/cs/newsfragments/9.feature": "Same.",
    "changelogs/cs/newsfragments/11.feature": "See\n[this](«broken-link»/gone).",
  });
  expect(page("/changelog/unstable/").tree.children.slice(1).map(textOf)).toEqual([
    "Clients",
    "Features",
    "Same. (#9, #10)See\nthis. (#11)",
    "Servers",
    "No significant changes.",
  ]);
});

test("proposal tables appear where their data file exists", async () => {
  const proposal = {
    number: 1,
    url: "https://example.org/1",
    title: "<b>A</b>",
    created_at: "2020-01-02T03:04:05Z",
    updated_at: "2021-01-02",
    authors: ["a"],
    shepherd: null,
    documentation: [],
  };
  const files = {
    "content/p.md": "{{% proposal-tables %}}",
    "data/schemas/x.yaml": "type: string",
  };
  expect((await build(files)).page("/p/").tree.children).toEqual([]);
  const states = JSON.stringify([
    { title: "Open", proposals: [proposal] },
    { title: "Closed", proposals: [] },
  ]);
  const [heading, table, , notice] = (
    await build({ ...files, "data/msc/proposals.json": states })
  ).page("/p/").tree.children;
  expect(heading.id).toBe("open");
  expect(table.children[1].children.map(textOf)).toEqual([
    "1",
    "<b>A</b>",
    "2020-01-02",
    "2021-01-02",
    "",
    "@a",
    "",
  ]);
  expect(notice.type).toBe("paragraph");
});

test("a composed example keeps false and 0, and changes are in version order", async () => {
  const block = await blockOf(
    'title: A\nproperties:\n  off: {example: false}\n  none: {type: array, items: {example: 0}, x-changedInMatrixVersion: {1.10: b, "1.2": a}}',
  );
  expect(block.examples[0].value).toEqual({ off: false, none: [0] });
  expect(block.tables[0].fields[0].history.changes.map(({ version }) => version)).toEqual([
    "1.2",
    "1.10",
  ]);
});

test("anyOf members and pattern properties all get rows or tables", async () => {
  const { tables } = await blockOf(`title: A
properties:
  choice: {anyOf: [{title: B, properties: {b: {type: string}}}, {type: array, items: {type: integer}}]}
  map: {type: object, additionalProperties: {type: [string, "null"]}}
patternProperties: {"^x": {type: boolean}}`);
  expect(tables.map(({ id }) => id)).toEqual(["definition-a_a", "definition-a_b"]);
  expect(tables[0].fields.map((field) => [field.name ?? field.pattern, typeOf(field)])).toEqual([
    ["choice", "B | [integer]"],
    ["map", "{string: string | null}"],
    ["^x", "boolean"],
  ]);
});

test("a recursive schema is a link on the page and a component in the export", async () => {
  const { page, file } = await build({
    "api/node.yaml":
      'title: Node\ndescription: "[Home](/) {{% added-in v=\\"2\\" %}}"\nproperties: {children: {type: array, items: {$ref: node.yaml}}}',
    "api/trees/trees.yaml": openApi(
      '  /tree:\n    get:\n      responses: {"200": {description: OK, content: {application/json: {schema: {$ref: ../node.yaml}}}}}',
    ),
    "content/p.md": '{{% http-api spec="trees" api="trees" %}}',
  });
  const [table] = page("/p/").tree.children[0].block.responses[0].bodies[0].tables;
  expect(table.id).toBe("getv1tree_response-200_node");
  expect(table.fields[0].type[1]).toEqual({ text: "Node", href: `#${table.id}` });
  const { Node } = JSON.parse(file("trees-api/api.json")).components.schemas;
  expect(Node.properties.children.items).toEqual({ $ref: "#/components/schemas/Node" });
  expect(Node.description).toBe("[Home](https://example.org/v1/) **[Added in `v2`]** ");
});

test("a diagram is shown at half its size, with its own height", async () => {
  const png = Buffer.from("89504e470d0a1a0a0000000d49484452000000c800000064", "hex");
  const { spec } = await checkFiles({
    "assets/diagrams/d.png": png,
    "content/p.md": '{{% diagram name="d" alt="D" %}}',
  });
  expect(spec.pages[1].tree.children).toEqual([
    { type: "diagram", url: "/diagrams/d.png", alt: "D", width: 100, height: 50 },
  ]);
});

test("the config wins over Hugo's, and a wrong setting is left out", async () => {
  const { spec } = await build({
    "config.toml":
      'title = "Hugo"\nbaseURL = "/v1.9"\n[params]\ncopyright = "Us"\n[params.version]\nstatus = "stable"\nmajor = "1"\nminor = "9"',
    "specproof.yaml":
      "title: Ours\nrepository: https://example.org/a/b\ncollapsed: «bad-config»yes\nseverity: {«bad-config»unknown-keys: off}",
  });
  expect(spec.settings).toMatchObject({
    title: "Ours",
    base: "/v1.9/",
    copyright: "Us",
    collapsed: false,
    editUrl: "https://example.org/a/b/edit/main/",
    version: { label: "v1.9" },
  });
});
