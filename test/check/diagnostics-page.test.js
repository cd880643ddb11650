import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { baseCodes } from "../../src/check/codes/index.ts";
import { matrixPreset } from "../../src/matrix/preset.ts";
import { checkFiles } from "../support/checking.js";
import { repository } from "../support/cli.js";

const FILE = /(?:^In `([^`]+)`(, saved as Windows-1252)?:\n\n)?^(`{3,})(\w+)\n([\s\S]*?)^\3$/gm;

function filesIn(text) {
  const entries = [...text.matchAll(FILE)].map(([, path, isLegacy, , language, body]) => [
    path ?? (language === "yaml" ? "api/example.yaml" : "content/page.md"),
    Buffer.from(body, isLegacy ? "latin1" : "utf8"),
  ]);
  return Object.fromEntries(entries);
}

const read = (path) => readFileSync(join(repository, "docs", path), "utf8");
const introduction = read("diagnostics.md");
const sections = readdirSync(join(repository, "docs/diagnostics")).flatMap((name) =>
  read(`diagnostics/${name}`).split(/^### /m).slice(1),
);
const documented = sections.map((section) => [section.split("\n")[0], section]);
const codes = { ...baseCodes, ...matrixPreset.codes };

test("the pages list every code once", () => {
  expect(documented.map(([code]) => code).sort()).toEqual(Object.keys(codes).sort());
});

// A code that only a program or a file system can cause has no example, and is tested elsewhere.
const illustrated = documented.filter(([, section]) => section.includes("```"));

test.each(illustrated)("the example of %s gets that code alone", async (code, section) => {
  const files = { ...filesIn(introduction), ...filesIn(section) };
  const preset = code in matrixPreset.codes ? "matrix" : undefined;
  const { diagnostics } = await checkFiles(files, { preset });
  const severity = section.includes("A warning.") ? "warning" : "error";
  expect(diagnostics).toMatchObject([{ code, severity, hint: expect.stringMatching(/\w/) }]);
});
