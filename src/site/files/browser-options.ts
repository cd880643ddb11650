/** How code is bundled for a browser, both the site's own and a preset's. */
import { join } from "node:path";
import type { BuildOptions, Plugin } from "esbuild";
import { packageRoot } from "../../source/package-info.ts";

export const BROWSER_OPTIONS = {
  write: false,
  bundle: true,
  format: "esm",
  target: ["chrome123", "firefox125", "safari17.5"],
  // Not the settings of whichever project this package is installed in.
  tsconfigRaw: {},
  logLevel: "silent",
} satisfies BuildOptions;

const INDEX = join(packageRoot, "src/index.browser.ts");
const STAND_INS: Record<string, string> = {
  specproof: INDEX,
  "specproof/reference": join(packageRoot, "src/matrix/reference/public.ts"),
};

/** Gives a preset's module the package's exports as a browser can have them. */
export const packageStandIns: Plugin = {
  name: "package-stand-ins",
  setup(bundler) {
    bundler.onResolve({ filter: /^specproof(\/reference)?$/ }, ({ path }) => ({
      path: STAND_INS[path],
    }));
    // A module that takes only `basePreset` is then spared the code of the other preset.
    bundler.onResolve({ filter: /^\.\/.*\/browser\.ts$/ }, ({ path, importer, resolveDir }) =>
      importer === INDEX ? { path: join(resolveDir, path), sideEffects: false } : undefined,
    );
  },
};
