import { expect, test } from "vitest";
import { fence } from "../support/checking.js";
import { SVG, siteOf } from "./support.js";

const DRAFT = "---\ndraft: true\n---\n";
const run = fence('json {run="canonical-json"}', '{"UNANNOUNCED": 1}');

test("nothing of a draft is published, but its examples are checked", async () => {
  const { site, spec, files, places } = await siteOf({
    "content/_index.md": "![Shared](/plan/shared.png)",
    "content/toml.md": `+++\ndraft = true\n+++\n![A](own.png)\n\n{{% include path="parts/a" %}}`,
    "content/toml.pdf": "",
    "content/own.png": "",
    "content/other.png": "",
    "content/parts/index.md": "---\nheadless: true\n---\n",
    "content/parts/a.md": run,
    "content/plan/index.md": DRAFT + fence("json", '["UNANNOUNCED",]') + run,
    "content/plan/more.md": run,
    "content/plan/deep/notes.txt": "",
    "content/plan/shared.png": "",
  });
  expect(places).toEqual(["content/plan/index.md:5:15 trailing-comma"]);
  expect(spec.pages.map(({ url }) => url)).toEqual(["/"]);
  expect([...spec.assets.keys()]).toEqual(["other.png", "plan/shared.png"]);
  const published = [site.urls().map((url) => site.view(url)), [...files(), ...site.dataFiles()]];
  expect(JSON.stringify(published)).not.toMatch(/UNANNOUNCED|plan\/index/);
});

test.each([
  "---\ndraft: yes\n---",
  "---\nDraft: true\n---",
  '---\ndraft: "true"\n---',
  "---\ndraft: true\ntitle: [\n---",
  "---\ndraft: true\n\nText",
])("%j is held back, with a diagnostic", async (text) => {
  const { spec, places } = await siteOf({ "content/_index.md": "", "content/a.md": `${text}\n` });
  expect([spec.pages.length, places.length]).toEqual([1, 1]);
});

test("in a repository, a draft and what only it shows stay out", async () => {
  const { spec, hrefs } = await siteOf({
    "README.md": "[Soon](soon.md)",
    "soon.md": `${DRAFT}![A](a.png)`,
    "a.png": "",
  });
  expect([spec.pages.length, spec.assets.size, hrefs("/")]).toEqual([1, 0, ["unlinked"]]);
});

test("leftovers are not published", async () => {
  const names = ["a.md~", "a.md.orig", "a.bak", "a.md.rej", ".a.md.swp", "#a.md#", "a_BASE_42.md"];
  const paths = names.flatMap((name) => [`content/${name}`, `static/${name}`]);
  const { spec } = await siteOf({
    ...Object.fromEntries(paths.map((path) => [path, ""])),
    "content/_index.md": "",
    "static/.well-known/a.json": "{}",
  });
  expect([spec.pages.length, ...spec.assets.keys()]).toEqual([1, ".well-known/a.json"]);
});

test("an SVG is published without anything that could run", async () => {
  const { files } = await siteOf({
    "content/_index.md": '{{% diagram name="a" %}}',
    "assets/diagrams/a.svg": `<?xml version="1.0"?>
<!DOCTYPE svg [<!ENTITY ns "http://www.w3.org/2000/svg">]>
<svg xmlns="&ns;" xmlns:s="&ns;" onload="go()"><s:script>go()</s:script>\
<a href=" java&#9;script:go()"><text>A &amp; B</text></a><set attributeName="onclick" to="1"/>\
<foreignObject><iframe srcdoc="go()"/></foreignObject></svg>`,
  });
  expect(files().get("diagrams/a.svg")).toEqual({
    text: `<svg xmlns="http://www.w3.org/2000/svg" xmlns:s="http://www.w3.org/2000/svg">\
<a><text>A &#x26; B</text></a><set to="1"/><foreignObject/></svg>`,
  });
});

test("an SVG that cannot be made safe is an error, and is not published", async () => {
  const { spec, places } = await siteOf({
    "README.md": "![A](a.svg) ![B](b.svg)",
    "a.svg": "<svg><script>go()</script><g></svg>",
    "b.svg": SVG,
  });
  expect([places, [...spec.assets.keys()]]).toEqual([["a.svg:1:1 missing-image"], ["b.svg"]]);
});
