import { readdirSync, readFileSync, renameSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { Checker, check } from "../../src/project.ts";
import { jsonReport } from "../../src/report/json.ts";
import { fence, USER_SCHEMA } from "../support/checking.js";
import { makeFolder, runCli, writeFiles } from "../support/cli.js";

const sign = (seed) =>
  fence(`json {run="sign-json" entity="a" keyId="ed25519:1" seed="${seed.repeat(43)}"}`, {}) +
  fence("json {output=true}", { signature: "x" });
const FILES = {
  "content/page.md": '{{% include path="parts/part" %}}\n\n[Down](#part) ![Plan](/plan.png)',
  "content/parts/index.md": "---\nheadless: true\n---\n",
  "content/parts/part.md": `## Part\n\n${fence('json {schema="api/staff"}', { name: "A", age: 1 })}${sign("A")}`,
  "api/staff.yaml": "allOf: [{$ref: user.yaml}]\nexample: {$ref: examples/staff.json}",
  "api/examples/staff.json": '{"name": "B"}',
  "api/user.yaml": USER_SCHEMA,
  "static/plan.png": "",
};

const CHANGES = [
  (root) => writeFiles(root, { "api/user.yaml": USER_SCHEMA.replace("integer", "boolean") }),
  (root) => writeFiles(root, { "api/examples/staff.json": '{"name": 111}' }),
  (root) =>
    writeFiles(root, {
      "content/parts/part.md": FILES["content/parts/part.md"]
        .replace("Part", "Trap")
        .replace(sign("A"), sign("Q")),
    }),
  (root) => writeFiles(root, { "specproof.yaml": "severity: {wrong-type: warning}" }),
  (root) =>
    renameSync(join(root, "api/examples/staff.json"), join(root, "api/examples/staff.yaml")),
  (root) => rmSync(join(root, "static/plan.png")),
  (root) => renameSync(join(root, "api/user.yaml"), join(root, "api/person.yaml")),
  (root) => rmSync(join(root, "content/parts/part.md")),
];

test("after any edit, rename or deletion, a cached run equals a cold one", async () => {
  const root = makeFolder(FILES);
  const longLived = new Checker(root, { cache: false });
  const reports = new Set();
  for (const change of [() => {}, ...CHANGES]) {
    change(root);
    const cold = jsonReport(await check(root, { cache: false }));
    expect(JSON.parse(runCli(["check", root, "--format", "json"]).stdout)).toEqual(cold);
    expect(jsonReport(await longLived.check())).toEqual(cold);
    reports.add(JSON.stringify(cold));
  }
  expect(reports.size).toBe(CHANGES.length + 1);
});

test("a corrupt or unwritable cache is ignored, and --no-cache writes none", () => {
  const root = makeFolder(FILES);
  const cache = makeFolder();
  const run = (folder, ...flags) => {
    const { status, stdout, stderr } = runCli(["check", root, ...flags], {
      env: { SPECPROOF_CACHE_DIR: folder },
    });
    return { status, stdout, stderr };
  };
  const cold = run(cache, "--no-cache");
  expect(readdirSync(cache)).toEqual([]);
  expect(run(cache)).toEqual(cold);
  const file = join(cache, readdirSync(cache)[0]);
  for (const damage of [
    (text) => text.replaceAll("integer", "boolean"),
    (text) => text.slice(0, 500),
    () => "\0",
  ]) {
    writeFileSync(file, damage(readFileSync(file, "utf8")));
    expect(run(cache)).toEqual(cold);
  }
  expect(run(join(file, "below-a-file"))).toEqual(cold);
});
