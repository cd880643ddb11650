/** Writes dist/. Node strips no types under node_modules, and one bundle starts far sooner than hundreds of modules. */
import { execFileSync } from "node:child_process";
import { existsSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";
import { build, type Metafile } from "esbuild";
import { configSchema } from "../src/spec/config-schema.ts";
import { compileFrame } from "./compile-frame.ts";

/** These find files of their own at run time, or are too large to be worth bundling. */
const EXTERNAL = [
  "astro",
  "shiki",
  "@shikijs/*",
  "katex",
  "pagefind",
  "esbuild",

  "jiti",
  "vscode-languageserver",
  "cross-spawn",
];

/** The licences of the packages that are bundled, which must travel with their code. */
function thirdPartyNotices(metafile: Metafile): string {
  const folders = Object.keys(metafile.inputs).flatMap(
    (path) => /^.*node_modules\/(@[^/]+\/)?[^/]+/.exec(path)?.[0] ?? [],
  );
  const notices = [...new Set(folders)].sort().map((folder) => {
    const { name, version, license } = JSON.parse(
      readFileSync(join(folder, "package.json"), "utf8"),
    );
    const file = readdirSync(folder).find((entry) => /^licen[cs]e/i.test(entry));
    return `${name} ${version} (${license})\n\n${file ? readFileSync(join(folder, file), "utf8") : ""}`;
  });
  return notices.join("\n\n");
}

const withTypes = !process.argv.includes("--no-types");
const stale = existsSync("dist") ? readdirSync("dist") : [];
for (const name of stale.filter((each) => withTypes || each !== "types")) {
  rmSync(join("dist", name), { recursive: true });
}

const { metafile } = await build({
  entryPoints: {
    cli: "src/cli/main.ts",
    "cache-folder": "src/source/cache-folder.ts",
    index: "src/index.ts",
    astro: "src/site/integration.ts",
    reference: "src/matrix/reference/public.ts",
    "parse-worker": "src/source/markdown/parse-worker.ts",
  },
  outdir: "dist",
  bundle: true,
  splitting: true,
  format: "esm",
  platform: "node",
  target: "node20",
  external: EXTERNAL,
  metafile: true,
});

Object.assign(metafile.inputs, (await compileFrame()).inputs);

writeFileSync("dist/THIRD-PARTY-NOTICES.txt", thirdPartyNotices(metafile));
writeFileSync("config.schema.json", `${JSON.stringify(configSchema, null, 2)}\n`);

if (withTypes) {
  const compiler = createRequire(import.meta.url).resolve("typescript/bin/tsc");
  execFileSync(process.execPath, [compiler, "--project", "tsconfig.types.json"], {
    stdio: "inherit",
  });
}
