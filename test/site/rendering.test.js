import { describe, expect, test } from "vitest";
import { check } from "../../src/project.ts";
import { Site } from "../../src/site/site.ts";
import { makeFolder } from "../support/cli.js";
import { fence, page } from "./support.js";

async function siteOf(files) {
  return Site.open(await check(makeFolder(files), { cache: false }), { base: "/v1/" });
}

async function render(markdown, files = {}) {
  const site = await siteOf({ "content/a.md": page("A", markdown), ...files });
  return site.view("/a/").html;
}

describe("raw HTML", () => {
  test.each([
    ["H<sub>2</sub>O", "<p>H<sub>2</sub>O</p>"],
    ["<sup>*b*</sup>", "<p><sup><em>b</em></sup></p>"],
    ["at <hostname> now", "<p>at &#x3C;hostname> now</p>"],
    ["a <address> b", "<p>a &#x3C;address> b</p>"],
    ['<a id="old"></a>', '<p><a id="old"></a></p>'],
    ['<a href="/a">x</a>', '<p><a href="/v1/a/">x</a></p>'],
    ["a<!-- hidden -->b", "<p>ab</p>"],
    ['<b onclick="go()" style="color:red" class="masthead">x</b>', '<p><b class="">x</b></p>'],
    ['<span class="title-ref">x</span>', '<p><span class="title-ref">x</span></p>'],
    ["<script>go()</script>", "&#x3C;script>go()&#x3C;/script>"],
    ['<img src="javascript:go()" onerror="go()">', '<img alt="">'],
    ['<a href="java&#10;script:go()">x</a>', "<p><a>x</a></p>"],
  ])("%s", async (markdown, html) => {
    expect(await render(markdown)).toBe(html);
  });

  test("may wrap Markdown", async () => {
    const html = await render(
      "<details><summary>More</summary>\n\n*Inside*\n\n</details>\n\nAfter",
    );
    expect(html).toMatch(/<\/summary>\s*<p><em>Inside<\/em><\/p>\s*<\/details>\s*<p>After/);
  });

  test("becomes text where it nests past the limit", async () => {
    const html = await render("<div>".repeat(20_000));
    expect(html.match(/<div>/g).length).toBe(100);
  });

  test("that is never finished loses none of the text after it", async () => {
    expect(await render('<div title="\n\nStill here')).toContain("Still here");
  });
});

describe("prose", () => {
  test.each([
    [`"It's" -- so --- 'on'...`, "“It’s” – so — ‘on’…"],
    ['`a`\'s "`--b`"', "<code>a</code>’s “<code>--b</code>”"],
    ["https://example.org/a--b", '<a href="https://example.org/a--b">https://example.org/a--b</a>'],
    ["[x](javascript:go())", "<a>x</a>"],
    ["[x](data:text/html,hi)", "<a>x</a>"],
    ["[x](/a#top) [y](../b)", '<a href="#top">x</a> <a href="/v1/b">y</a>'],
  ])("%s", async (markdown, html) => {
    expect(await render(markdown)).toBe(`<p>${html}</p>`);
  });

  test("code is coloured with classes, and stays text", async () => {
    const html = await render(fence("py", 'def f(): return "<b>"'));
    expect(html).toContain('<span class="w">def</span>');
    expect(html).toContain("&#x3C;b>");
    expect(html).not.toContain("style=");
  });

  test("a formula that KaTeX refuses is shown as written", async () => {
    expect(await render("\\(\\nosuch{<b>}\\)")).toMatch(/class="failure".*\\nosuch\{&#x3C;b>\}/s);
  });

  test("headings are numbered as on the Hugo site", async () => {
    const html = await render("## A\n\n### B\n\n## C {.no-numbers}\n\n## D\n\n#### E");
    expect(html.match(/(?<=data-number=")[\d.]+/g)).toEqual(["1", "1.1", "2", "2.0.1"]);
  });
});

describe("an example", () => {
  const thing = {
    "api/x/definitions/thing.yaml": `
title: Thing
type: object
properties:
  name: { type: string, description: What it is *called*. }
  size:
    oneOf:
      - { type: integer, description: In metres. }
      - { type: string, description: In words. }
`,
  };
  const definition = '{{% definition path="api/x/definitions/thing" %}}\n\n';

  test("says what was proved, and links to its schema", async () => {
    const bound = fence('json {schema="api/x/definitions/thing"}', '{ "name": "</script>" }');
    const html = await render(definition + bound, thing);
    expect(html).toMatch(/Validated<\/span><span>against <a href="#definition-thing/);
    expect(html).toMatch(/data-keys="0".*class="d">"name"/);
    expect(html).not.toContain("</script>");
  });

  test("that is signed shows its canonical bytes, and can be tried", async () => {
    const key = `entity="a.org" keyId="ed25519:1" seed="${"A".repeat(43)}"`;
    const pair = [
      fence(`json {run="sign-json" ${key}}`, '{ "b": 1, "a": 2 }'),
      fence("json {output=true}", "{}"),
    ];
    const html = await render(pair.join("\n\n"));
    expect(html).toMatch(/Try it.*Canonical bytes.*\{"a":2,"b":1\}.*13 bytes.*Signature/s);
  });

  test("shows why it was skipped, and is left out if hidden", async () => {
    const fences = [
      fence('json {skip="Not final"}', "{}"),
      fence('json {id="h" hidden=true}', "[77]"),
    ];
    const html = await render(fences.join("\n\n"));
    expect(html).toContain("Skipped</span><span>Not final");
    expect(html).not.toContain("77");
  });

  test("stands under a table that shows every variant", async () => {
    expect(await render(definition, thing)).toMatch(/integer.*In metres\..*string.*In words\./s);
  });
});

describe("a long page", () => {
  const filler = "Words and more words. ".repeat(800);
  const body = `Intro\n\n## One\n\n[near](#one) [far](/a/#deep)\n\n${filler}\n\n## Two\n\n### Deep\n\n${filler}`;

  test("comes by section too, with links that stay in each view", async () => {
    const site = await siteOf({ "content/a.md": page("A", body) });
    expect(site.view("/a/").html).toContain('<a href="#one">near</a> <a href="#deep">far</a>');
    const one = site.view("/a/one/");
    expect(one.html).toContain('<a href="#one">near</a> <a href="/v1/a/two/#deep">far</a>');
    expect(one.next).toEqual({ name: "Two", href: "/v1/a/two/" });
    expect(one.otherView).toBe("/v1/a/#one");
  });

  test("never takes the URL of an author's page", async () => {
    const site = await siteOf({
      "content/a/_index.md": page("A", body),
      "content/a/one.md": page("Mine", "Text"),
      "content/coverage.md": page("Mine", "Text"),
    });
    const titles = ["/a/one/", "/a/one-1/", "/coverage/", "/coverage-1/"].map(
      (url) => site.view(url).title,
    );
    expect(titles).toEqual(["Mine", "A", "Mine", "Example coverage"]);
  });
});

test("a page's old URL forwards to it", async () => {
  const site = await siteOf({ "content/a.md": page("A", "Text", "aliases: [/old/]\n") });
  expect(site.view("/old/")).toEqual({ kind: "redirect", href: "/v1/a/" });
});
