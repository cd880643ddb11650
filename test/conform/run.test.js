import { spawn } from "node:child_process";
import { once } from "node:events";
import { expect, test } from "vitest";
import { cliCommand, runCli } from "../support/cli.js";

function answersTo(input) {
  const { status, stdout, stderr } = runCli(["run"], { input });
  expect({ status, stderr }).toEqual({ status: 0, stderr: "" });
  return stdout
    .trim()
    .split("\n")
    .map((line) => JSON.parse(line));
}

const request = (text) => JSON.stringify({ runner: "canonical-json", input: { text } });

test("answers each line in order, bad ones included", () => {
  const lines = [
    `\ufeff${request("[ 1 ]")}\r`,
    "",
    "not JSON",
    '{"runner": "push"}',
    '{"runner": "psuh", "input": {}}',
    '{"runner": "constructor", "input": {}}',
    request('"a\u2028b"'),
  ];
  expect(answersTo(lines.join("\n"))).toEqual([
    { output: { text: "[1]" } },
    { error: expect.stringContaining("one line of JSON") },
    { error: '"input" must be an object.' },
    { error: 'Unknown runner "psuh". Did you mean "push"?', unsupported: true },
    { error: 'Unknown runner "constructor".', unsupported: true },
    { output: { text: '"a\u2028b"' } },
  ]);
});

test("carries on after a line that is not UTF-8 or is too long", () => {
  const lines = `\xff\n${"x".repeat(17 * 2 ** 20)}\n${request("1")}\n`;
  expect(answersTo(Buffer.from(lines, "latin1"))).toEqual([
    { error: "The line is not UTF-8." },
    { error: "The line is longer than 16 MiB." },
    { output: { text: "1" } },
  ]);
});

test("rounds no number into an answer", () => {
  const redact = (member) =>
    `{"runner":"redact","input":{"roomVersion":"11","event":{"type":"t",${member}}}}`;
  const members = ['"depth":1.00000000000000000001', '"depth":9007199254740993', '"x":1e400'];
  expect(answersTo(members.map(redact).join("\n"))).toMatchObject([
    { error: "The number 1.00000000000000000001 cannot be read without rounding it." },
    { error: "The number 9007199254740993 cannot be read without rounding it." },
    { output: { event: { type: "t" } } },
  ]);
});

test("answers before its input ends", async () => {
  const [program, ...args] = cliCommand;
  const child = spawn(program, [...args, "run"]);
  child.stdin.write(`${request("{ }")}\n`);
  const [chunk] = await once(child.stdout, "data");
  child.stdin.end();
  expect(String(chunk)).toBe('{"output":{"text":"{}"}}\n');
  expect(await once(child, "exit")).toEqual([0, null]);
});
