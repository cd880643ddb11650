import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { existsSync, mkdirSync, readdirSync, readFileSync, renameSync, symlinkSync } from "node:fs";
import { dirname, join } from "node:path";
import { describe, expect, test, vi } from "vitest";
import { cliCommand, makeFolder, repository, runCli, writeFiles } from "../support/cli.js";
import { ownSite } from "../support/shared-site.js";
import { brokenSpec, build, contentsOf, deadLinks, filesIn, page, smallSpec } from "./support.js";

test("two builds of one tree are byte-identical, and have no dead link", async () => {
  const first = build(repository, ["--base", "/under/base/", "--no-cache"]);
  const second = await ownSite("/under/base/");
  expect(first.status).toBe(0);
  expect(first.stderr).toBe("");
  expect(contentsOf(second.out)).toEqual(contentsOf(first.out));
  expect(deadLinks(first.out, "/under/base/")).toEqual([]);
});

test("a page keeps its URL whatever its file is called", () => {
  const names = ["é", "x#y", "q?z", "50%", "a%20b", "[id]", "404", "a.json", "b.html", "a&b"];
  const files = names.map((name, index) => [`content/${name}.md`, page(`Page ${index}`, "Text")]);
  const site = build(makeFolder(Object.fromEntries(files)));
  expect(site.stderr).toBe("");
  const titles = names.map((name) => /<h1>(.*?)</.exec(site.html(name))[1]);
  expect(titles).toEqual(names.map((_, index) => `Page ${index}`));
  expect(site.read("404.html")).toContain("Page not found");
});

describe("a broken example", () => {
  test("fails the build with the report, and writes nothing", () => {
    const { status, stdout, stderr, out } = build(makeFolder(brokenSpec));
    expect(status).toBe(1);
    expect(stdout).toContain("content/_index.md:6:");
    expect(stdout + stderr).not.toMatch(/^\s+at /m);
    expect(readdirSync(dirname(out))).toEqual([]);
  });

  test("is marked on its page with --keep-going, which still fails", () => {
    const { status, html } = build(makeFolder(brokenSpec), ["--keep-going"]);
    expect(status).toBe(1);
    expect(html("")).toMatch(/data-status="failed".*comma.*content\/_index\.md:6/s);
  });
});

describe("--out", () => {
  const root = join(makeFolder({ "spec/content/_index.md": page("Home", "Hello") }), "spec");
  const others = makeFolder({ "notes/mine.txt": "mine", file: "mine" });
  symlinkSync(root, join(others, "link"));

  test.each([
    ["the root", root, "holds the specification"],
    ["a parent of the root", dirname(root), "holds the specification"],
    ["a link to the root", join(others, "link"), "holds the specification"],
    ["a source folder", join(root, "content/site"), "content/ folder"],
    ["someone else's folder", join(others, "notes"), "specproof did not make it"],
    ["a file", join(others, "file"), "it is a file"],
    ["a path through a file", join(others, "file/site"), "Cannot write the site"],
  ])("refuses %s", (_, out, reason) => {
    const { status, stderr } = build(root, [], { out });
    expect(stderr).toContain(reason);
    expect(status).toBe(2);
    expect(filesIn(dirname(root))).toEqual(["spec/content/_index.md"]);
    expect(readFileSync(join(others, "notes/mine.txt"), "utf8")).toBe("mine");
  });

  test("may be the current folder, twice over", () => {
    const cwd = makeFolder();
    for (const _ of [1, 2]) expect(runCli(["build", root, "--out", "."], { cwd }).status).toBe(0);
    expect(readdirSync(cwd).filter((name) => /^[.i]/.test(name))).toEqual([
      ".specproof-site.json",
      "index.html",
    ]);
  });
});

test("the previous site stays whole until a new one is complete", async () => {
  const { out } = build(makeFolder({ ...smallSpec, "content/old.md": page("Old", "Text") }));
  const before = contentsOf(out);
  expect(build(makeFolder(brokenSpec), [], { out }).status).toBe(1);
  expect(contentsOf(out)).toEqual(before);

  const [program, ...args] = cliCommand;
  const env = { ...process.env, TMPDIR: makeFolder() };
  const child = spawn(program, [...args, "build", repository, "--out", out, "--no-cache"], { env });
  const work = join(dirname(out), `.specproof-work-site-${child.pid}`);
  const hasWritten = () => existsSync(join(work, "new/robots.txt"));
  await vi.waitUntil(hasWritten, { timeout: 120_000, interval: 10 });
  child.kill("SIGKILL");
  await once(child, "exit");
  expect(contentsOf(out)).toEqual(before);

  expect(build(makeFolder(smallSpec), [], { out }).status).toBe(0);
  expect(existsSync(join(out, "old"))).toBe(false);
  expect(readdirSync(dirname(out))).toEqual(["site"]);
});

test("a site that a killed build had moved aside is put back", async () => {
  const { Staging } = await import("../../src/site/build/staging.ts");
  const parent = makeFolder({ "site/index.html": "old site" });
  const { pid } = spawnSync(process.execPath, ["--version"]);
  mkdirSync(join(parent, `.specproof-work-site-${pid}`));
  renameSync(join(parent, "site"), join(parent, `.specproof-work-site-${pid}/old`));
  new Staging(join(parent, "site"));
  expect(readFileSync(join(parent, "site/index.html"), "utf8")).toBe("old site");
});

test("nothing in the root or the current folder is run, read as settings or written to", () => {
  const root = makeFolder(smallSpec);
  const code = 'throw new Error("This must not run");';
  writeFiles(root, {
    "astro.config.mjs": code,
    "vite.config.js": code,
    "postcss.config.js": code,
    "src/middleware.js": code,
    "src/content.config.js": code,
    "node_modules/astro/index.js": code,
    "public/leak.txt": "not part of the site",
    "tsconfig.json": "{ broken",
    "package.json": "{ broken",
    "pagefind.yml": "root_selector: [broken",
  });
  const before = filesIn(root);
  const { status, stderr } = runCli(["build"], { cwd: root });
  expect(stderr).toBe("");
  expect(status).toBe(0);
  expect(filesIn(root).filter((path) => !path.startsWith("site/"))).toEqual(before);
  expect(filesIn(join(root, "site"))).toContain("index.html");
  expect(filesIn(join(root, "site"))).not.toContain("leak.txt");
});

test.each([
  [["--site", "spec.example.org"], "must be a URL"],
  [["--base", "/a/../b"], "must be a path"],
])("%j is a wrong call", (args, message) => {
  const { status, stderr } = build(makeFolder(smallSpec), args);
  expect(stderr).toContain(message);
  expect(status).toBe(2);
});
