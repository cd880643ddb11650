import { join, resolve } from "node:path";
import { setImmediate } from "node:timers/promises";
import { check } from "../../project.ts";
import { hasErrors } from "../../report/summary.ts";
import { printReport, showProgress } from "../../report/terminal.ts";
import { remove } from "../../source/cleanup.ts";
import type { Address } from "../../spec/model.ts";
import { bundleBrowserCode } from "../files/bundle.ts";
import { SearchIndex } from "../files/search-index.ts";
import { type FileContent, siteFiles } from "../files/site-files.ts";
import { checkOptionsOf, type SpecproofOptions } from "../options.ts";
import { viewSource } from "../pages/frame.ts";
import type { ViewSource } from "../pages/view-model.ts";
import { Site } from "../site.ts";
import { resolveAddress } from "../urls/address.ts";
import { vetOutFolder } from "./out-folder.ts";
import { Staging } from "./staging.ts";

/** A site that lacks only the HTML files of its pages, which belong in `staging`. */
export interface SiteBuild {
  address: Address;
  staging: Staging;
  views: ViewSource;
  /** Whether the specification has errors, which `keepGoing` let pass. */
  hasErrors: boolean;
  /** Puts the site in its place. */
  publish(): Promise<void>;
}

export type BuildOptions = SpecproofOptions & { root: string; out: string };

export const NOT_FOUND = "404.html";

function addFile(staging: Staging, path: string, content: FileContent): void {
  if ("text" in content) staging.write(path, content.text);
  else staging.copy(path, content.copyOf);
}

/** Resolves once Pagefind has been given every page. It then goes on in the background. */
async function renderPages(site: Site): Promise<SearchIndex> {
  const index = await SearchIndex.start();
  for (const [done, page] of site.pages.entries()) {
    showProgress(`Rendering page ${done + 1} of ${site.pages.length}: ${page.url}`);
    index.add(page, site.render(page));
    await setImmediate();
  }
  return index;
}

/** Checks, prints the report and renders. Gives nothing if errors stop the build. */
export async function prepareBuild(options: BuildOptions): Promise<SiteBuild | undefined> {
  const root = resolve(options.root);
  const out = vetOutFolder(options.out, root);
  resolveAddress(options);

  showProgress("Checking the specification");
  const result = await check(root, checkOptionsOf(options)).finally(showProgress);
  printReport(result);
  if (hasErrors(result) && !options.keepGoing) return undefined;

  const address = resolveAddress(options, result.spec.settings);
  const staging = new Staging(out);
  const site = await Site.open(result, address);
  for (const note of site.notes) console.log(note);
  const index = await renderPages(site);
  const hasMath = site.pages.some((page) => site.render(page).hasMath);
  const searchFiles = index.files().finally(SearchIndex.stop);
  // Its failure is met in `publish`, and must not count as unhandled before that.
  searchFiles.catch(() => {});
  const bundled = bundleBrowserCode(site.bundleNeeds(hasMath));

  showProgress("Writing files");
  const others = siteFiles(site);
  // A page of this name is still to be written, which an author's own then replaces.
  const notFound = others.get(NOT_FOUND);
  others.delete(NOT_FOUND);
  for (const [path, content] of others) addFile(staging, path, content);
  for (const [path, text] of site.dataFiles()) staging.write(path, text);
  const { bundle, files } = await bundled;
  for (const [path, content] of files) staging.write(path, content);

  showProgress("Writing pages");
  return {
    address,
    staging,
    views: viewSource(site, bundle),
    hasErrors: hasErrors(result),
    async publish() {
      if (notFound) {
        remove(join(staging.folder, NOT_FOUND));
        addFile(staging, NOT_FOUND, notFound);
      }
      showProgress("Writing the search index");
      for (const [path, content] of await searchFiles) staging.write(path, content);
      // The folder may have gained files while the build ran.
      vetOutFolder(out, root);
      staging.publish();
      showProgress();
    },
  };
}
