import { cpSync, rmSync } from "node:fs";
import { join } from "node:path";
import { afterAll, beforeAll, expect, test } from "vitest";
import { build, page as markdown } from "../site/support.js";
import { makeFolder, writeFiles } from "../support/cli.js";
import { serve } from "./server.js";
import { describeInBrowser, eventually, visit } from "./support.js";

const files = {
  "specproof.yaml": `preset: matrix
version: { label: v1.1, status: historical, latestUrl: "https://spec.example.org/latest" }`,
  "content/changelog/v1.1.md": markdown("v1.1", "First"),
  "content/rooms/_index.md": markdown("Rooms", ""),
  "content/rooms/joining.md": markdown("Joining", "## Knocking"),
};

const namesIn = (page) => async () =>
  (await page.locator(".versions a").allTextContents()).map((name) => name.trim());

async function choose(page, name) {
  await page.locator(".versions summary").click();
  await page.getByRole("link", { name, exact: true }).click();
}

describeInBrowser("the version picker of an old release", () => {
  const archive = makeFolder();
  const publishList = (text) => writeFiles(archive, { "latest/versions.json": text });
  let server;
  let url;
  beforeAll(async () => {
    const site = build(makeFolder(files), ["--base", "/v1.1/"], { out: join(archive, "v1.1") });
    expect(site.status, site.stdout).toBe(0);
    for (const name of ["v1.2", "v1.3"]) cpSync(site.out, join(archive, name), { recursive: true });
    rmSync(join(archive, "v1.3/rooms/joining"), { recursive: true });
    server = await serve(archive, "/");
    url = `${server.url}v1.1/rooms/joining/#knocking`;
  });
  afterAll(() => server?.close());

  test.each([
    ["is missing", ""],
    ["is damaged", "<html>"],
    ["holds no list", '{ "name": "v9" }'],
  ])("keeps the built list if the published one %s", async (_, text) => {
    publishList(text);
    const page = await visit(url, { mayFail: /404/ });
    await page.waitForLoadState("networkidle");
    expect(await namesIn(page)()).toEqual(["Latest", "unstable", "v1.1"]);
  });

  test("offers newer releases, at the reader's page and anchor or else the page above", async () => {
    publishList(JSON.stringify(["v1.3", "v1.2", "../x", "v1.1"].map((name) => ({ name }))));
    const page = await visit(url, { mayFail: /404/ });
    await eventually(namesIn(page)).toEqual(["Latest", "unstable", "v1.3", "v1.2", "v1.1"]);
    await choose(page, "v1.2");
    await page.waitForURL(`${server.url}v1.2/rooms/joining/#knocking`);
    await choose(page, "v1.3");
    await page.waitForURL(`${server.url}v1.3/rooms/`);
  });
});
