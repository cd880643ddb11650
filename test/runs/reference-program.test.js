import { spawn } from "node:child_process";
import { appendFileSync, existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { vectorsOf } from "../../src/check/generated-files.ts";
import { splitCommand } from "../../src/conform/command-words.ts";
import { formatVectors } from "../../src/conform/vectors.ts";
import { Checker } from "../../src/project.ts";
import { formatText } from "../../src/report/text.ts";
import { checkFiles, expectMarked, fence, places, statuses } from "../support/checking.js";
import { cliCommand, makeFolder, repository, writeFiles } from "../support/cli.js";

const PROGRAM = join(repository, "test/runs/moody-program.js");
const CONFIG = {
  "specproof.yaml": "runners:\n  double: {inputs: {value: json}, outputs: [twice]}\n",
};

const claim = (value, twice) =>
  fence('json {run="double"}', JSON.stringify(value)) + fence("json {output=true}", String(twice));

function moody() {
  const log = join(makeFolder(), "processes");
  return {
    reference: [process.execPath, PROGRAM, log].map((word) => `'${word}'`).join(" "),
    processes: () => (existsSync(log) ? readFileSync(log, "utf8").trim().split("\n") : []),
  };
}

/** A process that has ended may still be listed, until its parent collects it. */
function isRunning(pid) {
  const stat = `/proc/${pid}/stat`;
  return existsSync(stat) && !/\) [ZX] /.test(readFileSync(stat, "utf8"));
}

test("one process answers pairs, refusals and tables", async () => {
  const { reference, processes } = moody();
  const rows = Array.from({ length: 500 }, (_, n) => ({ name: `${n}`, value: n, output: 2 * n }));
  const page =
    claim(2, 4) +
    fence('json {run="double" fails="run-rejected"}', '"refuse"') +
    fence('json {run="double" cases=true}', rows);
  const result = await expectMarked({ ...CONFIG, "content/page.md": page }, { reference });
  expect(statuses(result)).toEqual(Array(4).fill("executed"));
  expect(processes()).toHaveLength(1);
});

test("a wrong claim fails at its line, and can be fixed", async () => {
  const files = { ...CONFIG, "content/page.md": claim(2, "«output-mismatch»5") };
  const { fixes } = await expectMarked(files, { reference: moody().reference });
  expect(fixes.map(({ text }) => text)).toEqual(["4"]);
});

test.each([
  ["crash", /exited with status 3.*out of cheese/s],
  ["hang", /no answer within 3 s/],
  ["chatter", /neither .*: Doubling now/],
  ["stutter", /more lines than it was asked for/],
  ["misname", /an output with no "twice": .*"double".*doubled/s],
  ["burrow", /over 1024 levels deep/],
  ["shrug", /does not support/],
])("a program that would %s fails that example alone", async (mood, message) => {
  const { reference, processes } = moody();
  const victim = fence('json {run="double" fails=true}', `"${mood}"`);
  const page = `${claim(1, 2)}«reference-failed»${victim}${claim(3, 6)}`;
  const options = { reference, referenceTimeout: mood === "hang" ? 3 : 30 };
  const result = await expectMarked({ ...CONFIG, "content/page.md": page }, options);
  expect(statuses(result)).toEqual(["executed", "executed", "failed", "executed", "executed"]);
  expect(result.diagnostics[0].message).toMatch(message);
  await expect.poll(() => processes().filter(isRunning)).toEqual([]);
});

test.each([3, 1000])("a request that is passed over shifts none of %i answers", async (count) => {
  const rows = Array.from({ length: count }, (_, n) => ({ name: `${n}`, value: n, output: 2 * n }));
  const victim = fence('json {run="double"}', '"ignore"');
  const page = `${claim(1, 2)}«reference-failed»${victim}${fence('json {run="double" cases=true}', rows)}`;
  const options = { reference: moody().reference, referenceTimeout: 2 };
  const result = await expectMarked({ ...CONFIG, "content/page.md": page }, options);
  expect(formatText(result, { colour: false })).toContain("error ends:\n  > too hard\n");
});

test("a program and its children end when specproof is killed", async () => {
  const { reference, processes } = moody();
  const root = makeFolder({ ...CONFIG, "README.md": claim("hang", 0) });
  const [program, ...args] = [...cliCommand, "check", root, "--reference", reference];
  const specproof = spawn(program, args);
  await expect.poll(processes, { timeout: 30_000 }).toHaveLength(2);
  specproof.kill("SIGKILL");
  await expect.poll(() => processes().filter(isRunning), { timeout: 10_000 }).toEqual([]);
});

test("without a program nothing is executed, and one warning says so", async () => {
  const page =
    fence('json {«not-executed»run="double" schema="api/number"}', "2") +
    fence("json {output=true}", "5") +
    fence('json {run="double" fails="run-rejected"}', '"refuse"');
  const files = { ...CONFIG, "content/page.md": page, "api/number.yaml": "type: number" };
  const result = await expectMarked(files);
  expect(statuses(result)).toEqual(["validated", "parsed", "parsed"]);
  expect(result.diagnostics[0]).toMatchObject({
    severity: "warning",
    hint: expect.stringContaining("--reference"),
  });
});

test("a program with no runner to answer is not ignored in silence", async () => {
  const result = await checkFiles({}, { reference: "unused" });
  expect(places(result)).toEqual(["specproof.yaml:1:1 not-executed"]);
});

test("a program that cannot start is a wrong call", async () => {
  const checking = checkFiles(
    { ...CONFIG, "content/page.md": claim(1, 2) },
    { reference: "./no-such" },
  );
  await expect(checking).rejects.toThrow('Cannot start "./no-such": it does not exist.');
});

test("a checker asks again only when the program or an input has changed", async () => {
  const root = makeFolder({ ...CONFIG, "content/_index.md": claim(1, 2) });
  const program = join(root, "program.mjs");
  const log = join(makeFolder(), "log");
  // Named in the command, the log would count as a part of the program.
  writeFiles(root, {
    "program.mjs": readFileSync(PROGRAM, "utf8").replace(
      "process.argv.slice(2)",
      JSON.stringify([log]),
    ),
  });
  const checker = new Checker(root, {
    cache: false,
    reference: `'${process.execPath}' '${program}'`,
  });
  const starts = async () => {
    expect(places(await checker.check())).toEqual([]);
    return readFileSync(log, "utf8").trim().split("\n").length;
  };
  expect(checker.watchedFiles()).toContain(program);
  expect(await starts()).toBe(1);
  appendFileSync(join(root, "content/_index.md"), "More prose.\n");
  expect(await starts()).toBe(1);
  appendFileSync(program, "// Edited.\n");
  expect(await starts()).toBe(2);
});

test.each([
  ["runners:\n  a: {inputs: {x: «bad-config»jsn}, outputs: [y]}"],
  ["runners:\n  a: {inputs: {x: json}, mainInput: «bad-config»z, outputs: [y]}"],
  ["runners:\n  a: {inputs: {x: json, «bad-config»schema: json}, outputs: [y]}"],
  ["preset: «bad-config»./preset.js"],
])("the config %j is refused", async (config) => {
  await expectMarked({ "specproof.yaml": config });
});

test("a command is split like a shell's, with nothing expanded", () => {
  expect(splitCommand(String.raw`py "my file.py" '$HOME' a\ b C:\bin\x.cmd --k="v w" ''`)).toEqual([
    "py",
    "my file.py",
    "$HOME",
    "a b",
    String.raw`C:\bin\x.cmd`,
    "--k=v w",
    "",
  ]);
  expect(() => splitCommand("py 'open")).toThrow("never closed");
  expect(() => splitCommand("make && ./ref")).toThrow("no shell");
});

test("a 64-bit ID reaches the program whole, and a claim must match its every digit", async () => {
  const echo = `python3 -c 'import json, sys; [print(json.dumps({"output": {"twice": json.loads(line)["input"]["value"]}}), flush=True) for line in sys.stdin]'`;
  const pair = (input, output) =>
    fence('json {run="double"}', input) + fence("json {output=true}", output);
  const page =
    pair('{"id": 9007199254740993}', '{"id": 9007199254740993}') +
    pair("9007199254740993", "«output-mismatch»9007199254740992") +
    fence(
      'json {run="double" cases=true}',
      '[{"name": "a", "value": 9007199254740993, "output": «output-mismatch»9007199254740992}]',
    );
  const result = await expectMarked({ ...CONFIG, "content/page.md": page }, { reference: echo });
  const [vector] = formatVectors(vectorsOf(result, { base: "/" })).split("\n");
  expect(vector.match(/9007199254740993/g)).toHaveLength(2);
});
