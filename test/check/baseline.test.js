import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { formatBaseline } from "../../src/check/baseline.ts";
import { writeBaseline } from "../../src/check/write-baseline.ts";
import { check } from "../../src/project.ts";
import { digest } from "../../src/source/cache/digest.ts";
import { fence } from "../support/checking.js";
import { makeFolder, repository, runCli, writeFiles } from "../support/cli.js";

const OLD = `First.\n\n${fence("json", "[1,]")}`;

function adopted() {
  const root = makeFolder({ "content/page.md": OLD });
  const baseline = join(root, "baseline.json");
  expect(runCli(["check", root, "--write-baseline", baseline]).status).toBe(0);
  const checkWith = (page) => {
    writeFiles(root, { "content/page.md": page });
    const { status, stdout } = runCli(["check", root, "--baseline", baseline, "--format", "json"]);
    return {
      status,
      found: JSON.parse(stdout).diagnostics.map(
        ({ file, line, code }) => `${file}:${line} ${code}`,
      ),
    };
  };
  return { root, baseline, checkWith };
}

test("an entry survives moved lines", () => {
  expect(adopted().checkWith(`# New\n\nMore text.\n\n${OLD}`)).toEqual({ status: 0, found: [] });
});

test("a second copy of an accepted problem is new, and the copy is what is reported", () => {
  expect(adopted().checkWith(`Other.\n${fence("json", "[1,]")}${OLD}`)).toEqual({
    status: 1,
    found: ["content/page.md:3 trailing-comma"],
  });
});

test("a mended problem leaves a stale entry, which is only a warning", () => {
  expect(adopted().checkWith("Mended.")).toEqual({
    status: 0,
    found: ["baseline.json:4 stale-baseline"],
  });
});

test("an entry goes on accepting its problem under a new code and wording", async () => {
  const root = makeFolder({ "content/page.md": OLD });
  const [found] = (await check(root, { cache: false })).diagnostics;
  const fingerprint = digest([found.file, "json-syntax", "[1,]"].join("\n")).slice(0, 16);
  const older = { ...found, code: "json-syntax", message: "Older words.", fingerprint };
  writeFiles(root, { "baseline.json": formatBaseline([older]) });
  const result = await check(root, { cache: false, baseline: join(root, "baseline.json") });
  expect(result).toMatchObject({ diagnostics: [], baselined: 1 });
});

test.each([
  ["# Notes\n", false],
  ['{"entries": []}', false],
  ['{"formatVersion": 1, "name": "a", "runner": "b", "input": {"entries": []}}', false],
  ['{"formatVersion": 2, "entries": []}', false],
  ["", true],
  [formatBaseline([]), true],
  ['{"formatVersion": 1, "entries": [\n<<<<<<< HEAD\n{"fingerprint": "a"}', true],
])("writing a baseline over %j is allowed: %s", (text, isAllowed) => {
  const path = join(makeFolder({ old: text }), "old");
  if (isAllowed) writeBaseline(path, []);
  else expect(() => writeBaseline(path, [])).toThrow("is not a baseline");
  expect(readFileSync(path, "utf8")).toBe(isAllowed ? formatBaseline([]) : text);
});

test("a baseline of format 1 opens", () => {
  const { status, stdout } = runCli([
    "check",
    makeFolder({ "content/page.md": OLD }),
    "--baseline",
    join(repository, "test/fixtures/baseline-v1.json"),
  ]);
  expect(stdout).toContain("0 errors, 0 warnings, and 1 more in the baseline");
  expect(status).toBe(0);
});

test.each([
  ['{"formatVersion": 2, "entries": []}', /format version 2/],
  ['{"formatVersion": 1,\n"entries": [{}]}', /baseline.json:2: .* no "file"/],
  ["<<<<<<< HEAD", /baseline.json:1: The baseline is not valid JSON/],
  ["[]", /not a baseline/],
])("%s is refused", (text, message) => {
  const { root, baseline } = adopted();
  writeFiles(root, { "baseline.json": text });
  expect(runCli(["check", root, "--baseline", baseline])).toMatchObject({
    status: 2,
    stderr: expect.stringMatching(message),
  });
});
