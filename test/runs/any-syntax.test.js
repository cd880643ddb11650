import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { basePreset } from "../../src/check/base-preset.ts";
import { applyFixes } from "../../src/check/fix.ts";
import { check } from "../../src/project.ts";
import { formatFixes } from "../../src/report/fixes.ts";
import { expectMarked, fence, places, statuses } from "../support/checking.js";
import { makeFolder } from "../support/cli.js";

function runner(kind, answer) {
  const inputs = { given: { kind, required: true }, suffix: { kind: "string", required: false } };
  const run = ({ given, suffix }) => ({ made: answer(given, suffix) });
  return { inputs, mainInput: "given", outputs: ["made"], mainOutput: "made", run };
}

function refuseSecondLine() {
  throw Object.assign(new Error("No."), { line: 2 });
}

const runners = {
  shout: runner("string", (text, suffix = "\n") => text.toUpperCase() + suffix),
  echo: runner("json", (value) => value),
  refuse: runner("string", refuseSecondLine),
};
const options = { preset: { ...basePreset, runners }, cache: false };
const pair = (tag, run, input, output, outputTag = tag) =>
  fence(`${tag} {run="${run}"}`, input) + fence(`${outputTag} {output=true}`, output);
const expectPage = (page) => expectMarked({ "content/page.md": page }, options);

test.each([
  pair("sql", "shout", "select {\n  1", "SELECT {\n  1"),
  pair("text", "shout", "  indented", "  INDENTED"),
  pair("yaml", "echo", "a: [1, 2]", "a:\n  - 1\n  - 2"),
  pair("jsonl", "echo", '{"a": 1}\n{"a": 2}', '{"a": 1}\n{"a": 2}'),
  pair("json", "echo", "[1, 2]", "1\n2", "jsonl"),
  pair("json", "echo", "[1]", "1", "jsonl"),
  pair("json", "echo", "null", "null"),
])("%j is executed", async (page) => {
  expect(statuses(await expectPage(page))).toEqual(["executed", "executed"]);
});

test.each([
  pair("sql", "shout", "select 1", "SELECT «output-mismatch»2"),
  pair("json", "echo", '"a"', "«output-mismatch»  a", "text"),
  pair("json", "echo", '"a"', "a«output-mismatch» ", "text"),
  pair("yaml", "echo", "a: 1", "a: «output-mismatch»2"),
  pair("jsonl", "echo", '{"a": 1}\n{"a": 2}', '{"a": 1}\n{"a": «output-mismatch»1}'),
  `${fence('jsonl {run="echo"}', "1\n2")}«output-mismatch»${fence("jsonl {output=true}", "1")}`,
  `${fence('json {run="echo"}', "{}")}«output-mismatch»${fence("json {output=true}", "{}\n{}")}`,
  `${fence('json {run="echo"}', "1")}«output-mismatch»${fence("text {output=true}", "one")}`,
  fence('text {run="refuse"}', "fine\n  «run-rejected»wrong"),
])("%j fails at the place to edit", async (page) => {
  await expectPage(page);
});

test("a named text is a string input", async () => {
  const page =
    fence('text {id="end"}', "!?") +
    fence('text {run="shout" suffix="@end"}', "a") +
    fence("text {output=true}", "A!?");
  expect(statuses(await expectPage(page))).toEqual(["executed", "executed", "executed"]);
});

test.each([
  [pair("text", "shout", "a\nb", "c"), "A\nB"],
  [pair("text", "shout", "a", "  A "), "A"],
  [pair("yaml", "echo", "a: x y", "a: z # Kept."), 'a: "x y" # Kept.'],
  [pair("yaml", "echo", "a: [1, 2]", "a:\n  - 1"), "a:\n  - 1\n  - 2"],
  [pair("jsonl", "echo", '{"a": 1}\n{"a": [2]}', '{"a": 1}\n{"a": 1}'), '{"a": 1}\n{"a": [2]}'],
])("--fix mends %j in its own syntax, and says from what to what", async (page, mended) => {
  const root = makeFolder({ "content/_index.md": page });
  const [edits] = applyFixes(root, (await check(root, options)).fixes);
  expect(formatFixes(edits)).toMatch(/_index\.md:\d+: changed a claim\n +from \S.*\n +to +\S/);
  expect(readFileSync(join(root, "content/_index.md"), "utf8")).toContain(
    `true}\n${mended}\n\`\`\``,
  );
  expect(places(await check(root, options))).toEqual([]);
});

test.each([
  ["", "json", '{"b": 2}', true],
  ["That gives:\n\n", "text", "anything", true],
  ["Some words.\n\nMore words.\n\n", "json", '{"a": 2}', true],
  ["A client sends something else:\n\n", "json", '{"b": 2}', false],
  ["", 'json {id="other"}', '{"a": 1}', false],
  ["## Next\n\n", "json", '{"a": 1}', false],
])(
  "after a run and %j, a fence %s of %s is a forgotten output: %s",
  async (prose, tag, body, is) => {
    await expectPage(
      fence('json {run="echo"}', { a: 1 }) +
        prose +
        (is ? "«unchecked-output»" : "") +
        fence(tag, body),
    );
  },
);
