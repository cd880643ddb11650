import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { filesIn } from "../site/support.js";
import { ownSite } from "../support/shared-site.js";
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

const backgroundOf = (page) => page.evaluate(() => getComputedStyle(document.body).backgroundColor);

describeInBrowser("reading our own site", () => {
  describe.each(["/", "/under/base/"])("at %s", (base) => {
    let site;
    let server;
    beforeAll(async () => {
      site = await ownSite(base);
      expect(site.status).toBe(0);
      server = await serve(site.out, base);
    });
    afterAll(() => server?.close());

    test("search works from the keyboard, and lands on the endpoint", async () => {
      const page = await visit(server.url);
      const [first] = await search(page, "login");
      expect(first.startsWith(server.url)).toBe(true);
      await page.keyboard.press("ArrowDown");
      await page.keyboard.press("Enter");
      await page.waitForURL(first);
      await expectLanded(page);
    });

    test("the theme follows the system until it is switched, and is then remembered", async () => {
      const page = await visit(server.url, { colorScheme: "dark" });
      const dark = await backgroundOf(page);
      await page.getByRole("button", { name: "Switch to the light theme" }).click();
      await page.goto(`${server.url}mentions/`);
      expect(await backgroundOf(page)).toBe("rgb(255, 255, 255)");
      expect(dark).not.toBe("rgb(255, 255, 255)");
    });

    test("a key shows its description to the pointer and to the keyboard", async () => {
      const page = await visit(`${server.url}mentions/`);
      const key = page.locator("[data-keys] .d:visible", { hasText: "user_ids" }).first();
      await key.hover();
      expect(await page.getByRole("tooltip").innerText()).toMatch(/user/i);
      await page.keyboard.press("Escape");
      await page.mouse.move(0, 0);
      expect(await page.getByRole("tooltip").count()).toBe(0);
      await key.focus();
      expect(await page.getByRole("tooltip").innerText()).toMatch(/user/i);
    });

    test("a curl command is copied as it is shown", async () => {
      const page = await visit(`${server.url}push-rules/api/`);
      const curl = page.locator(".curl").first();
      await curl.getByRole("button", { name: "Copy" }).click();
      await curl.getByText("Copied").waitFor();
      const copied = await page.evaluate(() => navigator.clipboard.readText());
      expect(copied).toMatch(/^curl .*pushrules/);
      expect(copied).toBe(await curl.locator("pre").textContent());
    });

    test("without JavaScript, a phone can open the drawer, follow it and read a trace", async () => {
      const page = await visit(server.url, { javaScriptEnabled: false, viewport: PHONE });
      const link = page.locator(".pages a", { hasText: "Mentions" });
      expect(await link.isVisible()).toBe(false);
      await page.getByRole("button", { name: "Menu" }).click();
      await link.click();
      await page.locator("summary", { hasText: "Trace" }).first().click();
      expect(await page.locator(".trace").first().isVisible()).toBe(true);
      expect(await page.locator(".try:visible, .open-search:visible").count()).toBe(0);
    });

    // Neither layout nor colour depends on the base path, so one of the two builds is enough.
    if (base === "/") return;
    describe("every page", () => {
      const urls = () =>
        filesIn(site.out)
          .filter((path) => path.endsWith(".html") && !site.read(path).includes("data-redirect"))
          .map((path) => server.url + path);

      test("fits a phone", async () => {
        const page = await visit(server.url, { viewport: PHONE });
        for (const url of urls()) {
          await page.goto(url);
          await layOutEverything(page);
          await unfoldEverything(page);
          expect(await overflowOf(page), url).toBe(0);
        }
      });

      test("of each kind passes axe in either theme", async () => {
        const page = await visit(server.url);
        for (const path of ["", "mentions/", "api-basics/", "signing/", "coverage/", "404.html"]) {
          await page.goto(server.url + path);
          await layOutEverything(page);
          await page
            .locator("summary", { hasText: "Trace" })
            .evaluateAll(([first]) => first?.click());
          expect(await violationsOf(page), path).toEqual([]);
        }
        await search(page, "push");
        expect(await violationsOf(page)).toEqual([]);
      });

      test("prints dark on light, without the controls", async () => {
        const page = await visit(`${server.url}mentions/`, { colorScheme: "dark" });
        await page.emulateMedia({ media: "print" });
        await eventually(() => backgroundOf(page)).toBe("rgb(255, 255, 255)");
        expect(await page.locator("nav:visible, .try:visible, button:visible").count()).toBe(0);
      });
    });
  });
});
