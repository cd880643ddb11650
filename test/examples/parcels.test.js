import { spawnSync } from "node:child_process";
import { cpSync, existsSync, readdirSync, readFileSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { expect, test } from "vitest";
import { makeFolder, repository, writeFiles } from "../support/cli.js";

function reExport(path) {
  const url = JSON.stringify(pathToFileURL(join(repository, path)));
  return `export * from ${url}; export { default } from ${url};`;
}

/** A copy of the example, in which "specproof" is this repository's source. */
function copyOfExample(edit = (text) => text) {
  const outer = makeFolder();
  symlinkSync(join(repository, "node_modules"), join(outer, "node_modules"));
  const project = join(outer, "parcels");
  const filter = (path) => !/parcels[/\\](node_modules|dist|\.astro)/.test(path);
  cpSync(join(repository, "examples/parcels"), project, { recursive: true, filter });
  const exports = { ".": "./index.js", "./astro": "./astro.js" };
  writeFiles(project, {
    "content/_index.md": edit(readFileSync(join(project, "content/_index.md"), "utf8")),
    "node_modules/specproof/package.json": JSON.stringify({ type: "module", exports }),
    "node_modules/specproof/index.js": reExport("src/index.ts"),
    "node_modules/specproof/astro.js": reExport("src/site/integration.ts"),
  });
  return project;
}

function node(cwd, ...args) {
  const env = {
    PATH: process.env.PATH,
    ASTRO_TELEMETRY_DISABLED: "1",
    SPECPROOF_CACHE_DIR: join(cwd, ".cache"),
  };
  const { status, stdout, stderr } = spawnSync(process.execPath, args, {
    cwd,
    env,
    encoding: "utf8",
  });
  return { status, output: stdout + stderr };
}

const build = (project) =>
  node(project, join(repository, "node_modules/astro/bin/astro.mjs"), "build");

test("it builds with its own runner, and nothing of Matrix is in its site", () => {
  const project = copyOfExample();
  const { status, output } = build(project);
  expect(status, output).toBe(0);
  expect(output).toMatch(/3 executed, \d+ validated, 0 only parsed.*\n.*0 errors, 0 warnings/);
  const site = join(project, "dist");
  const read = (path) => readFileSync(join(site, path), "utf8");
  expect(read("vectors.jsonl")).toContain('"runner":"number-parcel"');
  expect(read("parcels-api/api.json")).toContain("getLabel");
  const ours = readdirSync(site, { recursive: true }).filter(
    (path) => /\.(html|js|jsonl?|css|xml)$/.test(path) && !path.startsWith("pagefind"),
  );
  expect(ours).toContain("index.html");
  expect(ours.filter((path) => /\bmatrix\b|m\.rule|ed25519/i.test(read(path)))).toEqual([]);
  expect(read("index.html")).toContain("data-edit");
  expect(read("index.html")).not.toContain("data-run");
});

test("a wrong output fails the build at its line", () => {
  const project = copyOfExample((text) => text.replace("P55123457", "P55123450"));
  const { status, output } = build(project);
  expect(status).toBe(1);
  expect(output).toMatch(/content\/_index\.md:18:.*\n.*P55123457/);
  expect(existsSync(join(project, "dist/index.html"))).toBe(false);
});

test.each([
  [
    "its cue and format catch a wrong check digit",
    "P12345670",
    "P12345671",
    "its check digit must be 0",
  ],
  ["Matrix's runners are unknown", "number-parcel", "canonical-json", '"canonical-json"'],
])("%s", (_, written, slip, message) => {
  const run = node(
    copyOfExample((text) => text.replace(written, slip)),
    "check.js",
  );
  expect(run).toEqual({ status: 1, output: expect.stringContaining(message) });
});
