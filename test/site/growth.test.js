import { statSync } from "node:fs";
import { join } from "node:path";
import { beforeAll, expect, test } from "vitest";
import { manyFolders, manyPages, manySections } from "../../scripts/bench/growing-specs.ts";
import { makeFolder } from "../support/cli.js";
import { build, deadLinks, filesIn } from "./support.js";

const specOf = (count) => ({
  ...manySections(count * 4),
  ...manyPages(count),
  ...manyFolders(count),
});

function sizeOf({ out }, start) {
  const paths = filesIn(out).filter((path) => path.startsWith(start));
  return paths.reduce((sum, path) => sum + statSync(join(out, path)).size, 0);
}

const menuOf = (html) => /<nav class="pages".*?<\/nav>/s.exec(html)[0];

let small;
let large;
beforeAll(() => {
  [small, large] = [60, 600].map((count) => build(makeFolder(specOf(count))));
  expect(large.status, large.stdout + large.stderr).toBe(0);
});

test.each([
  ["sections", "long/"],
  ["pages in one folder", "flat/"],
  ["pages in many folders", "part-"],
  ["everything", ""],
])("ten times the %s give at most 13 times the output", (_, start) => {
  expect(sizeOf(large, start) / sizeOf(small, start)).toBeLessThan(13);
});

test("a long menu shows the pages around the reader's, and links to the rest", () => {
  const menu = menuOf(large.html("flat/page-300"));
  expect(menu).toContain('href="/flat/page-300/" aria-current="page"');
  expect(menu).toContain('href="/flat/page-301/"');
  expect(menu).toMatch(/href="\/all-pages\/#[^"]+" class="rest">\s*\d+ more/);
  expect(menu.match(/<li>/g).length).toBeLessThan(150);
  expect(large.html("all-pages").match(/href="\/flat\/page-\d+\/"/g)).toHaveLength(600);
});

test("a folder's own page lists all that is in it", () => {
  expect(menuOf(large.html("flat")).match(/href="\/flat\/page-\d+\/"/g)).toHaveLength(600);
});

test("a short section keeps its URL, which leads to the page that it shares", () => {
  const [, url] = /data-redirect="([^"#]+)#section-2"/.exec(large.html("long/section-2"));
  expect(large.html(url)).toContain('id="section-2"');
});

test("no link is dead", () => {
  expect(deadLinks(small.out, "/")).toEqual([]);
});
