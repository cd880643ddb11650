import { beforeAll, expect, test } from "vitest";
import { vectorsOf } from "../../src/check/generated-files.ts";
import { check } from "../../src/index.ts";
import { repository } from "../support/cli.js";
import { decidingRules, run } from "./support.js";

let result;
let runs;

beforeAll(async () => {
  result = await check(repository);
  runs = [...result.examples.values()].flatMap((example) => example.runs);
});

test("every authorisation rule of version 12 decides an example", () => {
  const deciding = runs
    .filter(({ input, passed }) => passed && input.roomVersion === "12")
    .flatMap(({ output }) => [output?.rule, ...Object.values(output?.rejected ?? {})]);
  expect(decidingRules(12).filter((rule) => !deciding.includes(rule))).toEqual([]);
});

test("some history ends differently in v2 and v2.1", () => {
  const histories = runs.filter(({ runner }) => runner === "room-history");
  const differs = ({ input, output }) =>
    input.roomVersion === "12" &&
    output.won.length > 0 &&
    String(run("room-history", { ...input, roomVersion: "11" }).won) !== String(output.won);
  expect(histories.filter(differs).length).toBeGreaterThanOrEqual(2);
});

test("the vectors hold whole events, each case once, and no notation", () => {
  const vectors = vectorsOf(result, { base: "/" }).filter(({ url }) => url.startsWith("/rooms/"));
  const runners = new Set(vectors.map(({ runner }) => runner));
  expect(runners).toEqual(new Set(["authorize", "resolve-state", "server-acl"]));
  expect(new Set(vectors.map(({ input }) => JSON.stringify(input))).size).toBeGreaterThan(100);
  for (const { name, runner, input, output } of vectors) {
    expect(run(runner, input), name).toMatchObject(output);
    for (const event of input.events ?? (input.event ? [input.event, ...input.state] : [])) {
      expect(Object.keys(event), name).toEqual(
        expect.arrayContaining(["auth_events", "prev_events", "depth", "hashes"]),
      );
    }
  }
  const joins = vectors.filter(({ name }) => /Two topics \/ (bob joins|merge)/.test(name));
  expect(joins.map(({ runner }) => runner)).toEqual(["resolve-state"]);
});
