import { readFileSync } from "node:fs";
import { join } from "node:path";
import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { eventId, signJson } from "../../src/matrix/reference/index.ts";
import { repository } from "../support/cli.js";
import { ownSite } from "../support/shared-site.js";
import { serve } from "./server.js";
import {
  describeInBrowser,
  eventually,
  overflowOf,
  PHONE,
  violationsOf,
  visit,
} from "./support.js";

const field = (page, label) => page.getByLabel(label, { exact: true });
async function editorText(page, label) {
  await field(page, label).waitFor();
  return (await field(page, label).locator(".cm-line").allTextContents()).join("\n");
}

const resultOf = (page) => () => page.locator(".playground-result [role=status]").innerText();
const choose = (page, label) => field(page, "What to run").selectOption({ label });

async function editJson(page, label, change) {
  const value = JSON.parse(await editorText(page, label));
  await field(page, label).fill(JSON.stringify({ ...value, ...change }));
}

async function copyLink(page) {
  await page.getByRole("button", { name: "Copy link" }).click();
  await page.getByRole("button", { name: "Copied" }).waitFor();
  return page.evaluate(() => navigator.clipboard.readText());
}

describeInBrowser("the playground", () => {
  describe.each(["/", "/under/base/"])("at %s", (base) => {
    let server;
    beforeAll(async () => {
      server = await serve((await ownSite(base)).out, base);
    });
    afterAll(() => server?.close());

    test("loads on demand, follows edits to a push example, and can be shared", async () => {
      const page = await visit(`${server.url}mentions/`);
      const loaded = () =>
        page.evaluate(() =>
          performance
            .getEntries()
            .map(({ name }) => name)
            .join(),
        );
      expect(await loaded()).not.toMatch(/open-\w+\.js|examples-/);
      await page
        .locator(".example", { hasText: ".m.rule.is_user_mention" })
        .locator("a.try")
        .first()
        .click();
      await eventually(resultOf(page)).toContain(".m.rule.is_user_mention");
      expect(await loaded()).toMatch(/open-\w+\.js/);
      const scripts = (await loaded()).split(",").filter((url) => url.endsWith(".js"));
      const code = await Promise.all(scripts.map(async (url) => (await fetch(url)).text()));
      expect(code.join()).not.toContain("MEGOLM_KEYS");

      await editJson(page, "Event", { content: { msgtype: "m.notice", body: "Hello" } });
      await eventually(resultOf(page)).toMatch(/No notification.*\.m\.rule\.suppress_notices/s);
      expect(await page.locator("dialog .trace .disabled").innerText()).toContain(".m.rule.master");

      const shared = await visit(await copyLink(page));
      await eventually(resultOf(shared)).toContain(".m.rule.suppress_notices");
    });

    test("opens the links that the first release made", async () => {
      const path = join(repository, "test/browser/released-links.json");
      const links = JSON.parse(readFileSync(path, "utf8"));
      const page = await visit(`${server.url}playground/${links["canonical-json"]}`);
      await eventually(resultOf(page)).toContain('{"released":"é","z":1}');
      await page.goto(`${server.url}playground/${links["sign-json"]}`);
      expect(await editorText(page, "JSON")).toBe('{ "released": "é" }');
      expect(await field(page, "Key ID").inputValue()).toBe("ed25519:demo");
    });

    // The rest does not depend on the base path.
    if (base === "/") return;

    test("every runner that it lists gives a result from where it starts", async () => {
      const page = await visit(`${server.url}playground/`);
      await field(page, "What to run").waitFor();
      const names = await page
        .locator("option")
        .evaluateAll((all) => all.map(({ value }) => value));
      expect(names).toEqual(expect.arrayContaining(["room-history", "megolm-decrypt"]));
      for (const name of names) {
        await page.getByRole("button", { name: "Reset" }).click();
        await field(page, "What to run").selectOption(name);
        await eventually(resultOf(page)).not.toBe("");
        expect(await resultOf(page)(), name).not.toMatch(/^No answer|JSON is valid/);
      }
    });

    test("shows errors in place, and values as text", async () => {
      const page = await visit(`${server.url}playground/`);
      const rule = { rule_id: "<img src=x>", enabled: true, conditions: [], actions: ["notify"] };
      await field(page, "Rules").fill(JSON.stringify({ override: [rule] }));
      await eventually(resultOf(page)).toContain("<img src=x>");
      await field(page, "Rules").fill('{ "overide": [] }');
      await eventually(resultOf(page)).toMatch(/Rejected.*overide/s);
      await field(page, "Event").fill("{ broken");
      await eventually(() => field(page, "Event").getAttribute("aria-invalid")).toBe("true");
      expect(
        await field(page, "Event").locator(".cm-lintRange, .cm-lintPoint").count(),
      ).toBeGreaterThan(0);
      expect(await page.locator(".field-error").first().innerText()).toContain("not valid JSON");
    });

    test("canonicalises, signs, verifies and gives an event ID, but shares no typed key", async () => {
      const page = await visit(`${server.url}playground/`);
      await choose(page, "Canonicalise JSON");
      await field(page, "Text").fill('{ "b": 1, "a": 2 }');
      await eventually(resultOf(page)).toContain('{"a":2,"b":1}');

      await choose(page, "Sign JSON");
      const seed = `${"B".repeat(42)}A`;
      await field(page, "Private key (seed)").fill(seed);
      const { signature } = signJson({ a: 2, b: 1 }, { entity: "x", keyId: "ed25519:1", seed });
      await eventually(resultOf(page)).toContain(signature);
      const shared = await visit(await copyLink(page));
      expect(await editorText(shared, "JSON")).toBe('{ "b": 1, "a": 2 }');
      expect(await field(shared, "Private key (seed)").inputValue()).toBe("");

      await choose(page, "Verify signed JSON");
      await eventually(resultOf(page)).toMatch(/^Valid/);
      await editJson(page, "JSON", { a: 3 });
      await eventually(resultOf(page)).toMatch(/^Not valid/);

      await choose(page, "Get an event ID");
      await field(page, "Room version").fill("11");
      const event = JSON.parse(await editorText(page, "Event"));
      await eventually(resultOf(page)).toContain(eventId(event, "11"));
    });

    test("starts afresh from a damaged link, and says so", async () => {
      const page = await visit(`${server.url}playground/#v1=AAAA`);
      expect(await page.getByRole("alert").innerText()).toContain("damaged");
      await eventually(resultOf(page)).toContain("Winning rule");
    });

    test("fits a phone and passes axe in either theme", async () => {
      const page = await visit(`${server.url}mentions/`, { viewport: PHONE });
      await page.locator("a.try").first().click();
      await page.locator(".playground-result").waitFor();
      expect(await overflowOf(page)).toBe(0);
      expect(await violationsOf(page)).toEqual([]);
    });
  });
});
