import { readFile } from "node:fs/promises";
import type { BundledFiles } from "../files/bundle.ts";
import { ASSET_FOLDER } from "../files/example-data.ts";
import { SearchIndex } from "../files/search-index.ts";
import { type FileContent, siteFiles, staticFile } from "../files/site-files.ts";
import { viewSource } from "../pages/frame.ts";
import type { Frame, ViewSource } from "../pages/view-model.ts";
import type { Site } from "../site.ts";

/** The site as one check found it. Each part is made when a browser first asks for it. */
export class Snapshot {
  readonly views: ViewSource;
  readonly #site: Site;
  readonly #bundled: BundledFiles;
  #files: Map<string, FileContent> | undefined;
  #searchFiles: Promise<Map<string, Uint8Array>> | undefined;

  constructor(site: Site, bundled: BundledFiles, problems: Frame["problems"]) {
    this.views = viewSource(site, bundled.bundle, problems);
    this.#site = site;
    this.#bundled = bundled;
  }

  /** Anything but a page, by its path within the site. */
  async file(path: string): Promise<string | Uint8Array | undefined> {
    if (path.startsWith("pagefind/")) {
      this.#searchFiles ??= this.#index();
      return (await this.#searchFiles).get(path);
    }
    const own = this.#bundled.files.get(path);
    if (own !== undefined) return own;
    const data = path.startsWith(`${ASSET_FOLDER}/`) && this.#site.dataFiles().get(path);
    if (data) return data;
    // The exports take a while to make, so they wait until one may be meant.
    const mayBeGenerated = /\.(jsonl?|md|xml|txt)$/.test(path);
    if (mayBeGenerated) this.#files ??= siteFiles(this.#site);
    const content = mayBeGenerated
      ? this.#files?.get(path)
      : staticFile(this.#site.result.spec, path);
    if (!content) return undefined;
    return "text" in content ? content.text : readFile(content.copyOf).catch(() => undefined);
  }

  async #index(): Promise<Map<string, Uint8Array>> {
    const index = await SearchIndex.start();
    for (const page of this.#site.pages) index.add(page, this.#site.render(page));
    return index.files();
  }
}
