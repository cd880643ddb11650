import { afterAll, beforeAll, expect, test } from "vitest";
import { serve } from "../browser/server.js";
import {
  describeInBrowser,
  eventually,
  expectLanded,
  overflowOf,
  PHONE,
  search,
  violationsOf,
  visit,
} from "../browser/support.js";
import { build, deadLinks } from "../site/support.js";
import { makeFolder } from "../support/cli.js";
import { answering, api, jsonBody, ref } from "./support.js";

const BASE = "/docs/";

const operation = (operationId, summary) => ({
  operationId,
  summary,
  tags: ["Seed Packets"],
  description: "A paragraph.\n\n".repeat(30),
  requestBody: jsonBody(ref("Packet"), { example: { label: "Beans" } }),
  responses: {
    ...answering(ref("Packet")).responses,
    404: { $ref: "#/components/responses/Gone" },
  },
  "x-codeSamples": [{ lang: "Text", source: "seeds order" }],
});

const SEEDS = api({
  security: [{ token: [] }],
  paths: {
    "/packets": {
      put: operation("swapPacket", "Swap a packet"),
      post: operation("orderPacket", "Order a packet"),
    },
    "/packets/{a-long-name-that-does-not-fit-on-a-phone}/a/path/that/goes/on": {
      patch: operation("x", "Relabel"),
    },
  },
  components: {
    securitySchemes: { token: { type: "http", scheme: "bearer" } },
    responses: {
      Gone: { description: "Gone.", ...jsonBody({ properties: { why: { example: "Eaten" } } }) },
    },
    schemas: {
      Packet: {
        properties: {
          id: { type: "string", readOnly: true },
          label: { type: "string", maxLength: 20 },
          parent: ref("Packet"),
          origin: { oneOf: [ref("Packet"), { title: "Shop", properties: { town: {} } }] },
        },
      },
    },
  },
});

describeInBrowser("generated API pages", () => {
  let site;
  let server;
  beforeAll(async () => {
    const root = makeFolder({ "README.md": "# Seeds\n", "openapi.json": JSON.stringify(SEEDS) });
    site = build(root, ["--base", BASE, "--keep-going"]);
    server = await serve(site.out, BASE);
  });
  afterAll(() => server?.close());

  test("have no dead link", () => {
    expect(deadLinks(site.out, BASE)).toEqual([]);
  });

  test("follow the deep links of Redoc and Swagger UI, and are found by search", async () => {
    const page = await visit(`${server.url}#tag/Seed-Packets/operation/orderPacket`);
    await page.waitForURL(`${server.url}api/seed-packets/#orderPacket`);
    await expectLanded(page);
    await page.evaluate(() => location.assign("#/Seed%20Packets/swapPacket"));
    await page.waitForURL(`${server.url}api/seed-packets/#swapPacket`);
    const [first] = await search(page, "order a packet");
    expect(first).toBe(`${server.url}api/seed-packets/#orderPacket`);
  });

  test("show a named schema in place, by direction, and switch between samples", async () => {
    const page = await visit(`${server.url}api/seed-packets/#swapPacket`);
    const first = page.locator(".operation").first();
    const namesIn = (direction) =>
      first.locator(`[data-direction=${direction}] th:visible`).allTextContents();
    await eventually(() => namesIn("request")).toEqual(["label", "parent", "origin"]);
    await eventually(() => namesIn("response")).toEqual(["id", "label", "parent", "origin"]);
    await first.getByText("Details").first().click();
    await eventually(async () => (await namesIn("request")).length).toBe(6);
    await first.getByText("Gone.").click();
    await first.getByRole("rowheader", { name: "why" }).waitFor();
    await first.getByRole("button", { name: "Text" }).click();
    expect(await first.locator(".is-request pre:visible").allTextContents()).toEqual([
      "seeds order",
    ]);
    expect(await violationsOf(page)).toEqual([]);
  });

  test("fit a phone", async () => {
    const page = await visit(`${server.url}api/`, { viewport: PHONE });
    for (const path of ["api/", "api/seed-packets/", "api/schemas/"]) {
      await page.goto(server.url + path);
      expect(await overflowOf(page)).toBe(0);
      expect(await violationsOf(page)).toEqual([]);
    }
  });
});
