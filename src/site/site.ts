import { dirname, resolve } from "node:path";
import type { CheckResult } from "../check/results.ts";
import { withoutDrafts } from "../check/without-drafts.ts";
import type { Address, GeneratedFile, Page } from "../spec/model.ts";
import type { BundleNeeds } from "./files/bundle.ts";
import { dataFile } from "./files/data-file.ts";
import { type PageViews, pageViews } from "./pages/content-pages.ts";
import { neighboursOf } from "./pages/navigation.ts";
import { PageMenu } from "./pages/page-menu.ts";
import { COVERAGE_TITLE, indexView, playgroundView, toolView } from "./pages/tool-pages.ts";
import type { View } from "./pages/view-model.ts";
import { findEditable } from "./playground/build/editable.ts";
import { findPlayable, type PlayableRunners } from "./playground/build/playable.ts";
import { type Highlighter, loadHighlighter } from "./render/code/highlighter.ts";
import { languagesOf } from "./render/code/languages.ts";
import type { SiteContext } from "./render/context.ts";
import { renderCoverage } from "./render/coverage.ts";
import { loadMermaid } from "./render/mermaid.ts";
import { renderPage } from "./render/page.ts";
import { claimUrl, Links } from "./urls/links.ts";

/** The website of a checked specification. A page is rendered when it is first asked for. */
export class Site {
  readonly result: CheckResult;
  readonly links: Links;
  /** Those that have content of their own. */
  readonly pages: Page[];
  readonly menu: PageMenu;
  readonly coverageUrl: string;
  /** Lists every page, if the menu cannot. */
  readonly indexUrl?: string;
  readonly playground?: { url: string; runners?: GeneratedFile; schemas?: GeneratedFile };
  /** Why some runners have no playground. */
  readonly notes: string[];
  readonly #modules: string[];
  readonly #context: SiteContext;
  readonly #redirects = new Map<string, string>();
  /** Where each URL is in `pages`. */
  readonly #positions: Map<string, number>;
  readonly #takenUrls: Set<string>;
  readonly #rendered = new Map<Page, PageViews>();

  static async open(checked: CheckResult, address: Address): Promise<Site> {
    const result = withoutDrafts(checked);
    await loadMermaid(result.spec);
    const highlight = await loadHighlighter(languagesOf(result));
    return new Site(result, address, highlight, await findPlayable(result));
  }

  private constructor(
    result: CheckResult,
    address: Address,
    highlight: Highlighter,
    { modules, notes, ...runners }: PlayableRunners,
  ) {
    const { pages, assets } = result.spec;
    this.result = result;
    this.links = new Links(result.spec, address);
    this.pages = pages.filter((page) => page.redirect === undefined);
    this.#positions = new Map(this.pages.map(({ url }, index) => [url, index]));
    this.menu = new PageMenu(pages, this.links);
    const pageUrls = new Set(pages.map((page) => page.url));
    for (const { url, redirect, aliases } of pages) {
      if (redirect !== undefined) this.#redirects.set(url, redirect);
      for (const alias of aliases) if (!pageUrls.has(alias)) this.#redirects.set(alias, url);
    }
    // A specification need not have a front page, but its site must.
    const hasFront = pageUrls.has("/") || this.#redirects.has("/") || assets.has("index.html");
    if (!hasFront) this.#redirects.set("/", this.pages[0]?.url ?? "/coverage/");

    const assetUrls = [...assets.keys()].map((path) => `/${path.replace(/\/index\.html$/, "")}/`);
    const urls = [...pageUrls, ...this.#redirects.keys(), ...assetUrls];
    this.#takenUrls = new Set(urls.map((url) => url.toLowerCase()));
    this.coverageUrl = claimUrl(this.#takenUrls, "/", "coverage");
    if (this.menu.needsIndex) this.indexUrl = claimUrl(this.#takenUrls, "/", "all-pages");
    const playable = new Set(runners.playable);
    const { targetOf: editable, data: schemas } = findEditable(result);
    if (playable.size > 0 || schemas) {
      this.playground = {
        url: claimUrl(this.#takenUrls, "/", "playground"),
        runners: playable.size > 0 ? dataFile("runners", runners) : undefined,
        schemas: schemas && dataFile("schemas", schemas),
      };
    }
    this.notes = notes;
    this.#modules = modules;
    const answered = new Set([...result.examples.values()].flatMap(({ input }) => input ?? []));
    const playgroundUrl = this.playground?.url;
    this.#context = {
      result,
      links: this.links,
      highlight,
      playable,
      editable,
      playgroundUrl,
      answered,
    };
  }

  bundleNeeds(math: boolean): BundleNeeds {
    const { styles = [], module } = this.result.preset;
    return {
      math,
      playground: this.playground && this.#modules,
      styles: styles.map((path) => resolve(module ? dirname(module) : "", path)),
    };
  }

  render(page: Page): PageViews {
    let views = this.#rendered.get(page);
    if (!views) {
      views = pageViews(page, renderPage(page, this.#context), {
        ...neighboursOf(this.#positions.get(page.url) ?? -1, this.pages, this.links),
        links: this.links,
        takenUrls: this.#takenUrls,
      });
      this.#rendered.set(page, views);
    }
    return views;
  }

  urls(): string[] {
    const pages = this.pages.flatMap((page) => [...this.render(page).views.keys()]);
    const tools = [this.coverageUrl, this.indexUrl, this.playground?.url].filter(
      (url) => url !== undefined,
    );
    return [...new Set([...pages, ...this.#redirects.keys(), ...tools])];
  }

  view(url: string): View | undefined {
    const href = this.links.to(url);
    const target = this.#redirects.get(url);
    if (target !== undefined) return { kind: "redirect", href: this.links.to(target) };
    if (url === this.playground?.url) return playgroundView(href);
    if (url === this.indexUrl) return indexView(href, this.menu.root);
    if (url === this.coverageUrl) {
      return toolView(href, COVERAGE_TITLE, renderCoverage(this.#context));
    }
    const parentUrl = url.replace(/[^/]+\/$/, "");
    const page = this.pages[this.#positions.get(url) ?? this.#positions.get(parentUrl) ?? -1];
    return page && this.render(page).views.get(url);
  }

  /** The example data of the playground, and of the pages rendered so far, by path. */
  dataFiles(): Map<string, string> {
    const files = [...this.#rendered.values()].map(({ data }) => data);
    const all = [...files, this.playground?.runners, this.playground?.schemas].filter(
      (file) => file !== undefined,
    );
    return new Map(all.map(({ path, text }) => [path, text]));
  }
}
