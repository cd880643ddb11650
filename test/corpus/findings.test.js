import { execFileSync } from "node:child_process";
import { cpSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { beforeAll, expect, test } from "vitest";
import { Checker, check } from "../../src/project.ts";
import { jsonReport } from "../../src/report/json.ts";
import { makeFolder, runCli, writeFiles } from "../support/cli.js";
import { describeShared, sharedPath } from "../support/shared.js";

const corpus = sharedPath("corpus/matrix-spec-v1.19");
const expected = (name) => JSON.parse(readFileSync(sharedPath("expected", name), "utf8"));

describeShared("Matrix v1.19", () => {
  let report;
  beforeAll(async () => {
    report = jsonReport(await check(corpus, { cache: false }));
  });
  const near = ({ file, lines: [first, last] }) =>
    report.diagnostics.filter(
      (found) => found.file === file && found.line >= first && found.line <= last,
    );
  const findings = (...verdicts) =>
    expected("findings-v1.19.json").filter(({ verdict }) => verdicts.includes(verdict));

  test("the command's quicker ways, cold and cached, give the same report", () => {
    for (const _ of ["cold", "cached"]) {
      expect(JSON.parse(runCli(["check", corpus, "--format", "json"]).stdout)).toEqual(report);
    }
  });

  test("every known mistake is reported", () => {
    expect(
      findings("mistake", "signature-does-not-verify").filter(
        (finding) => near(finding).length === 0,
      ),
    ).toEqual([]);
  });

  test("nothing deliberate is an error, and the list is short enough to read", () => {
    expect(
      findings("deliberate")
        .flatMap(near)
        .filter(({ severity }) => severity === "error"),
    ).toEqual([]);
    expect(report.diagnostics.length).toBeLessThanOrEqual(120);
  });

  test("every fence is found, most are bound, and none to another definition than expected", () => {
    const pairs = expected("fences-v1.19.json").map((guide) => [
      guide,
      report.examples.find(({ file, line }) => file === guide.file && line === guide.line),
    ]);
    expect(pairs.filter(([, found]) => !found)).toEqual([]);
    expect(pairs.filter(([, found]) => found.schema || found.runner).length).toBeGreaterThanOrEqual(
      120,
    );
    expect(pairs.filter(([, found]) => found.status === "executed").length).toBeGreaterThanOrEqual(
      43,
    );
    // A fence that shows both a relation and mentions is checked against both, and named after the first.
    const fileOf = (name) =>
      name?.replace(/^data\/|(\.yaml)?(#.*)?$/g, "").replace("m.mentions", "m.relates_to");
    expect(
      pairs.filter(
        ([guide, found]) => found.schema && fileOf(found.schema) !== fileOf(guide.schema),
      ),
    ).toEqual([]);
  });

  test("changing one character of a test vector in the appendices fails at that line", async () => {
    const root = makeFolder();
    cpSync(corpus, root, { recursive: true });
    execFileSync("chmod", ["-R", "u+w", root]);
    const lines = readFileSync(join(root, "content/appendices.md"), "utf8").split("\n");
    const vectorsStart = lines.findIndex((line) => line.includes("SIGNING_KEY_SEED"));
    const isVector = (line, index) =>
      (/^\{"[^ ]*\}$/.test(line) && lines[index - 3].includes("canonical")) ||
      (index > vectorsStart && /"(ed25519:1|sha256)": /.test(line));
    const targets = lines.flatMap((line, index) => (isVector(line, index) ? [index] : []));
    expect(targets.length).toBeGreaterThanOrEqual(12);
    const checker = new Checker(root, { cache: false });
    for (const index of targets) {
      writeFiles(root, {
        "content/appendices.md": lines
          .with(index, lines[index].replace(/[^"\\](?="[^"]*$)/, "~"))
          .join("\n"),
      });
      const errors = (await checker.check()).diagnostics.filter(
        ({ file, severity }) => file === "content/appendices.md" && severity === "error",
      );
      expect(errors.map(({ line }) => line)).toContain(index + 1);
    }
  });
});

describeShared("Matrix v1.8", () => {
  test("its string[] is found, and its legacy push rules are reachable", async () => {
    const { diagnostics } = await check(sharedPath("corpus/matrix-spec-v1.8"), { cache: false });
    expect(diagnostics).toContainEqual(
      expect.objectContaining({
        code: "bad-schema",
        file: expect.stringContaining("m.mentions.yaml"),
      }),
    );
    expect(
      diagnostics.filter(({ code }) => /shortcode|unreachable-rule|output-mismatch/.test(code)),
    ).toEqual([]);
  });
});

describeShared("proposals", () => {
  test("3767's brackets are reported, and 2938's shorthand is not", async () => {
    const folder = sharedPath("corpus/proposals");
    const files = readdirSync(folder)
      .filter((name) => name.endsWith(".md"))
      .map((name) => join(folder, name));
    const { diagnostics } = await check(corpus, { cache: false, files });
    const codesIn = (number) =>
      diagnostics.filter(({ file }) => file.includes(number)).map(({ code }) => code);
    expect(codesIn("3767")).toEqual(["json-syntax", "json-syntax"]);
    expect(codesIn("2938")).toEqual([]);
    expect(
      diagnostics.filter(
        ({ file, code }) => !file.includes("proposals/") || code === "unknown-key",
      ),
    ).toEqual([]);
  });
});
