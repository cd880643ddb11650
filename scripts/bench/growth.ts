/** How a build's output, time and memory grow when its sources grow tenfold. */
import { mkdirSync, readdirSync, statSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";
import { scratchFolder } from "./corpus.ts";
import { manyFolders, manyPages, manySections } from "./growing-specs.ts";
import { measure } from "./measure.ts";

const CLI = fileURLToPath(new URL("../../bin/specproof.js", import.meta.url));
const MOST = 13;
const SHAPES = [
  { name: "sections of one page", make: manySections, count: 500 },
  { name: "pages in one folder", make: manyPages, count: 300 },
  { name: "pages in folders of ten", make: manyFolders, count: 300 },
];

function sizeOf(folder: string): number {
  return readdirSync(folder, { recursive: true, withFileTypes: true })
    .filter((entry) => entry.isFile())
    .reduce((sum, entry) => sum + statSync(join(entry.parentPath, entry.name)).size, 0);
}

async function build(files: Record<string, string>) {
  const [root, out] = [scratchFolder(), scratchFolder()];
  for (const [path, text] of Object.entries(files)) {
    mkdirSync(dirname(join(root, path)), { recursive: true });
    writeFileSync(join(root, path), text);
  }
  const args = [CLI, "build", root, "--out", out, "--no-cache"];
  const { seconds, peakBytes } = await measure({ args });
  return { "output, MB": sizeOf(out) / 1e6, "time, s": seconds, "memory, MB": peakBytes / 1e6 };
}

for (const { name, make, count } of SHAPES) {
  const small = await build(make(count));
  const large = await build(make(count * 10));
  console.log(`${count} and ${count * 10} ${name}`);
  for (const key of Object.keys(small) as (keyof typeof small)[]) {
    const ratio = large[key] / small[key];
    const figures = [small[key], large[key]].map((value) => value.toFixed(1).padStart(9));
    console.log(`  ${key.padEnd(11)}${figures.join("")}  ${ratio.toFixed(1)} times`);
    if (ratio > MOST) process.exitCode = 1;
  }
}
