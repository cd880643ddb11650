import { cpSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { beforeAll, describe, expect, test } from "vitest";
import { generatedFiles } from "../../src/check/generated-files.ts";
import { collectReplies } from "../../src/conform/driver.ts";
import { readVectors } from "../../src/conform/read-vectors.ts";
import { buildReport } from "../../src/conform/results.ts";
import { runners } from "../../src/matrix/runners/index.ts";
import { check } from "../../src/project.ts";
import { Site } from "../../src/site/site.ts";
import { cliCommand, makeFolder, repository, writeFiles } from "../support/cli.js";
import { describeShared, sharedPath } from "../support/shared.js";

const read = (path) => readFileSync(join(repository, path), "utf8");
const address = { site: "https://spec.example", base: "/" };

let result;
beforeAll(async () => {
  result = await check(repository, { cache: false });
});

test("at least 250 examples are executed, the rest are validated, and nothing is reported", () => {
  const statuses = [...result.examples.values()].map(({ status }) => status);
  expect(result.diagnostics).toEqual([]);
  expect(statuses.filter((status) => status === "executed").length).toBeGreaterThanOrEqual(250);
  expect(new Set(statuses)).toEqual(new Set(["executed", "validated"]));
});

describe("changing one character of a signature", () => {
  const files = readdirSync(join(repository, "content/signing")).map(
    (name) => `content/signing/${name}`,
  );
  const signatures = files.flatMap((file) => {
    const text = read(file);
    return [...text.matchAll(/[A-Za-z0-9+/]{86}/g)].map(({ index }) => {
      return { file, index, line: text.slice(0, index).split("\n").length };
    });
  });

  // Only the signing pages are copied, so their links to other pages lead nowhere.
  const root = makeFolder({ "specproof.yaml": "severity: { broken-link: off }\n" });
  for (const path of ["content/signing", "api"]) {
    cpSync(join(repository, path), join(root, path), { recursive: true });
  }

  test("has signatures to try, in pages that are right until then", async () => {
    expect(signatures.length).toBeGreaterThan(10);
    expect((await check(root, { cache: false })).diagnostics).toEqual([]);
  });

  test.each(signatures)("fails at $file:$line", async ({ file, index, line }) => {
    const text = read(file);
    const other = text[index] === "A" ? "B" : "A";
    writeFiles(root, { [file]: text.slice(0, index) + other + text.slice(index + 1) });
    const { diagnostics } = await check(root, { cache: false });
    writeFiles(root, { [file]: text });
    expect(diagnostics).toContainEqual(expect.objectContaining({ file, line, severity: "error" }));
  });
});

describe("the published vectors", () => {
  let vectors;

  beforeAll(() => {
    const { path, text } = generatedFiles(result, address).find(
      (file) => file.path === "vectors.jsonl",
    );
    vectors = readVectors(join(makeFolder({ [path]: text }), path));
  });

  async function conform(...command) {
    const replies = await collectReplies(vectors, { command, timeoutMs: 60_000 });
    const report = buildReport(vectors, replies);
    return { ...report, failed: report.cases.filter((each) => each.status === "failed") };
  }

  test("cover every runner, and each links to a section that exists", async () => {
    // A runner that reads a notation is exported as the cases that the notation stands for.
    const exported = Object.keys(runners).filter((name) => !runners[name].vectors);
    expect(new Set(vectors.map((each) => each.runner))).toEqual(new Set(exported));
    const site = await Site.open(result, address);
    for (const url of new Set(vectors.map((each) => each.url))) {
      const { pathname, hash } = new URL(url);
      expect(site.view(pathname)?.html, url).toContain(hash ? `id="${hash.slice(1)}"` : "<p");
    }
  });

  test("put the legacy rules and the reply rule where the pages say", () => {
    const orderWith = (ruleId) =>
      vectors
        .map(({ input }) => input.rules?.override?.map((rule) => rule.rule_id) ?? [])
        .filter((ids) => ids.includes(ruleId))
        .map((ids) => ids.join(" ").replaceAll(".m.rule.", ""));
    expect(new Set(orderWith(".m.rule.roomnotif"))).toEqual(
      new Set([
        "master suppress_notices invite_for_me member_event is_user_mention contains_display_name is_room_mention roomnotif tombstone reaction room.server_acl suppress_edits",
      ]),
    );
    expect(new Set(orderWith(".m.rule.reply"))).toEqual(
      new Set([
        "master suppress_notices invite_for_me member_event is_user_mention reply is_room_mention tombstone reaction room.server_acl suppress_edits",
      ]),
    );
  });

  test("all pass against specproof run", async () => {
    expect(await conform(...cliCommand, "run")).toMatchObject({
      conforms: true,
      summary: { passed: vectors.length },
    });
  });

  test("catch a deliberately wrong program", async () => {
    const program = join(repository, "test/own-spec/wrong-program.js");
    const { conforms, failed } = await conform(process.execPath, program);
    expect(conforms).toBe(false);
    expect(new Set(failed.map((each) => each.runner))).toEqual(new Set(["push"]));
    expect(failed).toContainEqual(
      expect.objectContaining({
        url: "https://spec.example/push-rules/#kinds-and-priority",
        differences: [{ path: ["ruleId"], expected: "lunch", actual: "soup" }],
      }),
    );
  });

  test("show the differences of matrix-js-sdk that the docs list", async () => {
    const { summary } = await conform(
      process.execPath,
      join(repository, "adapters/matrix-js-sdk.js"),
    );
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
