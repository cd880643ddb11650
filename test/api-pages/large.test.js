import { expect, test } from "vitest";
import { answering, api, jsonBody, openSite, ref } from "./support.js";

/** Leaves room under 1 MB for the frame and the menu. */
const MAX_CONTENT = 850_000;

const times = (count, make) => Array.from({ length: count }, (_, index) => make(index));
const objectOf = (count, make) => Object.fromEntries(times(count, make));

/** Every schema leads to every other, by properties, lists and choices. */
function tangled(size) {
  const other = (index, step) => ref(`S${(index * 7 + step) % size}`);
  const schemas = objectOf(size, (index) => [
    `S${index}`,
    {
      type: "object",
      properties: {
        ...objectOf(8, (key) => [
          `f${key}`,
          { type: "string", description: `Field ${key} of ${index}.`, example: "x" },
        ]),
        next: ref(`S${(index + 1) % size}`),
        list: { type: "array", items: other(index, 2) },
        either: { anyOf: [{ type: "string" }, other(index, 3), other(index, 5)] },
      },
    },
  ]);
  const paths = objectOf(size, (index) => [
    `/p${index}`,
    { post: { requestBody: jsonBody(other(index, 1)), ...answering(other(index, 4)) } },
  ]);
  return api({ paths, components: { schemas } });
}

async function sizesOf(files) {
  const opened = await openSite(files);
  const sizes = opened.site.pages.map(({ url }) => Buffer.byteLength(opened.html(url)));
  expect(opened.result.diagnostics.filter(({ severity }) => severity === "error")).toEqual([]);
  return { ...opened, largest: Math.max(...sizes), total: sizes.reduce((sum, size) => sum + size) };
}

test("pages stay small, and grow in line with an API of mutually recursive schemas", async () => {
  const small = await sizesOf({ "openapi.json": tangled(20) });
  const large = await sizesOf({ "openapi.json": tangled(80) });
  expect(large.largest).toBeLessThan(MAX_CONTENT);
  expect(large.total / small.total).toBeLessThan(5);
  const items = large.site.pages.flatMap(({ menuItems = [] }) => menuItems);
  expect(items).toHaveLength(80);
});

test("one huge object is continued over several pages, with no field lost", async () => {
  const properties = objectOf(4_000, (index) => [
    `key${index}`,
    { type: "string", description: "語".repeat(60) },
  ]);
  const paths = { "/a": { get: answering({ type: "object", properties }) } };
  const { site, html, largest } = await sizesOf({ "openapi.json": api({ paths }) });
  expect(largest).toBeLessThan(MAX_CONTENT);
  const all = site.pages.map(({ url }) => html(url)).join("");
  expect(all.match(/>key\d+</g)).toEqual(Object.keys(properties).map((key) => `>${key}<`));
});

test("a huge example or list of values is shortened, and says so", async () => {
  const parameters = [
    { name: "code", in: "query", schema: { enum: times(30_000, (index) => `c${index}`) } },
  ];
  const example = times(30_000, (index) => ({ index }));
  const paths = { "/a": { get: { parameters, ...answering({ type: "array" }, { example }) } } };
  const { words, largest } = await sizesOf({ "openapi.json": api({ paths }) });
  expect(largest).toBeLessThan(MAX_CONTENT);
  expect(words("/api/default/")).toContain("Shortened");
  expect(words("/api/default/")).toContain("and 28000 more");
});

test("a shortcode's page stops repeating tables once it has many", async () => {
  const { html } = await sizesOf({
    "content/_index.md": '{{% http-api spec="a" api="a" %}}',
    "api/a/a.json": tangled(42),
  });
  expect(html("/").match(/<table/g).length).toBeLessThan(1_700);
});

test("choices that double at every level are cut short", async () => {
  const schemas = objectOf(40, (index) => {
    const next = index < 39 ? ref(`S${index + 1}`) : { type: "string" };
    return [
      `S${index}`,
      { oneOf: [next, { type: "array", items: next, description: "Several." }] },
    ];
  });
  const schema = { properties: { value: ref("S0") } };
  const { largest } = await sizesOf({
    "content/_index.md": '{{% http-api spec="a" api="a" %}}',
    "api/a/a.json": api({ paths: { "/a": { get: answering(schema) } }, components: { schemas } }),
  });
  expect(largest).toBeLessThan(20_000);
});

test("the variants of a huge choice get places of their own", async () => {
  const oneOf = times(120, (index) => ({
    title: `Event ${index}`,
    properties: objectOf(10, (key) => [`k${key}`, { description: "Word. ".repeat(150) }]),
  }));
  const { site, html, largest } = await sizesOf({
    "openapi.json": api({ paths: { "/a": { get: answering({ oneOf }) } } }),
  });
  expect(largest).toBeLessThan(MAX_CONTENT);
  const all = site.pages.map(({ url }) => html(url)).join("");
  expect(all.match(/>k9</g)).toHaveLength(120);
});

test("thousands of failing examples leave the coverage page small", async () => {
  const wrong = { type: "integer", examples: Array.from({ length: 5_000 }, String) };
  const { html } = await openSite({ "openapi.json": api({ components: { schemas: { wrong } } }) });
  expect(html("/coverage/")).toContain("The first 1000 of 5000.");
  expect(html("/coverage/").length).toBeLessThan(600_000);
});
