import { build } from "esbuild";
import { expect, onTestFinished, test, vi } from "vitest";
import { defineLazyRunner } from "../../src/matrix/runners/fields.ts";
import { runners } from "../../src/matrix/runners/index.ts";
import { checkFiles, fence, statuses } from "../support/checking.js";
import { repository } from "../support/cli.js";

const ON_DEMAND =
  /reference\/(client|encryption|identifiers|rooms)\/|reference\/public|@noble\/ciphers/;

async function importGraph(entry) {
  const options = { absWorkingDir: repository, bundle: true, write: false, metafile: true };
  const { metafile } = await build({
    ...options,
    entryPoints: [entry],
    format: "esm",
    platform: "node",
    packages: "external",
  });
  return metafile.inputs;
}

test("the preset and the playground reach the new algorithms only by a dynamic import", async () => {
  for (const entry of ["src/matrix/preset.ts", "src/matrix/playground/browser.ts"]) {
    const graph = await importGraph(entry);
    const loaded = new Set([entry]);
    for (const path of loaded) {
      const imports = graph[path]?.imports ?? [];
      for (const each of imports) if (each.kind !== "dynamic-import") loaded.add(each.path);
    }
    expect(Object.keys(graph)).toContain("src/matrix/reference/encryption/megolm.ts");
    expect([...loaded].filter((path) => ON_DEMAND.test(path))).toEqual([]);
  }
});

test("a runner says so if it is run before it is loaded", () => {
  const runner = defineLazyRunner({
    inputs: {},
    outputs: [],
    load: async () => ({}),
    run: () => ({}),
  });
  expect(() => runner.run({})).toThrow("load()");
});

test("a check loads only the runners that it runs", async () => {
  const lazy = Object.entries(runners).filter(([, runner]) => runner.load);
  const spies = lazy.map(([name, runner]) => [name, vi.spyOn(runner, "load")]);
  onTestFinished(() => vi.restoreAllMocks());
  const page =
    fence('json {run="redact" roomVersion="11"}', { type: "m.room.message" }) +
    fence('text {run="identity-hash" medium="email" pepper="p"}', "a@example.org");
  expect(statuses(await checkFiles({ "content/page.md": page }))).toEqual(["executed", "executed"]);
  const loaded = spies.filter(([, spy]) => spy.mock.calls.length > 0).map(([name]) => name);
  expect(loaded).toEqual(["identity-hash"]);
});
