import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { generatedFiles } from "../../src/check/generated-files.ts";
import { diff } from "../../src/diff/diff.ts";
import { check } from "../../src/project.ts";
import { Site } from "../../src/site/site.ts";
import { describeShared, sharedPath } from "../support/shared.js";

const ADDRESS = { site: "https://spec.example.org", base: "/" };
const load = (folder) => check(folder, { cache: false });

function wordsOf(html) {
  return html
    .replace(/<\/?(span|a|code|wbr|mark)\b[^>]*>/g, "")
    .replace(/<[^>]*>/g, " ")
    .replace(/&#x([\dA-F]+);/g, (_, hex) => String.fromCodePoint(Number.parseInt(hex, 16)))
    .replace(/\s+/g, " ");
}

async function expectChanges(folder, { breaking, changed }) {
  const changes = diff(await load(join(folder, "old")), await load(join(folder, "new")), []);
  expect(changes.length > 0).toBe(changed ?? true);
  if (breaking === undefined) return;
  expect(changes.some(({ impact }) => impact === "breaking")).toBe(breaking);
}

function expectFindings(
  { diagnostics, examples },
  { errors, quiet, reported = [], validated = 0 },
) {
  if (errors !== undefined) {
    expect(diagnostics.filter(({ severity }) => severity === "error")).toHaveLength(errors);
  }
  if (quiet) expect(diagnostics).toEqual([]);
  for (const [file, first, last, severity] of reported) {
    const here = diagnostics.filter(
      (each) => each.file === file && each.line >= first && each.line <= last,
    );
    expect(here, `${file}:${first}`).toContainEqual(
      expect.objectContaining(severity ? { severity } : {}),
    );
  }
  const proved = [...examples.values()].filter(({ status }) =>
    /^(validated|executed)$/.test(status),
  );
  expect(proved.length).toBeGreaterThanOrEqual(validated);
}

async function expectSite(result, { shows = [], hides = [], files = {}, nowhere = [] }) {
  const site = await Site.open(result, ADDRESS);
  const pages = site
    .urls()
    .filter((url) => url !== site.coverageUrl)
    .map((url) => [`${url.slice(1)}index.html`, site.view(url).html ?? ""]);
  const generated = generatedFiles(result, ADDRESS).map(({ path, text }) => [path, text]);
  const sources = new Map([...pages, ...generated, ...site.dataFiles()]);
  const words = pages.map(([, html]) => wordsOf(html)).join("\n");
  for (const text of shows) expect(words).toContain(text);
  for (const text of hides) expect(words).not.toContain(text);
  for (const [path, patterns] of Object.entries(files)) {
    for (const pattern of patterns) expect(sources.get(path)).toMatch(new RegExp(pattern, "s"));
  }
  for (const text of nowhere) expect([...sources.values()].join("\n")).not.toContain(text);
}

describeShared("small specifications on which schemas and OpenAPI are easily misread", () => {
  const cases = sharedPath("cases/schemas");

  test.each(readdirSync(cases))("%s", async (name) => {
    const folder = join(cases, name);
    const expected = JSON.parse(readFileSync(join(folder, "expect.json"), "utf8"));
    if ("breaking" in expected || "changed" in expected) return expectChanges(folder, expected);
    const result = await load(folder);
    expectFindings(result, expected);
    await expectSite(result, expected);
  });
});
