import { mkdirSync, mkdtempSync, realpathSync, symlinkSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import type { AstroInlineConfig } from "astro";
import { removeOnExit } from "../../source/cleanup.ts";
import { packageRoot } from "../../source/package-info.ts";

/** The `node_modules` that holds Astro, and with it what Astro's generated code imports. */
function astroModules(): string {
  const require = createRequire(join(packageRoot, "package.json"));
  return dirname(dirname(require.resolve("astro/package.json")));
}

/**
 * Moves this process into an empty Astro project of its own, and gives the settings to run it with.
 * Astro and Vite look for configuration in their root and in the current folder, and write there
 * too, so neither may be the user's.
 */
export function enterWorkspace(): AstroInlineConfig {
  const root = realpathSync(mkdtempSync(join(tmpdir(), "specproof-")));
  // Windows cannot remove the current folder, so the process leaves it first.
  process.prependOnceListener("exit", () => process.chdir(dirname(root)));
  removeOnExit(root);
  mkdirSync(join(root, "src/pages"), { recursive: true });
  writeFileSync(join(root, "package.json"), JSON.stringify({ private: true, type: "module" }));
  writeFileSync(join(root, "tsconfig.json"), "{}");
  symlinkSync(astroModules(), join(root, "node_modules"), "junction");
  process.chdir(root);
  process.env.ASTRO_TELEMETRY_DISABLED = "1";
  process.env.ASTRO_DISABLE_UPDATE_CHECK = "true";
  return {
    root,
    configFile: false,
    cacheDir: join(root, "cache/astro"),
    logLevel: process.env.SPECPROOF_DEBUG ? "info" : "error",
    vite: {
      cacheDir: join(root, "cache/vite"),
      envDir: false,
      tsconfig: join(root, "tsconfig.json"),
      css: { postcss: {} },
      optimizeDeps: { noDiscovery: true },
    },
  };
}
