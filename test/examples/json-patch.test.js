import { cpSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { generatedFiles } from "../../src/check/generated-files.ts";
import { check } from "../../src/project.ts";
import { places, statuses } from "../support/checking.js";
import { cliCommand, makeFolder, repository, runCli, writeFiles } from "../support/cli.js";

const example = join(repository, "examples/json-patch");
const preset = join(example, "preset.ts");
const python = ["python3", join(example, "reference.py")];
const reference = `python3 '${python[1]}'`;
const WAYS = [[{ preset }], [{ reference }]];

function conform(vectors, command) {
  const { status, stdout } = runCli(["conform", vectors, "--format", "json", "--", ...command]);
  return { status, ...JSON.parse(stdout).summary };
}

test.each(WAYS)("every claim is executed with %j", async (code) => {
  const result = await check(example, { ...code, cache: false });
  expect(places(result)).toEqual([]);
  expect(statuses(result).filter((status) => status !== "executed")).toEqual(["validated"]);
});

test.each(WAYS)("one wrong claim fails at its line with %j", async (code) => {
  const root = makeFolder();
  cpSync(example, root, { recursive: true });
  const page = readFileSync(join(root, "content/_index.md"), "utf8");
  const claim = '["Highway", "Sunset"]';
  writeFiles(root, { "content/_index.md": page.replace(claim, '["Highway", "Sunrise"]') });
  const line = page.slice(0, page.indexOf(claim)).split("\n").length;
  const { diagnostics } = await check(root, { ...code, cache: false });
  expect(diagnostics).toMatchObject([{ code: "output-mismatch", line, severity: "error" }]);
});

test("the library's site has a playground, and its vectors pass against the Python program", () => {
  const site = join(makeFolder(), "site");
  const { status, stderr } = runCli(["build", example, "--preset", preset, "--out", site]);
  expect(status, stderr).toBe(0);
  expect(readdirSync(site)).toContain("playground");
  expect(readFileSync(join(site, "index.html"), "utf8")).toContain("data-run");
  expect(conform(join(site, "vectors.jsonl"), python)).toMatchObject({
    status: 0,
    passed: 14,
    unsupported: 0,
  });
});

test("the Python program's vectors pass against the library", async () => {
  const result = await check(example, { reference, cache: false });
  const { text } = generatedFiles(result, { base: "/" }).find(
    ({ path }) => path === "vectors.jsonl",
  );
  const vectors = makeFolder({ "vectors.jsonl": text });
  expect(conform(vectors, [...cliCommand, "run", "--preset", preset])).toMatchObject({
    status: 0,
    passed: 14,
    unsupported: 0,
  });
});

test("the manual's walk-through works, both ways", () => {
  const manual = readFileSync(join(repository, "docs/your-reference.md"), "utf8");
  const files = manual.matchAll(/^In `([^`]+)`:\n\n(`{3,})\w+\n([\s\S]*?)^\2$/gm);
  const cwd = makeFolder(Object.fromEntries([...files].map(([, path, , text]) => [path, text])));
  for (const flags of [
    ["--reference", "python3 reference.py"],
    ["--preset", "preset.ts"],
  ]) {
    const { stdout, stderr } = runCli(["check", ...flags], { cwd });
    expect(stdout, stderr).toMatch(/3 examples: 3 executed.*\n0 errors, 0 warnings/);
  }
});
