import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { eventId, signJson } from "../../src/matrix/reference/index.ts";
import { build } from "../site/support.js";
import { repository } from "../support/cli.js";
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
const resultOf = (page) => () => page.locator(".playground-result [role=status]").innerText();
const choose = (page, label) => field(page, "What to run").selectOption({ label });

async function editJson(page, label, change) {
  const value = JSON.parse(await field(page, label).inputValue());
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
      server = await serve(build(repository, ["--base", base]).out, base);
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
        .locator(".try")
        .first()
        .click();
      await eventually(resultOf(page)).toContain(".m.rule.is_user_mention");
      expect(await loaded()).toMatch(/open-\w+\.js/);

      await editJson(page, "Event", { content: { msgtype: "m.notice", body: "Hello" } });
      await eventually(resultOf(page)).toMatch(/No notification.*\.m\.rule\.suppress_notices/s);
      expect(await page.locator("dialog .trace .disabled").innerText()).toContain(".m.rule.master");

      const shared = await visit(await copyLink(page));
      await eventually(resultOf(shared)).toContain(".m.rule.suppress_notices");
    });

    test("shows errors in place, and values as text", async () => {
      const page = await visit(`${server.url}playground/`);
      const rule = { rule_id: "<img src=x>", enabled: true, conditions: [], actions: ["notify"] };
      await field(page, "Rules").fill(JSON.stringify({ override: [rule] }));
      await eventually(resultOf(page)).toContain("<img src=x>");
      await field(page, "Rules").fill('{ "overide": [] }');
      await eventually(resultOf(page)).toMatch(/Rejected.*overide/s);
      await field(page, "Event").fill("{ broken");
      expect(await field(page, "Event").getAttribute("aria-invalid")).toBe("true");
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
      expect(await field(shared, "JSON").inputValue()).toBe('{ "b": 1, "a": 2 }');
      expect(await field(shared, "Private key (seed)").inputValue()).toBe("");

      await choose(page, "Verify signed JSON");
      await eventually(resultOf(page)).toMatch(/^Valid/);
      await editJson(page, "JSON", { a: 3 });
      await eventually(resultOf(page)).toMatch(/^Not valid/);

      await choose(page, "Get an event ID");
      await field(page, "Room version").fill("11");
      const event = JSON.parse(await field(page, "Event").inputValue());
      await eventually(resultOf(page)).toContain(eventId(event, "11"));
    });

    test("starts afresh from a damaged link, and says so", async () => {
      const page = await visit(`${server.url}playground/#v1=AAAA`);
      expect(await page.getByRole("alert").innerText()).toContain("damaged");
      await eventually(resultOf(page)).toContain("Winning rule");
    });

    test.each(["light", "dark"])(
      "fits a phone and passes axe in the %s theme",
      async (colorScheme) => {
        const page = await visit(`${server.url}mentions/`, { colorScheme, viewport: PHONE });
        await page.locator(".try").first().click();
        await page.locator(".playground-result").waitFor();
        expect(await overflowOf(page)).toBe(0);
        expect(await violationsOf(page)).toEqual([]);
      },
    );
  });
});
