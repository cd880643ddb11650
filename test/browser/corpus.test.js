import { dirname } from "node:path";
import { afterAll, beforeAll, expect, test } from "vitest";
import { writeFiles } from "../support/cli.js";
import { describeShared } from "../support/shared.js";
import { matrixSite } from "../support/shared-site.js";
import { serve } from "./server.js";
import {
  describeInBrowser,
  eventually,
  expectLanded,
  layOutEverything,
  overflowOf,
  PHONE,
  search,
  unfoldEverything,
  violationsOf,
  visit,
} from "./support.js";

/** The client-server page of v1.19, as Hugo builds it. */
const HUGO_ELEMENTS = 83_276;

describeShared("Matrix v1.19", () => {
  describeInBrowser("in a browser", () => {
    let server;
    let longest;
    beforeAll(async () => {
      // Matrix publishes it beside the latest release's list.
      const archive = dirname((await matrixSite()).out);
      writeFiles(archive, { "latest/versions.json": '[{ "name": "v1.19" }]' });
      const { url, close } = await serve(archive, "/");
      server = { url: `${url}v1.19/`, close };
      longest = `${server.url}client-server-api/`;
    });
    afterAll(() => server?.close());

    test.each([
      ["createRoom", "#post_matrixclientv3createroom"],
      ["m.mentions", "#definition-mmentions"],
      ["M_LIMIT_EXCEEDED", "#common-error-codes"],
      ["m.room.member", "#mroommember"],
    ])("a search for %s has its definition in the first three results", async (query, anchor) => {
      const results = await search(await visit(server.url), query);
      expect(results.slice(0, 3)).toContain(longest + anchor);
    });

    test("the longest page has at most 80% of Hugo's elements", async () => {
      const page = await visit(longest);
      expect(await page.locator("*").count()).toBeLessThan(HUGO_ELEMENTS * 0.8);
    });

    test.each([
      ["#mspacechild", {}],
      ["#post_matrixclientv3keysquery_response-200_crosssigningkey", {}],
      ["#definition-mmentions_mmentions", {}],
      ["#moderation-policy-lists", { viewport: PHONE }],
    ])("the deep link %s lands on its target", async (anchor, options) => {
      await expectLanded(await visit(longest + anchor, options));
    });

    test("a deep link lands without JavaScript too", async () => {
      const page = await visit(`${longest}#mspacechild`, { javaScriptEnabled: false });
      await eventually(async () =>
        Math.round((await page.locator("#mspacechild").boundingBox()).y),
      ).toBe(72);
    });

    test("the contents follow the reader, and keep their size", async () => {
      const page = await visit(longest);
      const contents = page.locator("nav.contents");
      const height = await contents.evaluate((nav) => nav.scrollHeight);
      await page.goto(`${longest}#spaces`);
      await expectLanded(page);
      const current = contents.locator("[aria-current]");
      await eventually(() => current.innerText()).toBe("Spaces");
      expect((await current.boundingBox()).y).toBeLessThan(900);
      expect(await contents.evaluate((nav) => nav.scrollHeight)).toBe(height);
    });

    test("a section's page sends an anchor of another section to the whole page", async () => {
      const page = await visit(`${longest}receipts/#spaces`);
      await page.waitForURL(`${longest}#spaces`);
      await expectLanded(page);
    });

    test("nothing overflows a phone", async () => {
      const page = await visit(server.url, { viewport: PHONE });
      const pages = await page
        .locator(".pages a")
        .evaluateAll((all) => all.map(({ href }) => href));
      const sample = pages.filter(
        (url) => !/^https:|changelog\/(v1\.\d\/)?$|rooms\/v[2-9]/.test(url),
      );
      expect(sample).toContain(longest);
      for (const url of sample) {
        await page.goto(url);
        await layOutEverything(page);
        await unfoldEverything(page);
        expect(await overflowOf(page), url).toBe(0);
      }
    });

    test("axe finds nothing serious in either theme", async () => {
      const page = await visit(server.url);
      for (const path of ["", "appendices/", "olm-megolm/megolm/", "client-server-api/"]) {
        await page.goto(server.url + path);
        await layOutEverything(page);
        expect(await violationsOf(page), path).toEqual([]);
      }
    });
  });
});
