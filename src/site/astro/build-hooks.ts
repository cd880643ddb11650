/** Has `astro build` write the pages of a prepared site, beside those of the user's own project. */
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { remove } from "../../source/cleanup.ts";
import type { SiteBuild } from "../build/site-build.ts";
import { provideViews } from "../pages/view-model.ts";
import { addRoutes, type Setup } from "./setup.ts";
import { STAND_IN_FOLDER, standInFor } from "./stand-in.ts";

export function setUpBuild(setup: Setup, build: SiteBuild): void {
  provideViews(build.views);
  addRoutes(setup, true);
  setup.updateConfig({
    ...build.address,
    outDir: pathToFileURL(`${build.staging.folder}/`),
    vite: { build: { emptyOutDir: false } },
  });
}

export async function finishBuild({ views, staging, publish }: SiteBuild): Promise<void> {
  provideViews(undefined);
  for (const [index, url] of views.urls().entries()) {
    const standIn = standInFor(url, index);
    if (!standIn) continue;
    staging.write(`${url}index.html`, readFileSync(join(staging.folder, standIn, "index.html")));
  }
  remove(join(staging.folder, STAND_IN_FOLDER));
  await publish();
}
