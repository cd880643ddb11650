import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { describeShared, sharedPath } from "../support/shared.js";
import { decidingRules, run } from "./support.js";

const read = (...path) => readFileSync(sharedPath(...path), "utf8");

const casesOf = (runner) =>
  read("vectors/rooms", `${runner}.jsonl`).trim().split("\n").map(JSON.parse);

/** The numbers of the innermost items of a room version's list of rules, as they are printed. */
function printedRules(file) {
  const text = read("corpus/matrix-spec-v1.19/content/rooms", file);
  const list = text.slice(text.search(/^1\. +(\{\{.*\s+)?If type is `m\.room\.create`/m));
  const path = [];
  const numbers = [];
  for (const [, indent, number] of list.split(/^\{\{% boxes/m)[0].matchAll(/^( *)(\d+)\. /gm)) {
    path.splice(indent.length / 4, path.length, number);
    // A fifth level only says where an invite's public keys are.
    if (path.length < 5) numbers.push(path.join("."));
  }
  return numbers.filter((number, index) => !numbers[index + 1]?.startsWith(`${number}.`));
}

describeShared("room vectors answered by Synapse", () => {
  test.each([
    ["authorize", 661],
    ["resolve-state", 127],
    ["server-acl", 43],
  ])("%s: all %i pass", (runner, count) => {
    const cases = casesOf(runner);
    expect(cases).toHaveLength(count);
    for (const { name, input, output } of cases) {
      expect.soft(run(runner, input), name).toMatchObject(output);
    }
  });

  test("the deciding rule is the one that each case names", () => {
    for (const { name, input } of casesOf("authorize")) {
      const [, rule] = /\(rule ([\d.]+)\)/.exec(name);
      const { trace, ...output } = run("authorize", input);
      expect.soft([output.rule, trace.at(-1)?.rule], name).toEqual([rule, rule]);
    }
  });

  test.each([
    ["fragments/v1-auth-rules.md", [1, 2]],
    ["fragments/v3-auth-rules.md", [3, 4, 5]],
    ["v6.md", [6]],
    ["v7.md", [7]],
    ["fragments/v8-auth-rules.md", [8, 9]],
    ["v10.md", [10]],
    ["v11.md", [11]],
    ["v12.md", [12]],
  ])("the rules are numbered as in %s", (file, versions) => {
    // Version 12 prints 10.10 twice.
    const printed = printedRules(file).map((number) => (number === "10.10" ? "10.11" : number));
    for (const version of versions) expect(decidingRules(version)).toEqual(printed);
  });

  test("where Synapse departs from the text, the text is followed, unless it is open", () => {
    const cases = JSON.parse(read("vectors/disagreements-rooms-clients.json")).filter(
      ({ runner }) => ["authorize", "resolve-state", "server-acl"].includes(runner),
    );
    const asSynapse = cases.filter(({ runner, input, answers }) => {
      const [[key, answer]] = Object.entries(answers["Synapse 1.160.0"]);
      return String(run(runner, input)[key]) === String(answer);
    });
    expect(asSynapse.map(({ name }) => name.replace(/: \d forks.*/, ""))).toEqual([
      "v12 levels: first, no users",
      "v1 random 3608",
      "v1 random 412",
      "v2 random 921",
      "v8 random 4065",
    ]);
  });
});
