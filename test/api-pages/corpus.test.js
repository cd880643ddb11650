import { execFileSync } from "node:child_process";
import { expect, test } from "vitest";
import { Site } from "../../src/site/site.ts";
import { checkCorpus } from "../support/corpus.js";
import { describeShared } from "../support/shared.js";
import { commandsIn } from "./support.js";

describeShared("DigitalOcean's API pages", () => {
  test("are small, and show each operation once with a command that a shell can read", async () => {
    const result = await checkCorpus("digitalocean");
    const site = await Site.open(result, { base: "/" });
    const pages = site.pages.filter(({ api }) => api).map(({ url }) => site.view(url).html);
    // The frame and the menu take less than the rest of a megabyte.
    expect(Math.max(...pages.map((html) => Buffer.byteLength(html)))).toBeLessThan(850_000);

    const { operations } = result.spec.apis[0].files[0];
    const all = pages.join("");
    expect(all.match(/<div class="operation">/g)).toHaveLength(operations.length);
    const commands = [...all.matchAll(/<div class="tabs is-request">.*?<\/pre>/gs)].flatMap(
      ([tabs]) => commandsIn(tabs),
    );
    expect(commands).toHaveLength(operations.length);
    // With -n, the shell reads the commands and runs none.
    execFileSync("sh", ["-n"], { input: commands.join("\n") });
  }, 300_000);
});
