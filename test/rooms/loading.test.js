import { join } from "node:path";
import { build } from "esbuild";
import { expect, test } from "vitest";
import { repository } from "../support/cli.js";

test("the preset reaches the room algorithms only by a dynamic import", async () => {
  const entry = "src/matrix/preset.ts";
  const { metafile } = await build({
    absWorkingDir: repository,
    entryPoints: [join(repository, entry)],
    bundle: true,
    packages: "external",
    platform: "node",
    format: "esm",
    metafile: true,
    write: false,
  });
  const eager = new Set([entry]);
  for (const file of eager) {
    for (const { path, kind, external } of metafile.inputs[file].imports) {
      if (kind === "import-statement" && !external) eager.add(path);
    }
  }
  const isAlgorithm = (path) => path.includes("reference/rooms/");
  expect(Object.keys(metafile.inputs).some(isAlgorithm)).toBe(true);
  expect([...eager].filter(isAlgorithm)).toEqual([]);
});
