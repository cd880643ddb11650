import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { check as checkRoot } from "../../src/project.ts";
import { jsonReport } from "../../src/report/json.ts";
import { makeFolder, repository } from "../support/cli.js";

const guide = readFileSync(join(repository, "docs/authoring.md"), "utf8");

/** The reader's files after each of the guide's `file=` fences has been added. */
const steps = [];
for (const [, , path, text] of guide.matchAll(/^(`{3,})\w+ file=(\S+)\n(.*?)^\1$/gms)) {
  const files = steps.at(-1) ?? {};
  steps.push({ ...files, [path]: files[path] ? `${files[path]}\n${text}` : text });
}
const finished = steps.at(-1);

async function check(files) {
  return jsonReport(await checkRoot(makeFolder(files), { cache: false }));
}

test("each step of the guide checks cleanly", async () => {
  expect(steps).toHaveLength(6);
  for (const files of steps) expect((await check(files)).diagnostics).toEqual([]);
});

test("the finished module is proved as the guide says", async () => {
  const fences = (await check(finished)).examples.filter(({ file }) => file.endsWith(".md"));
  const expected = [...Array(2).fill("validated"), ...Array(6).fill("executed")];
  expect(fences.map(({ status }) => status)).toEqual(expected);
});

test("the slip that the guide suggests fails the check", async () => {
  const page = finished["content/urgency.md"].replaceAll("\\\\.", ".");
  const { diagnostics } = await check({ ...finished, "content/urgency.md": page });
  const outputLine = page.split("\n").findIndex((line) => line.includes('"ruleId": "urgent"')) + 1;
  expect(diagnostics).toContainEqual(
    expect.objectContaining({ severity: "error", line: outputLine }),
  );
});
