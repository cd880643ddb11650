import { readFile, realpath } from "node:fs/promises";
import { join, relative, sep } from "node:path";
import { type BuildFailure, build, type Plugin } from "esbuild";
import { InputError } from "../../source/input-error.ts";
import { packageRoot } from "../../source/package-info.ts";
import type { Bundle } from "../pages/view-model.ts";
import { BROWSER_OPTIONS, packageStandIns } from "./browser-options.ts";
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

/** What decides the content of the bundle. */
export interface BundleNeeds {
  math: boolean;
  /** The modules that hold its runners, or nothing for a site with no playground. */
  playground?: string[];
  /** The preset's style sheets, as absolute paths. */
  styles: string[];
}

/** Gives the site's own code the preset's style sheets and runners. */
function presetFiles({ styles, playground = [] }: BundleNeeds): Plugin {
  const sheets = styles.map((path) => `@import ${JSON.stringify(path)};`);
  const imports = playground.map((path, index) => `import p${index} from ${JSON.stringify(path)};`);
  const list = `export default [${playground.map((_, index) => `p${index}`)}];`;
  return {
    name: "preset-files",
    setup(bundler) {
      bundler.onResolve({ filter: /^specproof:/ }, ({ path }) => ({ path, namespace: "preset" }));
      bundler.onLoad({ filter: /styles$/, namespace: "preset" }, () => ({
        contents: sheets.join("\n"),
        loader: "css",
        resolveDir: packageRoot,
      }));
      bundler.onLoad({ filter: /code$/, namespace: "preset" }, () => ({
        contents: [...imports, list].join("\n"),
        resolveDir: packageRoot,
      }));
    },
  };
}

/** Only a preset's files can be at fault, such as a style sheet that does not exist. */
function asInputError(error: BuildFailure): never {
  const [first] = error.errors ?? [];
  throw first ? new InputError(`The preset's files cannot be bundled: ${first.text}.`) : error;
}

/** The site's scripts, styles and fonts. The playground comes in chunks of its own. */
export async function bundleBrowserCode(needs: BundleNeeds): Promise<BundledFiles> {
  // esbuild gives real paths, and the package's files may be reached through links.
  const folder = await realpath(join(packageRoot, "src/site"));
  const styles = ["styles/site.css", ...(needs.math ? ["styles/math.css"] : [])];
  const { outputFiles } = await build({
    ...BROWSER_OPTIONS,
    absWorkingDir: folder,
    entryPoints: ["browser/main.ts", "browser/theme-start.ts", ...styles],
    outdir: ASSET_FOLDER,
    entryNames: "[name]-[hash]",
    // Apart, because a preset's own file may have the name of an entry point.
    chunkNames: "chunks/[name]-[hash]",
    splitting: true,
    minify: true,
    loader: { ".woff2": "file", ".svg": "file", ".png": "file" },
    plugins: [onlyWoff2, presetFiles(needs), packageStandIns],
    define: { HAS_PLAYGROUND: String(needs.playground !== undefined) },
  }).catch(asInputError);
  const files = new Map(
    outputFiles.map(({ path, contents }) => [
      relative(folder, path).replaceAll(sep, "/"),
      contents,
    ]),
  );
  const named = (name: string) =>
    [...files.keys()].find((path) => path.startsWith(`${ASSET_FOLDER}/${name}-`));
  const bundle = {
    styles: named("site") ?? "",
    mathStyles: named("math"),
    themeScript: named("theme-start") ?? "",
    mainScript: named("main") ?? "",
    bodyFont: named("inter-latin-wght-normal"),
  };
  return { bundle, files };
}
