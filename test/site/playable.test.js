import { join } from "node:path";
import { expect, test } from "vitest";
import { matrixPreset } from "../../src/matrix/preset.ts";
import { check } from "../../src/project.ts";
import { Runners } from "../../src/site/playground/browser/runners.ts";
import { findPlayable } from "../../src/site/playground/build/playable.ts";
import { fence } from "../support/checking.js";
import { makeFolder } from "../support/cli.js";

const example = fence('json {run="echo"}', "1") + fence("json {output=true}", { same: 1 });
const echo = (value = "value") =>
  `{ inputs: { value: { kind: "json", required: true } }, mainInput: "value", outputs: ["same"], run: ({ value }) => ({ same: ${value} }) }`;

async function playableWith(preset, files = {}) {
  const root = makeFolder({ "content/_index.md": example, "preset.js": preset ?? "", ...files });
  return findPlayable(
    await check(root, { cache: false, preset: preset && join(root, "preset.js") }),
  );
}

test.each([
  ['import "node:fs";', "value", 'preset.js:1 imports "node:fs", which only Node has'],
  ["process.cwd();", "value", 'preset.js uses "process", which only Node has'],
  ["", 'Buffer.from("a").length', '"echo" uses "Buffer", which only Node has'],
  ['import { check } from "specproof"; export { check };', "value", "cannot be bundled"],
])("a preset with %j %s gets no playground, and is told why", async (head, value, why) => {
  const { playable, notes } = await playableWith(
    `${head}\nexport default { runners: { echo: ${echo(value)} } };`,
  );
  expect(playable).toEqual([]);
  expect(notes).toEqual([expect.stringMatching(/^No playground for "echo": /)]);
  expect(notes[0]).toContain(why);
});

test("a preset that needs Node can name a module that does not", async () => {
  const preset = `import "node:fs"; import pure from "./pure.js";
    export default { ...pure, playground: { code: [{ module: "./pure.js", runners: pure.runners }] } };`;
  const files = { "pure.js": `export default { runners: { echo: ${echo()} } };` };
  expect(await playableWith(preset, files)).toMatchObject({ playable: ["echo"], notes: [] });
});

test("a preset that extends Matrix's has both its runners and Matrix's", async () => {
  const { playable, notes } = await playableWith(`import { matrixPreset } from "specproof";
    import { canonicalJson } from "specproof/reference";
    export default { ...matrixPreset, runners: { ...matrixPreset.runners, echo: ${echo("Number(canonicalJson(value))")} } };`);
  expect(playable).toEqual(expect.arrayContaining(["echo", "push"]));
  expect(notes).toEqual([]);
});

test("a runner that the config declares gets none, and nor do Matrix's unless they are used", async () => {
  const config = "runners:\n  echo: {inputs: {value: json}, outputs: [same]}\n";
  const found = await playableWith(undefined, { "specproof.yaml": config });
  expect(found).toMatchObject({ playable: [], modules: [], notes: [] });
});

test("no key or passphrase that a reader types into a Matrix runner can be shared", () => {
  const playable = Object.keys(matrixPreset.runners);
  const runners = new Runners([matrixPreset], { playable, listed: playable, samples: [] });
  const SECRET = /^(seed|key|file|passphrase|recoveryKey|sessionKey|sharedSecret|verifier)$/;
  const shared = Object.entries(matrixPreset.runners).flatMap(([runner, { inputs }]) => {
    const fields = Object.fromEntries(Object.keys(inputs).map((name) => [name, "typed"]));
    const names = Object.keys(runners.shareable({ runner, fields }).fields);
    return names.map((name) => [runner, name]);
  });
  expect(shared).toContainEqual(["sign-json", "value"]);
  expect(shared.filter(([, name]) => SECRET.test(name))).toEqual([]);
});
