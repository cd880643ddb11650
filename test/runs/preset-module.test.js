import { spawnSync } from "node:child_process";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { loadPreset, sourcesOfPreset } from "../../src/preset-module/load.ts";
import { checkFiles, expectMarked, fence, places, statuses } from "../support/checking.js";
import { cliCommand, makeFolder } from "../support/cli.js";

const moduleOf = (name, text, others) => join(makeFolder({ [name]: text, ...others }), name);
const runner = (run, more = "") =>
  `{ inputs: { list: { kind: "json", required: true } }, mainInput: "list", outputs: ["sorted"], ${more} run: ${run} }`;
const SORT = runner("({ list }) => ({ sorted: list.sort() })");
const PAGE = fence('json {run="sort"}', "[2, 1]") + fence("json {output=true}", { sorted: [1, 2] });

test.each([
  ["preset.js", `export default { runners: { sort: ${SORT} } };`],
  ["preset.cjs", `module.exports = { runners: { sort: ${SORT} } };`],
  [
    "preset.ts",
    `import { basePreset, type Preset } from "specproof";
     import { sort } from "./sort.ts";
     enum Names { Sort = "sort" }
     export default { ...basePreset, runners: { [Names.Sort]: await sort } } satisfies Preset;`,
  ],
])("%s is loaded, and cannot change an example's input", async (name, text) => {
  const preset = moduleOf(name, text, { "sort.ts": `export const sort: object = ${SORT};` });
  const result = await expectMarked({ "content/page.md": PAGE }, { preset });
  expect(statuses(result)).toEqual(["executed", "executed"]);
  expect([...result.examples.values()][0].runs[0].input).toEqual({ list: [2, 1] });
});

test.each([
  ["export const mine = {};", 'no default export. Add "export default mine"'],
  ["export default () => ({});", "The default export is a function, but must be an object."],
  [
    "export default { runner: {} };",
    '"runner" is not a key that specproof reads. Did you mean "runners"?',
  ],
  [
    `export default { runners: { a: ${runner("1")} } };`,
    '"runners.a.run" is a number, but must be a function.',
  ],
  [
    `export default { runners: { a: { ...${SORT}, mainInput: "lst" } } };`,
    '"runners.a.mainInput" is "lst", but must be "list".',
  ],
  [
    `export default { runners: { a: { ...${SORT}, mainOutput: "sortd" } } };`,
    '"runners.a.mainOutput" is "sortd", but must be "sorted".',
  ],
  ["", "no default export"],
  ["export default { formats: { id: { noun: 'an ID' } } };", '"formats.id.check" is missing'],
  ["\nexport default {;", "preset.js:2: The preset cannot be loaded."],
  ["\n\nthrow new Error('No key.');", "preset.js:3: The preset cannot be loaded. No key."],
  ["import 'absent'; export default {};", "Cannot find module 'absent'"],
])("%j is refused", async (text, message) => {
  await expect(loadPreset(moduleOf("preset.js", text))).rejects.toThrow(message);
});

test("a module is loaded again when a file that it imports changes", async () => {
  const text = 'import { sort } from "./sort.ts"; export default { runners: { sort } };';
  const module = moduleOf("preset.ts", text, { "sort.ts": `export const sort = ${SORT};` });
  const imported = join(module, "../sort.ts");
  const first = await loadPreset(module);
  expect(sourcesOfPreset(module)).toEqual([module, imported]);
  expect(await loadPreset(module)).toBe(first);
  writeFileSync(imported, `export const sort = ${runner("() => ({ sorted: 0 })")};`);
  expect((await loadPreset(module)).runners.sort.run({})).toEqual({ sorted: 0 });
});

test.each([
  ["process.exit(0);", 2],
  ["setInterval(() => {}, 1000);", 0],
])("after a module's %s the command ends with status %i", (statement, status) => {
  const root = makeFolder({ "README.md": "# A\n", "preset.js": `${statement} export default {};` });
  const [program, ...args] = [...cliCommand, "check", "--preset", "preset.js"];
  expect(spawnSync(program, args, { cwd: root, timeout: 30_000 }).status).toBe(status);
});

test("a name that is neither built in nor a module is refused", async () => {
  await expect(loadPreset("matirx")).rejects.toThrow('Did you mean "matrix"?');
  await expect(loadPreset("absent.ts")).rejects.toThrow("it does not exist");
});

test.each([
  ["\nconventions() { throw new Error('No cue.'); }", 'preset.js:2: "conventions" failed. No cue.'],
  ["conventions: () => ({ rules: [1] })", '"conventions().rules.0" is a number'],
  ["layout: () => ({})", '"layout().dataPrefix" is missing'],
  [
    `runners: { sort: { ...${SORT}, load: () => Promise.reject(new Error("No code.")) } }`,
    '"runners.sort.load" failed. No code.',
  ],
])("a fault in the hook %j is reported with its key", async (member, message) => {
  const preset = moduleOf("preset.js", `export default { ${member} };`);
  await expect(checkFiles({ "content/page.md": PAGE }, { preset })).rejects.toThrow(message);
});

test("a runner's only output may be claimed alone, as a declared runner's may", async () => {
  const preset = moduleOf("preset.js", `export default { runners: { sort: ${SORT} } };`);
  const page = fence('json {run="sort"}', "[2, 1]") + fence("json {output=true}", "[1, 2]");
  await expectMarked({ "content/page.md": page }, { preset });
});

test.each([
  "async () => ({ sorted: [] })",
  "() => {}",
  "() => [1, 2]",
  "() => ({ sorted: [1n] })",
  "() => ({ sorted: new Set() })",
  "({ list }) => ({ sorted: Object.assign(list, [list]) })",
])("the answer of %s proves nothing", async (run) => {
  const preset = moduleOf("preset.js", `export default { runners: { sort: ${runner(run)} } };`);
  await expectMarked({ "content/page.md": `«reference-failed»${PAGE}` }, { preset });
});

const BOOKING = {
  "api/booking.yaml": "type: object\nproperties:\n  user_id: {type: string}",
  "content/page.md": fence('json {schema="api/booking"}', { user_id: "42" }),
};
const MATRIX_PAGE = { "content/sync.md": "Call `/_matrix/client/v3/sync` for `m.room.message`." };
const LONG_PAGE = { "content/long.md": "Rooms are cleaned each day.\n\n".repeat(1000) };

test.each([
  ["no sign", {}, undefined, false],
  ["the flag", {}, "matrix", true],
  ["the config", { "specproof.yaml": "preset: matrix" }, undefined, true],
  ["the flag over the config", { "specproof.yaml": "preset: matrix" }, "plain", false],
  ["signs", MATRIX_PAGE, undefined, true],
  [
    "the config over signs",
    { ...MATRIX_PAGE, "specproof.yaml": "preset: plain" },
    undefined,
    false,
  ],
  ["a mention in passing", { ...MATRIX_PAGE, ...LONG_PAGE }, undefined, false],
  [
    "a Matrix format",
    { ...LONG_PAGE, "api/id.yaml": "type: string\nformat: mx-user-id" },
    undefined,
    true,
  ],
])("whether Matrix's grammars apply follows %s", async (_, files, preset, applies) => {
  const result = await checkFiles({ ...BOOKING, ...files }, { preset });
  expect(places(result)).toEqual(applies ? ["content/page.md:3:14 bad-identifier"] : []);
});

test("a built-in runner needs no sign of Matrix, but the plain preset has none", async () => {
  const files = { "content/page.md": fence('json {run="canonical-json"}', "{}") };
  expect(statuses(await checkFiles(files))).toEqual(["executed"]);
  expect(places(await checkFiles(files, { preset: "plain" }))).toEqual([
    "content/page.md:1:10 unknown-runner",
  ]);
});
