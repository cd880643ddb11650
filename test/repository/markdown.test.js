import { describe, expect, test } from "vitest";
import { fence } from "../support/checking.js";
import { siteOf } from "./support.js";

async function render(markdown) {
  const site = await siteOf({ "README.md": `# Home\n\n${markdown}` });
  expect(site.messages).toEqual([]);
  return site.html("/").replace(/^<span class="alias" id="home"><\/span>\s*/, "");
}

test.each([
  ["{{< note >}} {{% x", "<p>{{&#x3C; note >}} {{% x</p>"],
  ['Pass --force or "-f"...', '<p>Pass --force or "-f"...</p>'],
  ["\\(a\\) ~b~ :warning: 10:30:00", "<p>(a) <del>b</del> ⚠️ 10:30:00</p>"],
  ['<p align="center">a</p>', '<p align="center">a</p>'],
  ["<center><font>a</font> <name></center>", "a &#x3C;name>"],
  ['<b name="n1">1</b>', '<p><b id="n1">1</b></p>'],
  ["[//]: # (A comment)\n\n[Top](#)", '<p><a href="/">Top</a></p>'],
])("%j is shown as on GitHub", async (markdown, html) => {
  expect(await render(markdown)).toBe(html);
});

test("a file may begin with a rule", async () => {
  const site = await siteOf({ "README.md": "---\n\nSome words.\n\n---\n" });
  expect([site.messages, site.html("/")]).toEqual([[], "<hr>\n<p>Some words.</p>\n<hr>"]);
});

test("an anchor beside a heading of that name is no clash, and later top headings are sections", async () => {
  const html = await render('<a name="one"></a>\n# One\n\n## <a name="two"></a>Two\n\n# One');
  expect(html.match(/<h\d id="[^"]*"|name=/g)).toEqual([
    '<h2 id="one"',
    '<h3 id="two"',
    '<h2 id="one-1"',
  ]);
});

describe("an alert", () => {
  test.each(["NOTE", "TIP", "IMPORTANT", "WARNING", "caution"])("%s is a box", async (kind) => {
    const html = await render(`> [!${kind}]  \n> **Damp** seed rots.`);
    expect(html).toContain(`class="box ${kind.toLowerCase()}"`);
    expect(html).toContain("</p><p><strong>Damp</strong> seed rots.</p>");
  });

  test("needs its line to itself", async () => {
    expect(await render("> [!NOTE] Not one.")).toContain("<blockquote>");
  });
});

describe("math", () => {
  const formulas = (html) =>
    [...html.matchAll(/<annotation[^>]*>([^<]*)/g)].map(([, source]) => source);

  test.each([
    ["So $a_1 * b_2 * c$, ($n$).", ["a_1 * b_2 * c", "n"]],
    ["So $`x^2`$ and $$y$$.", ["x^2", "y"]],
    ["$$\na\n- b\n$$", ["a\n- b"]],
    [fence("math", "z"), ["z"]],
    ["From $5 to $10, or 5$ to 10$.", []],
    ["Use $HOME/$USER, $a:b.org and `$x$`, \\$y\\$.", []],
  ])("in %j is %j", async (markdown, expected) => {
    expect(formulas(await render(markdown))).toEqual(expected);
  });
});

describe("Mermaid", () => {
  test("is drawn, with ids of its own and nothing that could run or load", async () => {
    const diagram = fence(
      "mermaid",
      '%% A comment\ngraph TD\n  A["<script>x</script>"] --> B[Open]\n  style B fill:url(//example.org/a)',
    );
    const html = await render(diagram + diagram);
    expect(html).toMatch(/<svg[^>]*>.*>Open<\/text>/s);
    expect(html).not.toMatch(/<script|<style|example\.org|googleapis/);
    const ids = html.match(/ id="[^"]*"/g);
    expect(new Set(ids).size).toBe(ids.length);
  });

  test("of a kind that cannot be drawn is shown as its source, and says so", async () => {
    expect(await render(fence("mermaid", 'pie\n  "Oats": 1'))).toMatch(/Oats.*could not be drawn/s);
  });
});

test("each file of a page has footnotes of its own", async () => {
  const site = await siteOf({
    "content/_index.md": 'A[^1]\n\n[^1]: Outer.\n\n{{% include path="parts/b" %}}',
    "content/parts/index.md": "---\nheadless: true\n---\n",
    "content/parts/b.md": "B[^1]\n\n[^1]: Inner.",
  });
  expect(site.html("/")).toMatch(/Outer\..*Inner\./s);
});

describe("pages for a site generator", () => {
  test("have the examples in their admonitions and tabs checked", async () => {
    const example = fence('json title="a"', "[1,]").replace(/^/gm, "        ");
    const site = await siteOf({
      "README.md": `!!! warning "Damp"\n    Seed rots.\n\n    === "JSON"\n${example}\n${fence("", "!!! note\n    a")}`,
    });
    expect(site.places.filter((place) => !place.includes("unread-markup"))).toEqual([
      "README.md:6:11 trailing-comma",
    ]);
    expect(site.html("/")).toMatch(/box warning.*Damp.*Seed rots.*<blockquote>.*JSON.*!!! note/s);
  });

  test("may link as that site does", async () => {
    const site = await siteOf({
      "mkdocs.yml": "",
      "docs/guide.md":
        "## A\n{: #errors .wide}\n\n## A\n\n[1](#errors) [2](#a_1) ![3](../a.png) [4](/more/) [5](/basics/life)",
      "docs/a.png": "",
      "docs/01-basics/life.md": "---\npermalink: /more/\n---\n",
    });
    expect(site.messages).toEqual([]);
    expect(site.html("/docs/guide/")).not.toContain("{:");
    expect(site.hrefs("/docs/guide/").join(" ")).toBe(
      "#errors #a-1 /docs/a.png /docs/01-basics/life/ /docs/01-basics/life/",
    );
  });
});
