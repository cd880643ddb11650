import { pathToFileURL } from "node:url";
import { addRoutes, type Setup } from "../astro/setup.ts";
import { provideViews } from "../pages/view-model.ts";
import type { SiteBuild } from "./site-build.ts";

/** Has Astro write the pages of a prepared site. */
export function setUpBuild(setup: Setup, build: SiteBuild): void {
  provideViews(build.views);
  addRoutes(setup, true);
  setup.updateConfig({
    ...build.address,
    outDir: pathToFileURL(`${build.folder}/`),
    vite: { build: { emptyOutDir: false } },
  });
}
