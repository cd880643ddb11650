import { execFileSync } from "node:child_process";
import { cpSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { beforeAll, expect, test } from "vitest";
import { Checker, check } from "../../src/project.ts";
import { jsonReport } from "../../src/report/json.ts";
import { makeFolder, runCli, writeFiles } from "../support/cli.js";
import { checkCorpus } from "../support/corpus.js";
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
    expect(findings("mistake").filter((finding) => near(finding).length === 0)).toEqual([]);
  });

  test("each signature that does not verify is reported once, and its copies are named", () => {
    const reported = report.diagnostics.filter(({ code }) => code === "unverified-signature");
    const isNamed = ({ file, lines: [first, last] }) =>
      reported
        .flatMap(({ hint }) => [...hint.matchAll(/(\S+):(\d+)/g)])
        .some(([, path, line]) => path === file && line >= first && line <= last);
    const unverified = findings("signature-does-not-verify");
    expect(unverified.filter((each) => near(each).length === 0 && !isNamed(each))).toEqual([]);
    expect(reported).toHaveLength(4);
  });

  test.each([
    ["bad-key-material", "m.key.verification.key.yaml"],
    ["bad-key-material", "m.room.policy.yaml"],
    ["bad-key-id", "pdu_base.yaml"],
    ["duplicate-event-id", "sync.yaml"],
    ["wrong-rule-kind", "m.push_rules.yaml"],
    ["needed-key", "event_replacements.md"],
  ])("%s is found in %s", (code, name) => {
    const files = report.diagnostics.filter((found) => found.code === code).map(({ file }) => file);
    expect(files).toContainEqual(expect.stringContaining(`/${name}`));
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
    const checker = new Checker(root, { cache: false, reportOnly: true });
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
    const { diagnostics } = await checkCorpus("matrix-spec-v1.8");
    expect(diagnostics).toContainEqual(
      expect.objectContaining({
        code: "bad-schema",
        file: expect.stringContaining("m.mentions.yaml"),
      }),
    );
    expect(diagnostics.filter(({ code }) => /shortcode|unreachable-rule/.test(code))).toEqual([]);
    // Its test vectors are right, and these claims in prose are wrong as published.
    const wrong = diagnostics.filter(({ code }) => code === "output-mismatch");
    expect(wrong.map(({ file, line }) => `${file.split("/").at(-1)}:${line}`)).toEqual([
      "appendices.md:846",
      "appendices.md:847",
      "end_to_end_encryption.md:1211",
      "event_replacements.md:164",
      "push.md:982",
    ]);
  });
});

describeShared("proposals", () => {
  test("3767's brackets are reported, and 2938's shorthand and 3440's labels are not", async () => {
    const folder = sharedPath("corpus/proposals");
    const files = readdirSync(folder)
      .filter((name) => name.endsWith(".md"))
      .map((name) => join(folder, name));
    const { diagnostics } = await check(corpus, { files, reportOnly: true });
    const codesIn = (number) =>
      diagnostics.filter(({ file }) => file.includes(number)).map(({ code }) => code);
    expect(codesIn("3767")).toEqual(["json-syntax", "json-syntax"]);
    // One of its fences is indented too far to be a fence.
    expect(codesIn("2938")).toEqual(["swallowed-fence"]);
    expect(codesIn("3440")).toEqual([]);
    expect(codesIn("3952")).toEqual([]);
    expect(
      diagnostics.filter(
        ({ file, code }) => !file.includes("proposals/") || code === "unknown-key",
      ),
    ).toEqual([]);
  });
});

describeShared("fences with no attributes", () => {
  const boundIn = async (name) => {
    const { examples } = jsonReport(await checkCorpus(name));
    return examples.filter(({ file, schema }) => file.endsWith(".md") && schema);
  };

  test("servicebroker's are bound to the body or object that their section is about", async () => {
    const bound = await boundIn("servicebroker");
    const schemaAt = (place) => bound.find(({ file, line }) => `${file}:${line}` === place)?.schema;
    expect(bound.length).toBeGreaterThanOrEqual(50);
    expect(schemaAt("spec.md:949")).toMatch(/ProvisionRequest/);
    expect(schemaAt("spec.md:1088")).toMatch(/ServiceInstanceResource$/);
    expect(schemaAt("spec.md:1812")).toMatch(/\/AsyncOperation$/);
    // A provisioning request has a "space_guid" too.
    expect(schemaAt("profile.md:225")).toMatch(/\/Context$/);
    expect(schemaAt("profile.md:74")).toBeUndefined();
  });

  test("runtime-spec's are bound to the schemas that their page is named after", async () => {
    const bound = await boundIn("runtime-spec");
    const isOwn = ({ file, schema }) => {
      const page = file.replace(".md", "").replace("runtime", "state");
      return [page, `${page.split("-")[0]}-schema`].includes(/^schema\/([\w-]+)/.exec(schema)[1]);
    };
    expect(bound.length).toBeGreaterThanOrEqual(75);
    expect(bound.filter((example) => !isOwn(example))).toEqual([]);
  });
});
