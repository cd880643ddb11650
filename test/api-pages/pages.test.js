import { expect, test } from "vitest";
import { deepLinkTarget } from "../../src/spec/api-pages/deep-links.ts";
import { answering, api, commandsIn, jsonBody, openSite, ref } from "./support.js";

const get = (operationId, tags, rest) => ({
  get: { operationId, tags, summary: `Do ${operationId}`, ...rest },
});
const urlsOf = ({ site }) => site.pages.map(({ url }) => url);

const SEEDS = api({
  info: {
    title: "Seeds",
    version: "1",
    description: "Hello.\n\n# Basics\n\n## Rate Limits\n\nFew.",
  },
  servers: [{ url: "https://seeds.example.org", description: "The live one." }],
  security: [{ key: [] }],
  tags: [
    { name: "Seed Packets", description: "## Sizes\n\nSmall." },
    { name: "beds", "x-displayName": "Garden beds" },
    { name: "unused" },
  ],
  "x-tagGroups": [{ name: "Garden", tags: ["beds"] }],
  paths: {
    "/packets": get(
      "listPackets",
      ["Seed Packets", "beds"],
      answering({ type: "array", items: ref("Packet") }),
    ),
    "/packets/{id}": get("get_packet", ["Seed Packets"], answering(ref("Packet"))),
    "/packet": get(
      "getPacket",
      ["Seed Packets"],
      answering({ allOf: [ref("Packet")], description: "One." }),
    ),
    "/beds/{id}": { delete: { tags: ["beds"] } },
    "/health": get("health"),
  },
  webhooks: {
    sprouted: { post: { summary: "A seed sprouted", requestBody: jsonBody(ref("Packet")) } },
  },
  components: {
    securitySchemes: {
      key: { type: "apiKey", in: "header", name: "X-Key", description: "Ask us." },
    },
    schemas: {
      Packet: { properties: { label: { type: "string", description: "On the front." } } },
    },
  },
});
const seeds = await openSite({ "openapi.json": SEEDS });

test("an API alone has its overview as the front page, and a page for each tag", () => {
  expect(seeds.site.pages.map(({ url, title, menuGroup }) => [url, title, menuGroup])).toEqual([
    ["/", "Seeds", undefined],
    ["/api/beds/", "Garden beds", "Garden"],
    ["/api/seed-packets/", "Seed Packets", "Other"],
    ["/api/default/", "Other endpoints", "Other"],
    ["/api/webhooks/", "Webhooks", "Other"],
    ["/api/schemas/", "Schemas", "Definitions"],
  ]);
  expect(seeds.site.view("/api/")).toEqual({ kind: "redirect", href: "/" });
  for (const text of [
    "Hello.",
    "https://seeds.example.org The live one.",
    "X-Key header",
    "Ask us.",
  ]) {
    expect(seeds.words("/")).toContain(text);
  }
});

test("endpoints and webhooks are in the menu and in search", () => {
  const { pages } = seeds.site;
  expect(
    pages.flatMap(({ menuItems = [] }) => menuItems.map(({ badge, name }) => `${badge} ${name}`)),
  ).toEqual([
    "DELETE /beds/{id}",
    "GET Do listPackets",
    "GET Do get_packet",
    "GET Do getPacket",
    "GET Do health",
    "hook A seed sprouted",
  ]);
  const records = pages.flatMap((page) => seeds.site.render(page).records);
  expect(records).toContainEqual(
    expect.objectContaining({ id: "health", kind: "endpoint", title: "Do health: GET /health" }),
  );
  expect(records).toContainEqual(
    expect.objectContaining({ title: "A seed sprouted: POST sprouted" }),
  );
  expect(records).toContainEqual(expect.objectContaining({ kind: "definition", title: "Packet" }));
});

test("an operation with two tags is shown under the first, and listed under the second", () => {
  expect(seeds.html("/api/beds/")).toContain('href="/api/seed-packets/#listPackets"');
  expect(seeds.html("/api/beds/")).not.toContain('id="listPackets"');
});

test("a named schema is shown once, and linked", () => {
  const all = urlsOf(seeds).map(seeds.html).join("");
  expect(all.match(/On the front\./g)).toHaveLength(1);
  expect(all.match(/class="embed"><a href="\/api\/schemas\/#Packet"/g)).toHaveLength(4);
});

test.each([
  ["tag/Seed-Packets", "/api/seed-packets/"],
  ["tag/Garden-beds", "/api/beds/"],
  ["tag/Seed-Packets/operation/listPackets", "/api/seed-packets/#listPackets"],
  ["tag/beds/operation/listPackets", "/api/seed-packets/#listPackets"],
  ["operation/get_packet", "/api/seed-packets/#get_packet"],
  ["operation/getPacket", "/api/seed-packets/#getPacket"],
  ["tag/beds/paths/~1beds~1{id}/delete", "/api/beds/#delete-beds-id"],
  ["paths/~1health/get", "/api/default/#health"],
  ["section/Basics", "/#basics"],
  ["section/Basics/Rate-Limits", "/#rate-limits"],
  ["section/Authentication", "/#authentication"],
  ["section/Authentication/key", "/#key"],
  ["tag/Seed-Packets/Sizes", "/api/seed-packets/#sizes"],
  ["schema/Packet", "/api/schemas/#Packet"],
  ["/Seed Packets", "/api/seed-packets/"],
  ["/Seed Packets/listPackets", "/api/seed-packets/#listPackets"],
  ["!/default/health", "/api/default/#health"],
  ["/beds/delete_beds__id_", "/api/beds/#delete-beds-id"],
  ["operations-beds-listPackets", "/api/seed-packets/#listPackets"],
  ["model-Packet", "/api/schemas/#Packet"],
  ["/components/schemas/Packet", "/api/schemas/#Packet"],
  ["tag/Nothing", undefined],
  ["tag/beds/operation/nothing", undefined],
])("#%s leads to %s", (anchor, url) => {
  const { pages } = seeds.result.spec;
  expect(deepLinkTarget(anchor, pages[4], pages)).toBe(url);
});

test("deep links are checked, and written as the site's own", async () => {
  const description = "[a](#tag/beds) [b](#operation/gone)";
  const paths = { "/a": get("a", ["beds"], { description }), "/b": get("b") };
  const files = { "README.md": "# Hi\n\n[c](#operation/b)\n", "openapi.json": api({ paths }) };
  const { result, html } = await openSite(files, { base: "/v1/" });
  expect(result.diagnostics.map(({ code, message }) => [code, /"(.*?)"/.exec(message)[1]])).toEqual(
    [["broken-anchor", "#operation/gone"]],
  );
  expect(html("/")).toContain('href="/v1/api/default/#b"');
  expect(html("/api/beds/")).toContain('href="/v1/api/beds/"');
});

test("tags nest under their parents, and a badge is no page", async () => {
  const tags = [
    { name: "garden", summary: "The garden" },
    { name: "beds", parent: "garden" },
    { name: "beta", kind: "badge", summary: "In beta" },
    { name: "a", parent: "b" },
    { name: "b", parent: "a" },
  ];
  const paths = { "/beds": get("beds", ["beta", "beds"]), "/a": get("a", ["a"]) };
  const { site, words } = await openSite({
    "openapi.json": api({ openapi: "3.2.0", tags, paths }),
  });
  expect(site.pages.map(({ url, parent }) => [url, parent?.url])).toEqual([
    ["/", undefined],
    ["/api/garden/", undefined],
    ["/api/beds/", "/api/garden/"],
    ["/api/a/", undefined],
  ]);
  expect(words("/api/beds/")).toContain("GET /beds In beta");
});

test("generated pages take no URL that is in use, and each API has its own", async () => {
  const one = api({
    paths: { "/a": get("a", ["Schemas"], answering(ref("A"))) },
    components: { schemas: { A: {} } },
  });
  expect(
    urlsOf(
      await openSite({ "README.md": "# Hi", "api/README.md": "# API", "api/openapi.json": one }),
    ),
  ).toEqual([
    ...["/", "/api/", "/api-reference/", "/api-reference/schemas/", "/api-reference/schemas-2/"],
  ]);
  const two = await openSite({ "README.md": "# Hi", "shop.json": one, "farm.json": one });
  expect(two.site.pages[1].linkTitle).toBe("Seeds (farm)");
  expect(urlsOf(two).filter((url) => !url.includes("schemas"))).toEqual([
    "/",
    "/api/farm/",
    "/api/shop/",
  ]);
});

test("an API that a shortcode shows gets no pages", async () => {
  const one = api({ paths: { "/a": get("a") } });
  const opened = await openSite({
    "content/_index.md": '{{% http-api spec="shop" api="a" %}}',
    "api/shop/a.json": one,
    "api/shop/b.json": api({ paths: { "/b": get("b") } }),
    "api/farm/a.json": one,
  });
  expect(opened.site.pages.map(({ file }) => file.path)).toEqual([
    "content/_index.md",
    "api/farm/a.json",
    "api/farm/a.json",
  ]);
});

test("what several operations share is shown once, under its file's name", async () => {
  const rest = {
    responses: {
      200: { description: "Found.", ...jsonBody({ $ref: "parts/bed.json" }) },
      404: { $ref: "parts/gone.json" },
    },
  };
  const opened = await openSite({
    "openapi.json": api({
      paths: { "/a": get("a", [], rest), "/b": get("b", [], rest), "/c": get("c", [], rest) },
    }),
    "parts/bed.json": { type: "object", properties: { width: { description: "In metres." } } },
    "parts/gone.json": {
      description: "Gone.",
      ...jsonBody({ properties: { why: { description: "The reason." } } }),
    },
  });
  expect(opened.words("/api/schemas/")).toMatch(/bed .*width any In metres\./);
  expect(opened.words("/api/common-responses/")).toMatch(/gone .*The reason\./);
  expect(opened.words("/api/default/")).not.toMatch(/In metres|The reason/);
});

test("schema files get pages, which link to each other", async () => {
  const $schema = "http://json-schema.org/draft-07/schema#";
  const { site, html, words } = await openSite({
    "README.md": "# Hi",
    "schema/config.json": {
      $schema,
      title: "Config",
      type: "object",
      properties: { user: { $ref: "defs.json#/definitions/User" } },
    },
    "schema/defs.json": {
      $schema,
      definitions: {
        User: { type: "object", properties: { uid: { type: "integer", minimum: 0 } } },
      },
    },
  });
  expect(urlsOf({ site })).toEqual(["/", "/schemas/", "/schemas/config/", "/schemas/defs/"]);
  expect(html("/schemas/config/")).toContain('href="/schemas/defs/#User"');
  expect(words("/schemas/defs/")).toContain("uid integer Minimum: 0");
});

test("schema files go by their titles, or by as much of their paths as tells them apart", async () => {
  const schema = (title) => ({
    $schema: "http://json-schema.org/draft-07/schema#",
    title,
    type: "object",
  });
  const { site } = await openSite({
    "chart.schema.json": schema("Chart"),
    "schema/v1/schema.json": schema("Protocol"),
    "schema/v2/schema.json": schema("Protocol"),
  });
  expect(site.pages.map(({ url, title }) => [url, title])).toEqual([
    ["/schemas/", "Schemas"],
    ["/schemas/chart/", "Chart"],
    ["/schemas/v1/", "schema/v1/schema.json"],
    ["/schemas/v2/", "schema/v2/schema.json"],
  ]);
});

test("a summary that is a paragraph is shown as text, and not as a title", async () => {
  const summary = `Lists **every** packet. ${"It goes on. ".repeat(12)}`;
  const paths = { "/packets": get("list", [], { summary }) };
  const { result, html } = await openSite({ "openapi.json": api({ paths }) });
  expect(result.spec.pages.at(-1).menuItems).toMatchObject([{ name: "/packets", badge: "GET" }]);
  expect(html("/api/default/")).toContain("<strong>every</strong>");
});

const needing = (properties) => ({ type: "object", properties, required: Object.keys(properties) });
const TAGGED = {
  Pet: { ...needing({ kind: { type: "string" } }), discriminator: { propertyName: "kind" } },
  Cat: { allOf: [ref("Pet"), needing({ lives: { type: "integer" } })] },
  Dog: { allOf: [ref("Pet"), needing({ barks: { type: "boolean" } })] },
};

test.each([
  [ref("Pet"), { kind: "Cat", lives: 1 }],
  [ref("Dog"), { kind: "Dog", barks: true }],
  [{ type: "array", items: { type: "integer" }, minItems: 2 }, [1, 1]],
  [{ items: needing({ a: { example: 5 }, b: { type: "boolean" } }) }, [{ a: 5, b: true }]],
])("curl sends a body that fits %j", async (schema, expected) => {
  const paths = { "/a": { post: { requestBody: jsonBody(schema) } } };
  const files = { "openapi.json": api({ paths, components: { schemas: TAGGED } }) };
  const [command] = commandsIn((await openSite(files)).html("/api/default/"));
  expect(JSON.parse(/--data-raw '(.*)'/s.exec(command)[1])).toEqual(expected);
});
