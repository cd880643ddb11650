import { spawnSync } from "node:child_process";
import { existsSync, readFileSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { makeFolder, repository } from "../support/cli.js";
import { brokenSpec, build, contentsOf, fence, page } from "./support.js";

/** Runs `astro build` in a project whose config passes `options`, which is JavaScript. */
function astroBuild(files, options = "{}") {
  const config = `
    import specproof from ${JSON.stringify(join(repository, "src/site/integration.ts"))};
    import { matrixPreset } from ${JSON.stringify(join(repository, "src/matrix/preset.ts"))};
    export default {
      base: "/docs",
      cacheDir: ".cache",
      vite: { cacheDir: ".cache" },
      integrations: [specproof({ cache: false, ...${options} })],
    };`;
  const cwd = makeFolder({ ...files, "astro.config.mjs": config });
  symlinkSync(join(repository, "node_modules"), join(cwd, "node_modules"));
  const astro = join(repository, "node_modules/astro/bin/astro.mjs");
  const env = { PATH: process.env.PATH, ASTRO_TELEMETRY_DISABLED: "1" };
  const run = spawnSync(process.execPath, [astro, "build"], { cwd, env, encoding: "utf8" });
  return { status: run.status, output: run.stdout + run.stderr, out: join(cwd, "dist") };
}

test("a preset's own runner gets a plain view of its output, and no playground", () => {
  const examples = [
    fence('json {run="double"}', '{ "n": 21 }'),
    fence("json {output=true}", '{ "twice": 42 }'),
  ];
  const double = `{
    inputs: { value: { kind: "json", required: true } },
    mainInput: "value",
    outputs: ["twice"],
    run: ({ value }) => ({ twice: value.n * 2, how: "<b>by adding</b>" }),
  }`;
  const { status, output, out } = astroBuild(
    { "content/_index.md": page("Doubling", examples.join("\n\n")) },
    `{ preset: { ...matrixPreset, runners: { double: ${double} } } }`,
  );
  expect(status, output).toBe(0);
  const html = readFileSync(join(out, "index.html"), "utf8");
  expect(html).toMatch(/<dt>twice<\/dt><dd>.*?42/);
  expect(html).toContain("&#x3C;b>by adding");
  expect(html).toContain('href="/docs/coverage/"');
  expect(output).toContain('No playground for "double": the preset is not a module');
  expect(html).not.toContain("Try it");
  expect(existsSync(join(out, "playground"))).toBe(false);
});

test("astro build and the command line write the same site, whatever the pages are called", () => {
  const names = ["é", "x#y", "q?z", "50%", "a%20b", "[id]", "404", "a.json", "b.html", "a&b"];
  const pages = names.map((name, index) => [`content/${name}.md`, page(`Page ${index}`, "Text")]);
  const files = Object.fromEntries(pages);
  const { status, output, out } = astroBuild(files);
  expect(status, output).toBe(0);
  expect(contentsOf(out)).toEqual(contentsOf(build(makeFolder(files), ["--base", "/docs"]).out));
});

test.each([
  ["no site", "{}", false],
  ["a site under keepGoing", "{ keepGoing: true }", true],
])("a broken example fails astro build with the report, no stack and %s", (_, options, hasSite) => {
  const { status, output, out } = astroBuild(brokenSpec, options);
  expect(status).toBe(1);
  expect(output).toContain("content/_index.md:6:");
  expect(output).not.toMatch(/Stack trace|^\s+at /m);
  expect(existsSync(join(out, "index.html"))).toBe(hasSite);
});
