import fs, { readFileSync, readlinkSync, symlinkSync, truncateSync } from "node:fs";
import { syncBuiltinESMExports } from "node:module";
import { join } from "node:path";
import { describe, expect, test, vi } from "vitest";
import { check } from "../../src/project.ts";
import { vetOutFolder } from "../../src/site/build/out-folder.ts";
import { Staging } from "../../src/site/build/staging.ts";
import { limits } from "../../src/source/limits.ts";
import { checkFiles, openApi } from "../support/checking.js";
import { makeFolder, writeFiles } from "../support/cli.js";
import { build, filesIn, page } from "./support.js";

const sources = { "content/notes.md": page("Notes", "Text"), "api/shop/a.yaml": openApi("  {}") };

test.each([
  ["static/notes/index.html", "file-clash", "also the path of the page /notes/"],
  ["static/notes", "file-clash", "the page /notes/ needs as a folder"],
  ["static/notes/index.html/a.png", "file-clash", "needs the page /notes/ to be a folder"],
  ["static/index.html", "file-clash", "the page /"],
  ["static/shop-api/api.json", "file-clash", "own shop-api/api.json"],
  ["static/specproof-assets", "file-clash", "own specproof-assets/ needs as a folder"],
  ["static/robots.txt/a", "file-clash", "own robots.txt to be a folder"],
  ["static/.specproof-site.json", "file-clash", "own .specproof-site.json"],
  ["content/vectors.jsonl.md", "file-clash", "own vectors.jsonl to be a folder"],
  ["static/Notes/Index.html", "case-clash", "the page /notes/ where letter case is ignored"],
  ["static/NOTES", "case-clash", "the page /notes/"],
])("%s gets a %s", async (file, code, words) => {
  const { diagnostics } = await checkFiles({ ...sources, [file]: "" });
  expect(diagnostics).toMatchObject([{ file, code, message: expect.stringContaining(words) }]);
});

test("files beside a page, and those that may replace specproof's, are no clash", async () => {
  const names = ["notes/a.png", "404.html", "robots.txt", "sitemap.xml", "coverage", "pagefind/a"];
  const files = Object.fromEntries(names.map((name) => [`static/${name}`, ""]));
  expect((await checkFiles({ ...sources, ...files })).diagnostics).toEqual([]);
});

test("--keep-going publishes what wins a clash, and nothing of a file over the limit", () => {
  const root = makeFolder({
    ...sources,
    "static/notes": "lost",
    "static/404.html": "My own",
    "static/coverage": "kept",
    "static/fits.bin": "",
    "static/huge.bin": "",
  });
  truncateSync(join(root, "static/fits.bin"), limits.assetBytes);
  truncateSync(join(root, "static/huge.bin"), limits.assetBytes + 1);
  const site = build(root, ["--keep-going"]);
  expect(site.stderr).toBe("");
  expect(site.status).toBe(1);
  expect(site.stdout).toMatch(/static\/huge\.bin.*limit-exceeded/);
  expect(site.html("notes")).toContain("Text");
  expect([site.read("404.html"), site.read("coverage")]).toEqual(["My own", "kept"]);
  expect(site.read("fits.bin")).toHaveLength(limits.assetBytes);
  expect(filesIn(site.out)).not.toContain("huge.bin");
  // With no origin to begin its URLs with, there can be no sitemap.
  expect(filesIn(site.out)).not.toContain("sitemap.xml");
});

describe("the output folder", () => {
  function publish(out, files) {
    const staging = new Staging(vetOutFolder(out, makeFolder()));
    for (const [path, text] of Object.entries(files)) staging.write(path, text);
    staging.publish();
  }

  test("keeps what was added to a site, and drops what the last build wrote", () => {
    const out = makeFolder();
    publish(out, { "index.html": "1", "old/index.html": "1" });
    writeFiles(out, { CNAME: "spec.example.org", "old/notes.md": "mine" });
    symlinkSync("../v1", join(out, "latest"));
    for (const _ of [1, 2]) publish(out, { "index.html": "2" });
    expect(filesIn(out)).toEqual([".specproof-site.json", "CNAME", "index.html", "old/notes.md"]);
    expect(readlinkSync(join(out, "latest"))).toBe("../v1");
  });

  test.each(["CNAME", "CNAME/index.html"])(
    "is left alone if %s would replace an added file",
    (path) => {
      const out = makeFolder();
      publish(out, { "index.html": "1" });
      writeFiles(out, { CNAME: "mine" });
      expect(() => publish(out, { [path]: "new" })).toThrow(/CNAME, which specproof did not make/);
      expect(readFileSync(join(out, "CNAME"), "utf8")).toBe("mine");
    },
  );

  test("is replaced whole if its marker lists no files", () => {
    const marker = '{"generator":"specproof","formatVersion":1}\n';
    const out = makeFolder({ ".specproof-site.json": marker, "index.html": "", "old.html": "" });
    publish(out, { "index.html": "2" });
    expect(filesIn(out)).toEqual([".specproof-site.json", "index.html"]);
  });

  test("is refused if its marker is not specproof's", () => {
    const out = makeFolder({ ".specproof-site.json": "", "notes.md": "" });
    expect(() => publish(out, {})).toThrow("specproof did not make it");
  });

  // Permissions would not stop the superuser, so the file system's answer is faked.
  test.each([
    ["accessSync", "EROFS", /is read-only/],
    ["mkdirSync", "EROFS", /the file system is read-only/],
    ["mkdirSync", "ENOENT", /is read-only/],
  ])("is called read-only when %s gives %s", (method, code, message) => {
    const [parent, root] = [makeFolder(), makeFolder()];
    const spy = vi.spyOn(fs, method).mockImplementation(() => {
      throw Object.assign(new Error(code), { code });
    });
    syncBuiltinESMExports();
    try {
      expect(() => new Staging(vetOutFolder(join(parent, "new/site"), root))).toThrow(message);
    } finally {
      spy.mockRestore();
      syncBuiltinESMExports();
    }
  });

  test("is not read back as sources", async () => {
    const root = makeFolder({ "README.md": "# Mine" });
    publish(join(root, "public"), { "copy.md": "[Broken](nowhere.md)" });
    const { diagnostics, spec } = await check(root, { cache: false });
    expect(diagnostics).toEqual([]);
    expect(spec.pages.map(({ url }) => url)).toEqual(["/"]);
  });
});
