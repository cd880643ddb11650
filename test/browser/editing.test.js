import { join } from "node:path";
import { afterAll, beforeAll, expect, test } from "vitest";
import { build, fence, page as markdown } from "../site/support.js";
import { makeFolder } from "../support/cli.js";
import { serve } from "./server.js";
import {
  describeInBrowser,
  eventually,
  overflowOf,
  PHONE,
  violationsOf,
  visit,
} from "./support.js";

const PRESET = `
import { basePreset } from "specproof";
let repeat;
export default {
  ...basePreset,
  runners: {
    shout: {
      inputs: { text: { kind: "string", required: true }, password: { kind: "string", required: false } },
      mainInput: "text",
      outputs: ["loud"],
      async load() { ({ repeat } = await import("./repeat.js")); },
      run({ text }) {
        const line = text.split("\\n").indexOf("hush") + 1;
        if (line) throw Object.assign(new Error("Too quiet."), { line });
        return { loud: repeat(text.toUpperCase()) };
      },
    },
  },
  resultViews: {
    shout: ({ loud }, _, { input }) => ({ outcome: [loud], result: [input.text + " becomes " + loud] }),
  },
  playground: { entries: { shout: { title: "Shout it", inputs: { password: { isSecret: true } } } } },
};`;

const examples = [
  fence('json {schema="api/user"}', '{\n  "name": "Ann",\n  "age": 30\n}'),
  fence('json {schema="api/user" partial=true}', '{ "age": 30 }'),
  fence('yaml {schema="api/user"}', "name: Bo"),
  fence('text {run="shout"}', "hey"),
  fence("json {output=true}", '{ "loud": "HEY!" }'),
];

const files = {
  "preset.js": PRESET,
  "repeat.js": 'export const repeat = (text) => text + "!";',
  "api/user.yaml":
    "type: object\nrequired: [name]\nproperties:\n  name: {type: string}\n  age: {type: integer}\n",
  "content/_index.md": markdown("Home", examples.join("\n\n")),
};

const field = (page, label) => page.getByLabel(label, { exact: true });
const resultOf = (page) => () => page.locator(".playground-result [role=status]").innerText();
const marked = (page) => () => page.locator(".cm-lintRange").allTextContents();
const requested = (page) =>
  page.evaluate(() =>
    performance
      .getEntries()
      .map(({ name }) => name)
      .join(),
  );

async function linkOf(page) {
  await page.getByRole("button", { name: "Copy link" }).click();
  await page.getByRole("button", { name: "Copied" }).waitFor();
  return page.evaluate(() => navigator.clipboard.readText());
}

describeInBrowser("the playground of a user's preset", () => {
  let server;
  beforeAll(async () => {
    const root = makeFolder(files);
    const site = build(root, ["--preset", join(root, "preset.js"), "--base", "/spec/"]);
    expect(site.status, site.stdout + site.stderr).toBe(0);
    server = await serve(site.out, "/spec/");
  });
  afterAll(() => server?.close());

  test("an example is edited from the keyboard, checked as it is typed, and shared", async () => {
    const page = await visit(server.url);
    expect(await requested(page)).not.toMatch(/open-|schemas-/);
    const edit = page.getByRole("button", { name: "Edit" }).first();
    await edit.press("Enter");
    await eventually(resultOf(page)).toMatch(/^Valid/);
    expect(await requested(page)).not.toContain("runner-form");

    // Past Reset, Copy link and the link.
    for (const _ of [1, 2, 3, 4]) await page.keyboard.press("Tab");
    for (const key of ["ArrowDown", "ArrowDown", "End"]) await page.keyboard.press(key);
    await page.keyboard.type(".5 // a/b");
    await eventually(resultOf(page)).toMatch(/Not valid.*Line 3.*"age".*must be an integer/s);
    expect(await marked(page)()).toEqual(["30.5"]);
    expect(await page.locator("dialog.search").count()).toBe(0);
    await page.keyboard.press("Tab");
    expect(await page.locator(".playground-result:focus").count()).toBe(1);

    const shared = await visit(await linkOf(page));
    await eventually(marked(shared)).toEqual(["30.5"]);
    await page.keyboard.press("Escape");
    expect(await edit.evaluate((button) => button === document.activeElement)).toBe(true);
  });

  test("a partial example and one in YAML both open as valid", async () => {
    const page = await visit(server.url);
    await page.getByRole("button", { name: "Edit" }).nth(1).click();
    await eventually(resultOf(page)).toMatch(/^Valid.*abridges/);
    await page.keyboard.press("Escape");
    await page.getByRole("button", { name: "Edit" }).nth(2).click();
    await eventually(resultOf(page)).toMatch(/^Valid/);
    await field(page, "Example").fill("{}");
    await eventually(resultOf(page)).toContain('lacks the required key "name"');
  });

  test("its runner loads when used, has its own view, marks a line and keeps a secret", async () => {
    const page = await visit(server.url);
    await page.getByRole("link", { name: "Try it" }).click();
    await eventually(resultOf(page)).toBe("hey becomes HEY!");
    expect(await requested(page)).toMatch(/repeat-\w+\.js/);
    expect(await page.locator("option").allTextContents()).toEqual(["Shout it"]);

    await field(page, "Password").fill("hunter2");
    await field(page, "Text").fill("one\nhush");
    await eventually(marked(page)).toEqual(["hush"]);
    const shared = await visit(await linkOf(page));
    await eventually(resultOf(shared)).toContain("Too quiet.");
    expect(await field(shared, "Password").inputValue()).toBe("");
  });

  test("a marked mistake fits a phone and passes axe in either theme", async () => {
    const page = await visit(server.url, { viewport: PHONE });
    await page.getByRole("button", { name: "Edit" }).first().click();
    await field(page, "Example").fill(
      `{ "name": 1, "age": "${"x".repeat(200)}" }${"\n".repeat(60)}`,
    );
    await eventually(resultOf(page)).toMatch(/^Not valid/);
    expect(await overflowOf(page)).toBe(0);
    expect(await violationsOf(page)).toEqual([]);
  });
});
