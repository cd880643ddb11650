import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { check } from "../../src/project.ts";
import { places } from "../support/checking.js";
import { makeFolder } from "../support/cli.js";
import { API, expectMarkedTree, SVG, siteOf } from "./support.js";

const TREE = {
  "README.md": "# Home",
  "docs/README.md": "# Docs",
  "docs/My Notes.md": '# Notes\n\n## A -- B\n\n<b name="Mark">1</b>\n\n<h2>Raw one</h2>\n\n## Ünï',
  "docs/img/door.svg": SVG,
  "docs/demo.html": "<script></script>",
  ".github/logo.png": "png",
  ".github/SUPPORT.md": "",
  ".gitignore": "secret.txt",
  ".env": "KEY=1",
  "secret.txt": "",
  "src/main.go": "package main",
  "unlinked.txt": "",
  "openapi.yaml": API,
};
const remote = (url) => ({
  ".git/config": `[remote "origin"]\n\turl = ${url}\n`,
  ".git/refs/remotes/origin/HEAD": "ref: refs/remotes/origin/trunk\n",
});

async function follow(markdown, files = {}) {
  const site = await siteOf({ ...TREE, "docs/page.md": markdown, ...files });
  expect(site.messages).toEqual([]);
  return site.hrefs("/docs/page/").join(" ");
}

describe("a link in a repository", () => {
  test.each([
    ["../README.md", "/"],
    ["..", "/"],
    ["./", "/docs/"],
    ["/docs/README.md#readme", "/docs/"],
    ["My%20Notes.md#a----b", "/docs/my-notes/#a----b"],
    ["<My Notes.md#user-content-mark>", "/docs/my-notes/#Mark"],
    ["My%20Notes.html#raw-one", "/docs/my-notes/#raw-one"],
    ["My%20Notes#%C3%BCn%C3%AF", "/docs/my-notes/#%C3%BCn%C3%AF"],
    ["My%20Notes.md#notes", "/docs/my-notes/#notes"],
    ["../openapi.yaml", "/api/"],
    ["../src/main.go", "/src/main.go"],
    ["demo.html", "/docs/demo.html.txt"],
    ["http://localhost:3000/", "http://localhost:3000/"],
    ["../src", "unlinked"],
    ["../.env", "unlinked"],
    ["../secret.txt", "unlinked"],
    ["../.github/SUPPORT.md", "unlinked"],
    ["../../../issues", "unlinked"],
  ])("to %s leads to %s", async (url, href) => {
    expect(await follow(`[Link](${url})`)).toBe(href);
  });

  test("publishes its file, and nothing else is published", async () => {
    const { spec, hrefs } = await siteOf({
      ...TREE,
      "docs/page.md": `![A](img/door.svg) ![B][logo] [C](../.env)

<picture><source srcset="img/door.svg 2x"><img src="/.github/logo.png"></picture>

[logo]: ../.github/logo.png?raw=true
[unused]: ../unlinked.txt`,
    });
    expect([...spec.assets.keys()]).toEqual(["docs/img/door.svg", "dot-github/logo.png"]);
    expect(hrefs("/docs/page/")).toEqual([
      "/docs/img/door.svg",
      "/dot-github/logo.png?raw=true",
      "unlinked",
      "/docs/img/door.svg",
      "/dot-github/logo.png",
    ]);
  });

  test.each([
    [remote("git@github.com:o/r.git"), "https://github.com/o/r/blob/trunk/src/main.go#L3"],
    [remote("https://me:token@github.com/o/r"), "https://github.com/o/r/blob/trunk/src/main.go#L3"],
    [remote("ssh://git@gitlab.com:22/o/r"), "https://gitlab.com/o/r/-/blob/trunk/src/main.go#L3"],
    [remote("/srv/r.git"), "/src/main.go#L3"],
    [
      { "specproof.yaml": "repository: https://github.com/o/r" },
      "https://github.com/o/r/blob/main/src/main.go#L3",
    ],
  ])("to a source file goes to the host of %j", async (files, href) => {
    expect(await follow("[Link](../src/main.go#L3)", files)).toBe(href);
  });

  test("above the root is looked for in the checkout", async () => {
    const top = makeFolder({
      ...remote("git@github.com:o/r.git"),
      "main.go": "",
      "docs/README.md": "[A](../main.go) [B](/main.go) [C](../gone.go)",
    });
    const result = await check(join(top, "docs"), { cache: false });
    expect(places(result)).toEqual(["README.md:1:35 broken-link"]);
    expect(result.spec.settings.editUrl).toBe("https://github.com/o/r/edit/trunk/docs/");
  });

  test("that is wrong is reported with a path that would work", async () => {
    const { messages } = await siteOf({
      ...TREE,
      "docs/page.md":
        "[A](src/main.go) ![B](img/dor.svg) [C](#raw-one) [D](www.example.org) [E](gone.md)",
    });
    expect(messages).toEqual([
      'There is no file docs/src/main.go. Did you mean "../src/main.go"?',
      'There is no image docs/img/dor.svg. Did you mean "img/door.svg"?',
      'This page (docs/page.md) has no anchor "raw-one". Did you mean "My%20Notes.md#raw-one"?',
      'There is no file docs/www.example.org. Did you mean "https://www.example.org"?',
      "There is no file docs/gone.md.",
    ]);
  });

  test("in a description may be a deep link, or be meant for another site", async () => {
    await expectMarkedTree({
      "guide.md": "# Guide",
      "openapi.yaml": `${API}tags:
- name: Doors
  description: |
    [A](#operation/listDoors) [B](guide.md#guide)
    [C](«broken-anchor»#operation/listRoofs)
    [D](«unchecked-link»/pricing)
    [E](«broken-link»gone.md)`,
    });
  });
});

describe("a link in content/", () => {
  const files = {
    "content/_index.md": "",
    "content/terms.md": "## Aliases\n\n## A -- B",
    "content/guide/_index.md": "",
    "content/guide/other.md": "",
    "content/guide/door.svg": SVG,
  };

  test.each([
    ["terms#aliases", "/terms/#aliases"],
    ["../terms.md#a----b", "/terms/#a--b"],
    ["other.md", "/guide/other/"],
    ["other", "/guide/other/"],
    ["_index.md", "/guide/"],
    ["door.svg", "/guide/door.svg"],
  ])("to %s leads to %s", async (url, href) => {
    const site = await siteOf({ ...files, "content/guide/page.md": `[Link](${url})` });
    expect([site.messages, site.hrefs("/guide/page/")]).toEqual([[], [href]]);
  });

  test("whose text names another method than its target has is doubted", async () => {
    await expectMarkedTree({
      "api/doors.yaml": API,
      "content/_index.md": `{{% http-api api="doors" %}}

[\`PUT /doors\`](«link-mismatch»#getdoors)
[GET /doors](#getdoors), [PUT or GET](#getdoors), [put it](#getdoors)`,
    });
  });
});

describe("pages for a site generator", () => {
  const page = "# Guide\n\n## Tags & é\n\n**Locale**{ #locale }\n\n[a](#locale) ";

  test("have its anchors, wherever its config lies above them", () =>
    expectMarkedTree({
      "site/mkdocs.yml": "",
      "site/docs/a.md": `${page}[b](#tags-e) [c](«broken-anchor»#tags)`,
      "b.md": `${page}[b](«broken-anchor»#tags-e)`.replace("[a](#locale)", ""),
    }));

  test("may be linked to by the title in their front matter", () =>
    expectMarkedTree({ "a.md": "---\ntitle: First steps\n---\n[Top](#first-steps)" }));

  test("may have a shortcode in a heading", () =>
    expectMarkedTree({ "a.md": '# A\n\n## Logs {{% since "v2" %}}\n\n[a](#logs)' }));

  test("may get anchors and definitions from what they include", () =>
    expectMarkedTree({
      "a.md": '--8<-- "other.txt"\n\n[The terms][terms]',
      "b.md": "[a](«unchecked-link»a.md#terms)",
    }));
});

test("brackets that are no link reference", () =>
  expectMarkedTree({
    "CHANGELOG.md": "- [BUGFIX][ui] See «broken-link»[the guide][guide].",
    "a.md": "[Type][google.protobuf.Type] and [inline-|eval-][cheap-]map",
  }));

test("text for the browser to find is no anchor", () =>
  expectMarkedTree({
    "a.md": "# A\n\n[a](#:~:text=b) [b](#a:~:text=b) [c](«broken-anchor»#c:~:text=b)",
  }));
