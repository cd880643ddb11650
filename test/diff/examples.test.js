import { expect, test } from "vitest";
import { basePreset } from "../../src/check/base-preset.ts";
import { diff } from "../../src/diff/diff.ts";
import { plainText } from "../../src/diff/phrase.ts";
import { checkOut, loadVersion } from "../../src/diff/versions.ts";
import { fence } from "../support/checking.js";
import { changesBetween, object, page, sentence, specFolder, string } from "./support.js";

const withPage = (body) => ({
  "api/note.yaml": object({ text: string }),
  "content/a.md": page(body),
});
const validated = (text) => fence('json {schema="api/note"}', { text });
const weakened = async (before, after) =>
  (await changesBetween(withPage(before), withPage(after), "proofs")).map(sentence);

test.each([
  ["loses its attribute", fence("json", { other: 1 }), "was validated, and is now only parsed"],
  ["is skipped", fence('json {skip="Later."}', { text: "a" }), "was validated, and is now skipped"],
  [
    "becomes text",
    fence("python", 'note = {"text": "a"}'),
    "was validated, and is now not checked",
  ],
])("an example that %s proves less", async (_, after, message) => {
  expect(await weakened(validated("a"), after)).toEqual([`content/a.md:5 ${message}`]);
});

test("an example that is moved, edited, added or removed is not weakened", async () => {
  const plain = fence("json", [1]);
  expect(await weakened(validated("a") + plain, `## Moved\n\n${plain}${validated("a")}`)).toEqual(
    [],
  );
  expect(await weakened(validated("a"), validated("b"))).toEqual([]);
  expect(await weakened(validated("a") + plain, fence("json", [2]))).toEqual([]);
});

test("a claim in reworded prose that is no longer executed is reported", async () => {
  const claim = (words) =>
    `Given the following JSON object:\n\n${fence("json", '{"b": 1, "a": 2}')}${words}\n\n${fence("json", '{"a":2,"b":1}')}`;
  const changes = await weakened(
    claim("The following canonical JSON should be produced:"),
    claim("Here is something else:"),
  );
  expect(changes).toContain("content/a.md:7 was executed, and is now only parsed");
});

test("an example whose run gives another result is named", async () => {
  const folder = specFolder({
    "content/a.md": page(fence('json {run="scale"}', "2") + fence('json {run="scale"}', "0")),
  });
  const load = (factor) => {
    const scale = {
      inputs: { value: { kind: "json", required: true } },
      mainInput: "value",
      outputs: ["value"],
      run: ({ value }) => ({ value: value * factor, explanation: `Times ${factor}.` }),
    };
    const options = { preset: { ...basePreset, runners: { scale } }, root: ".", cache: false };
    return loadVersion(checkOut(folder, options), options);
  };
  const changes = diff(await load(2), await load(3));
  expect(changes.map(({ subject, message }) => `${subject} ${plainText(message)}`)).toEqual([
    "content/a.md:5 now gives value: 6, in place of 4",
  ]);
});

test("a run that loses its output fence proves less", async () => {
  const run = fence('json {run="canonical-json"}', "[1]");
  expect(await weakened(run + fence("json {output=true}", "[1]"), run)).toEqual([
    "content/a.md:5 is still run, but no longer has an output to match",
  ]);
});

test("a claim that follows a change to the user's code is named", async () => {
  const triple = `{ inputs: { n: { kind: "json" } }, mainInput: "n", outputs: ["n"], run: ({ n }) => ({ n: 3 * n }) }`;
  const code = specFolder({ "preset.js": `export default { runners: { scale: ${triple} } };` });
  const options = { preset: `${code}/preset.js`, root: ".", cache: false };
  const load = (claim) => {
    const body = fence('json {run="scale"}', "2") + fence("json {output=true}", claim);
    return loadVersion(checkOut(specFolder({ "content/a.md": page(body) }), options), options);
  };
  const changes = diff(await load("4"), await load("6")).filter(({ area }) => area === "results");
  expect(changes.map(({ message }) => plainText(message))).toEqual([
    'claims another result for the same input, which now gives {"n":6}',
  ]);
});
