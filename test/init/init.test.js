import { existsSync, readFileSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { scaffold } from "../../src/init/scaffold.ts";
import { makeFolder, runCli } from "../support/cli.js";

const read = (...parts) => readFileSync(join(...parts), "utf8");

test("the starter has no problems, and every example in it is proved", () => {
  const folder = join(makeFolder(), "new/my spec");
  expect(runCli(["init", folder]).status).toBe(0);
  const { diagnostics, examples } = JSON.parse(
    runCli(["check", folder, "--format", "json"]).stdout,
  );
  expect(diagnostics).toEqual([]);
  expect(new Set(examples.map(({ status }) => status))).toEqual(new Set(["validated", "executed"]));
  expect(read(folder, ".gitignore")).toContain("/site/");
  expect(existsSync(join(folder, ".github/workflows/specproof.yml"))).toBe(true);
});

test("the config points at the schema of the nearest installed copy", () => {
  const project = makeFolder({ "node_modules/specproof/config.schema.json": "{}" });
  runCli(["init", "spec"], { cwd: project });
  expect(read(project, "spec/specproof.yaml").split("\n")[0]).toBe(
    "# yaml-language-server: $schema=../node_modules/specproof/config.schema.json",
  );
});

test("nothing is overwritten, or written through a link", () => {
  const folder = makeFolder({ "specproof.yaml": "title: Mine\n" });
  symlinkSync("elsewhere", join(folder, ".gitignore"));
  const { status, stdout } = runCli(["init", "."], { cwd: folder });
  expect(status).toBe(0);
  expect(stdout).toContain("Kept specproof.yaml, which exists");
  expect(read(folder, "specproof.yaml")).toBe("title: Mine\n");
  expect(existsSync(join(folder, "elsewhere"))).toBe(false);
  expect(runCli(["init", folder]).stdout).not.toContain("Wrote");
});

test("a specification that exists gains no sample pages, and no second config", () => {
  const folder = makeFolder({ "content/own.md": "", "specproof.yml": "" });
  const { stdout } = runCli(["init", "."], { cwd: folder });
  expect(stdout.match(/(?<=^Wrote ).*/gm)).toEqual([
    ".github/workflows/specproof.yml",
    ".gitignore",
  ]);
});

test.each([
  ["Markdown", { "README.md": "# Mine", "docs/wire.md": "# Wire" }],
  ["an OpenAPI file", { "v2/shop.json": '{ "openapi": "3.1.0", "paths": {} }' }],
])("a repository with %s gains no sample pages", (_, files) => {
  const { written } = scaffold(makeFolder(files), { pages: true });
  expect(written).toEqual([
    ".github/workflows/specproof.yml",
    ".gitignore",
    "specproof.yaml",
    ".github/workflows/specproof-pages.yml",
  ]);
});

test("other files are no specification, and an author's site/ is not ignored", () => {
  const folder = makeFolder({ "package.json": '{ "name": "a" }', "site/index.html": "" });
  expect(scaffold(folder).written).toContain("content/notes.md");
  expect(read(folder, ".gitignore")).toBe("node_modules/\n");
});

test.each([
  [[], "Name the folder"],
  [["file"], "file is a file"],
  [["file/spec"], "a part of its path is not a folder"],
])("init %j is a clear error", (args, message) => {
  const run = runCli(["init", ...args], { cwd: makeFolder({ file: "" }) });
  expect(run).toMatchObject({ status: 2, stderr: expect.stringContaining(message) });
});
