import { beforeAll, expect, test } from "vitest";
import { makeFolder } from "../support/cli.js";
import { build, deadLinks, page } from "./support.js";

const MODULE = "content/client-server-api/modules/typing.md";
const DEFINITION = "api/client-server/definitions/notice";

const files = {
  "specproof.yaml": `
title: A <b>bold</b> title
repository: https://git.example.org/spec
version: { label: v1, status: historical, latestUrl: "https://spec.example.org/latest" }
`,
  "content/_index.md": page("Home", "Welcome", "weight: 1\n"),
  "content/client-server-api/_index.md": page(
    "Clients",
    '## Basics {aliases="first-steps"}\n\n## Modules\n\n{{% cs-module name="Typing" filename="typing" %}}',
  ),
  "content/client-server-api/modules/index.md": "---\nheadless: true\n---\n",
  [MODULE]: `### Typing\n\n[Start here](#first-steps)\n\n{{% definition path="${DEFINITION}" %}}\n`,
  [`${DEFINITION}.yaml`]: "title: Notice\ntype: object\n",
  "static/.well-known/thing": "static",
};

let site;
beforeAll(() => {
  site = build(makeFolder(files), ["--site", "https://spec.example.org/v1/"]);
  expect(site.status, site.stdout).toBe(0);
});

test("an old release has a banner that leads to the latest", () => {
  expect(site.html("")).toMatch(
    /class="banner".*v1, an old.*href="https:\/\/spec.example.org\/latest"/s,
  );
});

test("the title stays text", () => {
  expect(site.html("")).toContain("A &lt;b&gt;bold&lt;/b&gt; title");
  expect(site.html("")).not.toContain("<b>bold");
});

test("edit links open the module and the YAML file, not the page that includes them", () => {
  const paths = site.html("client-server-api/typing").match(/(?<=spec\/edit\/main\/)[^"]+/g);
  expect(new Set(paths)).toEqual(new Set([MODULE, `${DEFINITION}.yaml`]));
});

test("a heading's former id still leads to it, in both views", () => {
  expect(site.html("client-server-api")).toContain('id="first-steps"');
  expect(site.html("client-server-api/typing")).toContain(
    "/v1/client-server-api/basics/#first-steps",
  );
  expect(deadLinks(site.out, "/v1/")).toEqual([]);
});

test("previous and next follow the reading order", () => {
  expect(site.html("")).toContain('rel="next" href="/v1/client-server-api/"');
  expect(site.html("client-server-api")).toContain('rel="prev" href="/v1/"');
});

test("the sitemap lists whole pages alone, and static files are published", () => {
  expect(site.read("sitemap.xml").match(/(?<=<loc>)[^<]+/g)).toEqual([
    "https://spec.example.org/v1/",
    "https://spec.example.org/v1/client-server-api/",
  ]);
  expect(site.read("robots.txt")).toContain("Sitemap: https://spec.example.org/v1/sitemap.xml");
  expect(site.read(".well-known/thing")).toBe("static");
});
