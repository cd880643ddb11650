// The promises to those who use the release at 17e9776.
import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { createJiti } from "jiti";
import { expect, test } from "vitest";
import { baseCodes } from "../../src/check/codes/index.ts";
import * as main from "../../src/index.ts";
import * as reference from "../../src/matrix/reference/public.ts";
import * as astro from "../../src/site/integration.ts";
import { checkFiles, places } from "../support/checking.js";
import { cliCommand, makeFolder, repository, runCli } from "../support/cli.js";
import { describeShared, sharedPath } from "../support/shared.js";

const fixture = (path) => join(repository, "test/fixtures/released", path);
const released = JSON.parse(readFileSync(fixture("interfaces.json"), "utf8"));
const jiti = createJiti(import.meta.url, { virtualModules: { specproof: main }, fsCache: false });
const load = (path) =>
  jiti.evalModule(readFileSync(fixture(path), "utf8"), {
    filename: fixture(path),
    async: true,
    forceTranspile: true,
  });
const missing = (names, object) => names.filter((name) => !Object.hasOwn(object, name));

test("every export, shortcode, format and runner is still there", () => {
  const modules = { specproof: main, "specproof/astro": astro, "specproof/reference": reference };
  for (const [name, module] of Object.entries(modules)) {
    expect(missing(released.exports[name], module), name).toEqual([]);
  }
  const { shortcodes, formats, runners } = main.matrixPreset;
  expect(missing(released.shortcodes, shortcodes)).toEqual([]);
  expect(missing(released.formats, formats)).toEqual([]);
  expect(runners).toMatchObject(released.runners);
});

test("a config may still name every code", async () => {
  expect(missing(released.codes, { ...baseCodes, ...main.matrixPreset.codes })).toEqual([]);
  const severity = Object.fromEntries(released.codes.map((code) => [code, "error"]));
  expect(places(await checkFiles({ "specproof.yaml": JSON.stringify({ severity }) }))).toEqual([]);
});

test("the starter builds with no setting, at the same URLs", () => {
  const site = join(makeFolder(), "site");
  const { status, stdout } = runCli(["build", fixture("starter"), "--out", site]);
  expect(stdout).toMatch(/2 executed, 6 validated, 0 only parsed.*\n0 errors, 0 warnings/);
  expect(status).toBe(0);
  const pages = ["", "notes/", "coverage/", "playground/"].map((url) => `${url}index.html`);
  const files = ["404.html", "vectors.jsonl", "versions.json", "robots.txt", "notes-api/api.json"];
  expect([...pages, ...files].filter((path) => !existsSync(join(site, path)))).toEqual([]);
  const notes = readFileSync(join(site, "notes/index.html"), "utf8");
  const ids = [
    "definition-note",
    "definition-note_note",
    "putv1notesnoteid",
    "putv1notesnoteid_request_note",
  ];
  expect(ids.filter((id) => !notes.includes(`id="${id}"`))).toEqual([]);
});

test("the custom preset proves its specification", async () => {
  const { parcelPreset } = await load("parcels/preset.js");
  const result = await main.check(fixture("parcels"), { preset: parcelPreset, cache: false });
  expect(main.jsonReport(result).summary).toMatchObject({
    errors: 0,
    warnings: 0,
    executed: 3,
    parsed: 0,
  });
});

test("a preset still gets the names that its hooks were written for", async () => {
  const { summary } = await load("consumer.ts");
  const root = makeFolder({
    "content/_index.md": '{{% site-folder %}}\n\n```json\n{"text": 1}\n```',
    "api/notes/note.yaml": "properties: {text: {type: string}}",
  });
  const { diagnostics } = await summary(root);
  expect(diagnostics.map(({ code }) => code)).toEqual(["counted", "wrong-type"]);
  expect((await summary(fixture("starter"))).diagnostics).toMatchObject([
    { message: "true PUT/v1/notes/{noteId}" },
  ]);
});

test("its vectors all pass", () => {
  const args = [
    "conform",
    fixture("vectors.jsonl"),
    "--format",
    "json",
    "--",
    ...cliCommand,
    "run",
  ];
  expect(JSON.parse(runCli(args).stdout).summary).toMatchObject({
    passed: 291,
    failed: 0,
    unsupported: 0,
  });
});

describeShared("its baseline for Matrix v1.19", () => {
  test("accepts every problem that it lists and that is still reported", async () => {
    const corpus = sharedPath("corpus/matrix-spec-v1.19");
    const baseline = fixture("baseline-v1.19.json");
    const { entries } = JSON.parse(readFileSync(baseline, "utf8"));
    const { diagnostics, baselined } = await main.check(corpus, { baseline });
    const stale = diagnostics.filter(({ code }) => code === "stale-baseline");
    expect(baselined + stale.length).toBe(entries.length);
    expect(baselined).toBeGreaterThanOrEqual(20);
    // An entry may be stale only because its line is now found to be right.
    const place = ({ file, surroundings }) => `${file} ${surroundings}`;
    const isStale = ({ file, code, message }) =>
      stale.some((each) =>
        each.message.endsWith(`"${code}" in ${file} that no longer occurs: ${message}`),
      );
    const reported = new Set(diagnostics.map(place));
    expect(entries.filter((entry) => isStale(entry) && reported.has(place(entry)))).toEqual([]);
  });
});
