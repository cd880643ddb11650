import { cpSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { beforeAll, describe, expect, test } from "vitest";
import { runners } from "../../src/matrix/runners/index.ts";
import { cliCommand, makeFolder, repository, runCli, writeFiles } from "../support/cli.js";
import { describeShared, sharedPath } from "../support/shared.js";

function check(root) {
  const { status, stdout } = runCli(["check", root, "--format", "json"]);
  return { status, ...JSON.parse(stdout) };
}

function copyOfSpecification() {
  const root = makeFolder();
  for (const path of ["content", "api", "specproof.yaml"]) {
    cpSync(join(repository, path), join(root, path), { recursive: true });
  }
  return root;
}

const read = (path) => readFileSync(join(repository, path), "utf8");

test("at least 80 examples are executed, the rest are validated, and nothing is reported", () => {
  const { status, diagnostics, examples } = check(repository);
  expect(diagnostics).toEqual([]);
  expect(status).toBe(0);
  expect(examples.filter((each) => each.status === "executed").length).toBeGreaterThanOrEqual(80);
  expect(examples.filter((each) => !["executed", "validated"].includes(each.status))).toEqual([]);
});

describe("changing one character of a signature", () => {
  const pages = readdirSync(join(repository, "content/signing"));
  const signatures = pages.flatMap((name) => {
    const file = `content/signing/${name}`;
    const text = read(file);
    return [...text.matchAll(/[A-Za-z0-9+/]{86}/g)].map(({ index }) => {
      return { file, index, line: text.slice(0, index).split("\n").length };
    });
  });

  test("has signatures to try", () => expect(signatures.length).toBeGreaterThan(10));

  test.each(signatures)("fails at $file:$line", ({ file, index, line }) => {
    const text = read(file);
    const other = text[index] === "A" ? "B" : "A";
    const root = copyOfSpecification();
    writeFiles(root, { [file]: text.slice(0, index) + other + text.slice(index + 1) });
    const { status, diagnostics } = check(root);
    expect(status).toBe(1);
    expect(diagnostics).toContainEqual(expect.objectContaining({ file, line, severity: "error" }));
  });
});

describe("the built vectors", () => {
  const site = join(makeFolder(), "site");
  const file = join(site, "vectors.jsonl");
  let vectors;

  beforeAll(() => {
    const build = runCli(["build", repository, "--out", site, "--site", "https://spec.example"]);
    expect(build.status, build.stderr).toBe(0);
    const lines = readFileSync(file, "utf8").trim().split("\n");
    vectors = lines.map((line) => JSON.parse(line));
  });

  function conform(...command) {
    const { status, stdout } = runCli(["conform", file, "--format", "json", "--", ...command]);
    const report = JSON.parse(stdout);
    return { status, ...report, failed: report.cases.filter((each) => each.status === "failed") };
  }

  test("cover every runner, and each links to a section that exists", () => {
    expect(new Set(vectors.map((each) => each.runner))).toEqual(new Set(Object.keys(runners)));
    for (const url of new Set(vectors.map((each) => each.url))) {
      const { pathname, hash } = new URL(url);
      const page = readFileSync(join(site, pathname, "index.html"), "utf8");
      if (hash) expect(page.includes(`id="${hash.slice(1)}"`), url).toBe(true);
    }
  });

  test("all pass against specproof run", () => {
    expect(conform(...cliCommand, "run")).toMatchObject({
      status: 0,
      summary: { passed: vectors.length },
    });
  });

  test("catch a deliberately wrong program", () => {
    const program = join(repository, "test/own-spec/wrong-program.js");
    const { status, failed } = conform(process.execPath, program);
    expect(status).toBe(1);
    expect(new Set(failed.map((each) => each.runner))).toEqual(new Set(["push"]));
    expect(failed).toContainEqual(
      expect.objectContaining({
        url: "https://spec.example/push-rules/#kinds-and-priority",
        differences: [{ path: ["ruleId"], expected: "lunch", actual: "soup" }],
      }),
    );
  });

  test("show the differences of matrix-js-sdk that the docs list", () => {
    const { summary } = conform(process.execPath, join(repository, "adapters/matrix-js-sdk.js"));
    const counts = `${summary.passed} passed, ${summary.failed} failed, ${summary.unsupported} unsupported`;
    expect(read("docs/conformance.md")).toContain(counts);
  });

  describeShared("beside the official text", () => {
    test("hold the default rules of v1.19", () => {
      const { rules, context } = vectors.find(
        (each) => each.source.file === "content/_index.md",
      ).input;
      const text = readFileSync(sharedPath("vectors/default-rules-v1.19.json"), "utf8");
      const official = JSON.parse(text.replaceAll("[the user's Matrix ID]", context.userId));
      const comparable = ({ override, underride }) => ({ override, underride });
      expect(comparable(rules)).toEqual(comparable(official));
    });
  });
});
