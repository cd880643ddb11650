import { join } from "node:path";
import type { HookParameters } from "astro";
import { packageRoot } from "../../source/package-info.ts";

export type Setup = HookParameters<"astro:config:setup">;

export const INTEGRATION_NAME = "specproof";

/** What building and serving have in common. Pages that are not prerendered are made on request. */
export function addRoutes({ injectRoute, updateConfig }: Setup, prerender: boolean): void {
  const folder = join(packageRoot, "src/site/routes");
  injectRoute({ pattern: "/[...path]", entrypoint: join(folder, "page.astro"), prerender });
  injectRoute({ pattern: "/404", entrypoint: join(folder, "not-found.astro"), prerender });
  updateConfig({ devToolbar: { enabled: false }, build: { format: "directory" } });
}
