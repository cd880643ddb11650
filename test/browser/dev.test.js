import { spawn } from "node:child_process";
import { once } from "node:events";
import { rmSync } from "node:fs";
import { join } from "node:path";
import { expect, onTestFinished, test } from "vitest";
import { fence, filesIn, page as markdown } from "../site/support.js";
import { cliCommand, makeFolder, writeFiles } from "../support/cli.js";
import { describeInBrowser, eventually, search, visit } from "./support.js";

const thing = (description) => `title: Thing\ndescription: ${description}\ntype: object\n`;
const home = (body) =>
  markdown("Home", `${body}\n\n{{% definition path="api/x/definitions/thing" %}}`);

async function startDev(root, base) {
  const [program, ...args] = cliCommand;
  // Astro serves no pages if it believes that Vitest is running it.
  const env = { PATH: process.env.PATH };
  const options = ["--port", "0", "--host", "127.0.0.1", "--base", base, "--no-cache"];
  const child = spawn(program, [...args, "dev", root, ...options], { env });
  const ended = once(child, "exit");
  onTestFinished(() => {
    child.kill();
    return ended;
  });
  let output = "";
  for (const stream of [child.stdout, child.stderr]) {
    stream.on("data", (chunk) => {
      output += chunk;
    });
  }
  await eventually(() => output).toMatch(/Serving at \S+\n/);
  return { url: /Serving at (\S+)/.exec(output)[1], output: () => output };
}

describeInBrowser("specproof dev", () => {
  test.each(["/", "/under/base/"])("at %s reloads, reports and outlives mistakes", async (base) => {
    const files = {
      "content/_index.md": home("First"),
      "api/x/definitions/thing.yaml": thing("Old"),
    };
    const root = makeFolder(files);
    const server = await startDev(root, base);
    const page = await visit(server.url, { mayFail: /404/ });
    const shows = (text) => page.getByText(text).first().waitFor();
    await shows("First");

    writeFiles(root, { "content/_index.md": home(fence("json", '{ "a": 1, }')) });
    await page.locator(".problems", { hasText: "content/_index.md:6" }).waitFor();
    expect(server.output()).toContain("content/_index.md:6");

    writeFiles(root, { "api/x/definitions/thing.yaml": "title: [unclosed" });
    await page.locator(".problems", { hasText: "api/x/definitions/thing.yaml:" }).waitFor();

    writeFiles(root, { "specproof.yaml": "baseline: nowhere.json\n" });
    await shows("The specification cannot be read");
    rmSync(join(root, "specproof.yaml"));
    await page.locator(".problems", { hasText: "api/x/definitions/thing.yaml:" }).waitFor();

    writeFiles(root, {
      "content/_index.md": home("Second"),
      "content/new page.md": markdown("Added", "Quinces"),
      "api/x/definitions/thing.yaml": thing("Mended"),
    });
    for (const text of ["Second", "Mended", "Added"]) await shows(text);
    expect(await page.locator(".problems").count()).toBe(0);

    const [found] = await search(await visit(server.url), "quinces");
    expect(await (await fetch(found)).text()).toContain("Quinces");
    expect((await fetch(`${server.url}nowhere/`)).status).toBe(404);
    expect(filesIn(root)).toEqual([...Object.keys(files), "content/new page.md"].sort());
  });
});
