import { symlinkSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { check } from "../../src/project.ts";
import { SourceTree } from "../../src/source/source-tree.ts";
import { fence, places } from "../support/checking.js";
import { makeFolder } from "../support/cli.js";
import { API, checkTree, expectMarkedTree } from "./support.js";

const empty = (...paths) => Object.fromEntries(paths.map((path) => [path, "Text.\n"]));
const written = ({ pages }) => pages.filter((page) => !page.api);
const menuOf = (spec) =>
  written(spec).map(({ url, title, parent }) => `${parent ? "  " : ""}${url} ${title}`);

describe("the kind of root", () => {
  test.each([
    ["content", empty("content/_index.md", "README.md", "docs/notes.md")],
    [
      "content",
      {
        ...empty("README.md", "CONTRIBUTING.md"),
        "content/a.md": "---\ntitle: A\n---\n",
        "api/v1/a.yaml": API,
      },
    ],
    ["content", { "content/a.md": '{{% http-api api="a" %}}', "api/a.yaml": API, "b.md": "" }],
    ["content", { "api/v1/a.yaml": API }],
    ["content", empty("content/a.md")],
    ["repository", empty("README.md", "content/a.md")],
    ["repository", { ...empty("README.md"), "api/openapi.yaml": API }],
    ["repository", empty("README.md", "content/post.md", "docs/spec.md")],
    ["repository", { ...empty("content/post.md"), "openapi.yaml": API }],
    ["repository", { ...empty("README.md", "content/a.txt"), "data/cities.json": "[1,]" }],
  ])("is %s for %j", async (kind, files) => {
    const result = await checkTree(files);
    expect([result.spec.files.kind, places(result)]).toEqual([kind, []]);
  });

  test.each([
    [{}],
    [{ "package.json": "{}", "main.go": "", "content/a.txt": "" }],
    [empty(".github/a.md", "node_modules/a/README.md")],
  ])("with nothing to check is refused: %j", async (files) => {
    await expect(checkTree(files)).rejects.toThrow(/^Found nothing to check in /);
  });
});

describe("what is read", () => {
  const tree = {
    ...empty("README.md", "docs/a.md", "docs/b.markdown", "docs/old/c.md", "docs/keep.gen.md"),
    ...empty("docs/x.gen.md", "out/a.md", ".github/a.md", "vendor/a/a.md", "site/a.md"),
    ...empty(
      "theme/README.md",
      "docs/_drafts/a.md",
      "src/testdata/broken.md",
      "a_BACKUP_12.md",
      "tests/README.md",
    ),
    ".gitignore": "/out\n*.gen.md\n",
    "docs/.gitignore": "!keep.gen.md\n",
    ".gitmodules": '[submodule "theme"]\n\tpath = theme\n',
    "site/.specproof-site.json": "{}",
    "tests/wrong.yaml": "openapi: 3.0.3\npaths: 5\n",
    "deep/er/lockers.yml": API,
  };
  const read = async (config = "") => {
    const { spec } = await checkTree({ ...tree, "specproof.yaml": config });
    return [...spec.contents.pages, ...spec.contents.apis].join(" ");
  };

  test("leaves out what is ignored, hidden, borrowed, built or for tests", async () => {
    expect(await read()).toBe(
      "README.md docs/a.md docs/b.markdown docs/keep.gen.md docs/old/c.md tests/README.md deep/er/lockers.yml",
    );
  });

  test.each([
    ["include: [docs/**]\nexclude: [docs/old, '**/*.gen.md']", "docs/a.md docs/b.markdown"],
    ["include: ['*.md', '**/*.{yml,json}']", "README.md deep/er/lockers.yml"],
    ["include: [.github/**, ./out/, docs/x.gen.md]", ".github/a.md docs/x.gen.md out/a.md"],
    ["include: ['**/a.md']", "docs/a.md"],
  ])("follows %j", async (config, expected) => {
    expect(await read(config)).toBe(expected);
  });

  test("a pattern that matches nothing is reported", async () => {
    await expectMarkedTree({
      ...empty("README.md", "docs/old/a.md"),
      "specproof.yaml":
        "include:\n- '**/*.md'\n- «unused-pattern»doc/**\nexclude:\n- docs/old/**\n- «unused-pattern»gone",
    });
  });

  test("exclude applies to content/ and api/ too", async () => {
    await expectMarkedTree({
      "content/_index.md": "",
      "content/old/a.md": fence("json", "{,}"),
      "api/old.yaml": "a: [",
      "specproof.yaml": "exclude: [content/old/**, api/old.yaml]",
    });
  });

  test("a linked README is read once, and a link out of the root matters only for Markdown", async () => {
    const root = makeFolder({ "docs/index.md": "# Lockers\n\n[Top](../README.md)" });
    const outside = makeFolder({ "a.md": "" });
    symlinkSync("docs/index.md", join(root, "README.md"));
    symlinkSync(outside, join(root, "result"));
    symlinkSync(join(outside, "a.md"), join(root, "far.md"));
    const result = await check(root, { cache: false });
    expect(places(result)).toEqual(["far.md:1:1 outside-root"]);
    expect(menuOf(result.spec)).toEqual(["/docs/ Lockers"]);
  });
});

describe("named files", () => {
  const root = () =>
    makeFolder({
      "README.md": "[Here](docs/a.md#here), [there](docs/a.md#there)",
      "docs/a.md": `## Here\n\n${fence("json", "[1,]")}`,
      "openapi.yaml": `${API}components: {schemas: {A: {$ref: parts/a.yaml}}}`,
      "parts/a.yaml": "type: string\nexample: 5",
    });
  const checkNamed = async (folder, name) =>
    places(await check(folder, { cache: false, files: [join(folder, name)] }));

  test("a page is checked against its neighbours, whose own faults are left out", async () => {
    expect(await checkNamed(root(), "README.md")).toEqual(["README.md:1:33 broken-anchor"]);
  });

  test("an API is checked with the files that it refers to", async () => {
    expect(await checkNamed(root(), "openapi.yaml")).toEqual(["parts/a.yaml:2:10 wrong-type"]);
  });
});

describe("the menu", () => {
  test("follows the folders, with the README first and housekeeping last", async () => {
    const { spec } = await checkTree({
      ...empty("CONTRIBUTING.md", "LICENSE.md", "security.md", "lone/getting-started.md"),
      "README.md":
        '<h1 align="center"><img src="https://example.org/a.png"> Lockers &amp; keys</h1>',
      "index.md": "Second\n======",
      "spec.md": "[![Badge](https://example.org/b.svg)](https://example.org)\n\n# The `spec`",
      "rfcs/10-ten.md": "## Ten\n\n### Why",
      "rfcs/9-nine.md": "## Summary\n\n## Why",
      "Guide/README.md": "---\ntitle: Guide\n---\n1. [Z](z.md)\n2. [A](./a.md#top)",
      "Guide/a.md": "# :rocket: A",
      "Guide/z.md": "# Z",
      "openapi.yaml": API,
    });
    expect(menuOf(spec)).toEqual([
      "/ Lockers & keys",
      "/index/ Second",
      "/lone/getting-started/ Getting started",
      "/spec/ The spec",
      "/security/ Security",
      "/guide/ Guide",
      "  /guide/z/ Z",
      "  /guide/a/ 🚀 A",
      "/rfcs/ RFCs",
      "  /rfcs/9-nine/ 9 nine",
      "  /rfcs/10-ten/ Ten",
      "/contributing/ Contributing",
      "/license/ License",
    ]);
    expect(spec.pages.at(-3).api).toBeDefined();
    expect(spec.settings.title).toBe("Lockers & keys");
  });

  test("gives files whose names differ only in case or extension a page each", async () => {
    const { spec } = await checkTree(empty("a.md", "a.markdown", "c#.md"));
    expect(spec.pages.map(({ url }) => url).sort()).toEqual(["/a-1/", "/a/", "/c-/"]);
  });
});

test("MDX is said to be unread, once", async () => {
  const result = await checkTree(empty("README.md", "docs/a.mdx", "docs/b.mdx"));
  expect(places(result)).toEqual(["docs/a.mdx:1:1 unread-file"]);
});

test("a tree gives unsaved text, and knows what it was asked for", () => {
  const overlay = new Map([
    ["a.md", "Unsaved"],
    ["new/b.md", "New"],
  ]);
  const tree = new SourceTree(makeFolder({ "a.md": "Saved", "c.md": "" }), () => {}, overlay);
  expect(tree.list("new")).toEqual(["new/b.md"]);
  expect(["a.md", "new/b.md", "gone.md"].map((path) => tree.read(path)?.text)).toEqual([
    "Unsaved",
    "New",
    undefined,
  ]);
  expect(tree.visited()).toEqual({
    paths: ["new", "a.md", "new/b.md", "gone.md"],
    folders: ["new"],
  });
});

test("a schema file that breaks off is an error, and is not used", async () => {
  const { diagnostics } = await checkTree({
    "a.schema.json": '{\n"type": "objekt",\n"title": "A",\n',
  });
  expect(diagnostics).toMatchObject([{ code: "json-syntax", severity: "error" }]);
  expect(diagnostics[0].hint).not.toContain("fence");
});

test("documentation leads the menu, in the order of its opening page", async () => {
  const { spec } = await checkTree({
    "README.md": "# Home",
    "a.md": "# A",
    "b.md": "# B",
    "spec.md": "---\n# no keys yet\n---\n# Spec\n[b](b.md) [a](a.md)",
    "CHANGELOG.md": "# v1.1.0\n\n# v1.0.0",
  });
  expect(spec.pages.map(({ title }) => title)).toEqual(["Home", "Spec", "B", "A", "Changelog"]);
});
