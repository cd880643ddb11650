import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { formatVectors } from "../../src/conform/vectors.ts";
import { cliCommand, makeFolder, repository, runCli } from "../support/cli.js";
import { describeShared, sharedPath } from "../support/shared.js";

const obedient = [process.execPath, join(repository, "test/conform/obedient-program.js")];

function vector(input, expected = { output: { a: 1 } }) {
  return { name: "case", runner: "r", input, ...expected };
}
const good = vector({ say: { output: { a: 1, more: 2 } } });
const mustFail = (say) => vector({ say }, { error: true });

function conform(vectors, { options = [], command = obedient } = {}) {
  const text = typeof vectors === "string" ? vectors : formatVectors(vectors);
  const cwd = makeFolder({ "v.jsonl": text });
  return runCli(["conform", "v.jsonl", ...options, "--", ...command], { cwd });
}

function reportOf(vectors, { options = [], command } = {}) {
  const { status, stdout } = conform(vectors, { options: [...options, "--format=json"], command });
  const { cases } = JSON.parse(stdout);
  return { status, cases, statuses: cases.map((each) => each.status) };
}

describe("verdicts", () => {
  test("extra keys, rejections and unsupported runners are no failures", () => {
    const cases = [good, mustFail({ error: "no" }), mustFail({ error: "", unsupported: true })];
    expect(reportOf(cases)).toMatchObject({
      status: 0,
      statuses: ["passed", "passed", "unsupported"],
    });
  });

  test("a program that supports nothing does not conform", () => {
    expect(reportOf([mustFail({ error: "unknown runner r" })])).toMatchObject({
      status: 1,
      statuses: ["unsupported"],
    });
  });

  test("each way of being wrong fails", () => {
    const cases = [
      mustFail({ output: {} }),
      mustFail({ error: "no", output: {} }),
      vector({ say: { error: "no" } }),
      vector({ say: { output: {} } }, { output: { a: null } }),
      vector({ say: "Starting up" }),
    ];
    expect(reportOf([...cases, good])).toMatchObject({
      status: 1,
      statuses: [...cases.map(() => "failed"), "passed"],
    });
  });

  test("a failure shows a diff and a link, with no control characters", () => {
    const wrong = {
      ...vector({ say: { output: { a: { b: 2, c: 3 } } } }, { output: { a: { b: 1 } } }),
      name: "Tea\u001b[2J",
      url: "https://example.org/#tea",
      source: { file: "content/tea.md", line: 7 },
    };
    expect(conform([good, wrong]).stdout).toMatchInlineSnapshot(`
      "failed  r  Tea\\u001b[2J
        a > b
          - expected 1
          + received 2
        a > c
          - expected (absent)
          + received 3
        section: https://example.org/#tea
        example: content/tea.md:7
        vector:  v.jsonl:2

      r  1 passed, 1 failed

      2 cases: 1 passed, 1 failed.
      "
    `);
  });

  test("numbers reach the program as they were written", () => {
    const input = '{"do":"echo","n":1.00000000000000000001,"s":"}\\"{"}';
    const output = JSON.stringify({ line: `{"runner":"r","input":${input}}` });
    const line = `{"name":"input","output":${output},"input":${input},"runner":"r"}`;
    expect(reportOf(line).statuses).toEqual(["passed"]);
  });
});

describe.each([
  ["streams", obedient],
  ["buffers", [...obedient, "--buffer"]],
])("a program that %s its output", (_kind, command) => {
  test("has its crash laid on the right case", () => {
    const { cases, statuses } = reportOf([good, good, vector({ do: "crash" }), good], { command });
    expect(statuses).toEqual(["passed", "passed", "crashed", "passed"]);
    expect(cases[2].message).toMatch(/exited with status 3.*out of teapots/s);
  });

  test("has its hang laid on the right case", () => {
    const options = ["--timeout", "2"];
    const { statuses } = reportOf([good, vector({ do: "hang" }), good], { command, options });
    expect(statuses).toEqual(["passed", "timed-out", "passed"]);
  });

  test("does not pass when it crashes only in company", () => {
    const fragile = vector({ ...good.input, do: "crash unless first" });
    const { status, statuses } = reportOf([fragile, fragile], { command });
    expect([status, ...statuses.sort()]).toEqual([1, "crashed", "passed"]);
  });
});

describe("giving up", () => {
  test("on a runner that always crashes leaves the others to run", () => {
    const crashes = Array(11).fill(vector({ do: "crash" }));
    const { statuses } = reportOf([...crashes, { ...good, runner: "other" }]);
    expect(statuses.slice(-3)).toEqual(["crashed", "not-run", "passed"]);
  });

  test("on a program that never answers", () => {
    const hangs = Array(50).fill(vector({ do: "hang" }));
    const { status, stdout } = conform(hangs, { options: ["--timeout", "0.2"] });
    expect(status).toBe(1);
    expect(stdout).toContain("50 cases: 2 timed out, 48 not run.");
  });
});

test.each([
  ["", {}, "v.jsonl holds no vectors."],
  ["\n{", {}, "v.jsonl:2: A vector must be a JSON object"],
  ['{"formatVersion":2}', {}, "format version 2, but this specproof reads version 1"],
  [[vector({}, { output: {} })], {}, 'either an "output" object that is not empty'],
  [[vector({ rules: "default-v1" })], {}, "Cannot read the rules in default-rules-v1.json"],
  [[good], { command: [] }, 'Give the program to test after "--"'],
  [[good], { command: ["./absent"] }, 'Cannot start "./absent"'],
  [[good], { options: ["--timeout", "soon"] }, "--timeout takes a number of seconds"],
])("a wrong call exits 2: %j %j", (vectors, call, message) => {
  expect(conform(vectors, call)).toMatchObject({
    status: 2,
    stderr: expect.stringContaining(message),
  });
});

describeShared("a folder of vectors from other implementations", () => {
  test("passes against specproof run", () => {
    const result = runCli(["conform", sharedPath("vectors"), "--", ...cliCommand, "run"]);
    expect(result.stdout).toContain("1316 cases: 1316 passed.");
    expect(result.status).toBe(0);
  });
});
