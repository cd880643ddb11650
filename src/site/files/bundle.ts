import { readFile } from "node:fs/promises";
import { basename, join, relative, sep } from "node:path";
import { build, type Plugin } from "esbuild";
import { packageRoot } from "../../source/package-info.ts";
import type { Bundle } from "../pages/view-model.ts";
import type { SitePreset } from "../preset.ts";
import { ASSET_FOLDER } from "./example-data.ts";

export interface BundledFiles {
  bundle: Bundle;
  files: Map<string, Uint8Array>;
}

/** KaTeX offers each font in three formats, and every browser in use reads the first. */
const onlyWoff2: Plugin = {
  name: "only-woff2",
  setup(bundler) {
    bundler.onLoad({ filter: /katex\.min\.css$/ }, async ({ path }) => {
      const css = await readFile(path, "utf8");
      const contents = css.replace(/,url\([^)]*\.(woff|ttf)\) format\([^)]*\)/g, "");
      return { contents, loader: "css" };
    });
  },
};

/** Gives the site's own code the preset's style sheets and playground. */
function presetFiles({ styles = [], playground }: SitePreset): Plugin {
  return {
    name: "preset-files",
    setup(bundler) {
      bundler.onResolve({ filter: /^specproof:/ }, ({ path }) =>
        path === "specproof:playground" && playground
          ? { path: playground.module }
          : { path, namespace: "preset" },
      );
      bundler.onLoad({ filter: /styles$/, namespace: "preset" }, () => ({
        contents: styles.map((path) => `@import ${JSON.stringify(path)};`).join("\n"),
        loader: "css",
        resolveDir: packageRoot,
      }));
      bundler.onLoad({ filter: /playground$/, namespace: "preset" }, () => ({ contents: "" }));
    },
  };
}

/** The site's scripts, styles and fonts. The playground is a chunk of its own. */
export async function bundleBrowserCode(needs: {
  math: boolean;
  playground: boolean;
  preset: SitePreset;
}): Promise<BundledFiles> {
  const folder = join(packageRoot, "src/site");
  const styles = ["styles/site.css", ...(needs.math ? ["styles/math.css"] : [])];
  const { outputFiles } = await build({
    absWorkingDir: folder,
    entryPoints: ["browser/main.ts", "browser/theme-start.ts", ...styles],
    outdir: ASSET_FOLDER,
    entryNames: "[name]-[hash]",
    write: false,
    bundle: true,
    splitting: true,
    minify: true,
    format: "esm",
    target: ["chrome123", "firefox125", "safari17.5"],
    loader: { ".woff2": "file" },
    plugins: [onlyWoff2, presetFiles(needs.preset)],
    define: { HAS_PLAYGROUND: String(needs.playground) },
    // Not the settings of whichever project this package is installed in.
    tsconfigRaw: {},
    logLevel: "silent",
  });
  const files = new Map(
    outputFiles.map(({ path, contents }) => [
      relative(folder, path).replaceAll(sep, "/"),
      contents,
    ]),
  );
  const named = (name: string) =>
    [...files.keys()].find((path) => basename(path).startsWith(`${name}-`));
  const bundle = {
    styles: named("site") ?? "",
    mathStyles: named("math"),
    themeScript: named("theme-start") ?? "",
    mainScript: named("main") ?? "",
    bodyFont: named("inter-latin-wght-normal"),
  };
  return { bundle, files };
}
