import { join } from "node:path";
import { close, createIndex, type PagefindIndex } from "pagefind";
import { packageRoot } from "../../source/package-info.ts";
import type { Page } from "../../spec/model.ts";
import type { PageViews } from "../pages/content-pages.ts";
import { h } from "../render/h.ts";
import { serialise } from "../render/html.ts";
import type { SearchRecord } from "../render/search-records.ts";
import { encodePath, fragment } from "../urls/links.ts";

/** Pagefind's own user interfaces, which the site does not load. */
const UNUSED_FILES = /^pagefind-(.*ui|highlight)\.(js|css)$/;

function failOn({ errors }: { errors: string[] }): void {
  if (errors.length > 0) throw new Error(`The search index failed: ${errors.join(" ")}`);
}

/** Pagefind's process starts during this call, and would obey a `pagefind.yml` in its folder. */
function createIndexAwayFromConfig() {
  const current = process.cwd();
  process.chdir(join(packageRoot, "src/site"));
  try {
    return createIndex({ forceLanguage: "en", keepIndexUrl: true });
  } finally {
    process.chdir(current);
  }
}

/** What a reader would call it. An endpoint goes by its summary, and by the last fixed segment of its path. */
function namesOf({ kind, title, terms }: SearchRecord): string[] {
  if (kind !== "endpoint") return [title, ...terms];
  const summary = /^(.+): [A-Z]+ /.exec(title)?.slice(1) ?? [];
  const fixed = title.split("/").filter((segment) => segment && !segment.startsWith("{"));
  return [...summary, ...fixed.slice(-1)];
}

function documentOf(record: SearchRecord, page: Page, sectionUrl: string | undefined): string {
  const { id, kind, title, text } = record;
  const names = namesOf(record);
  const trail = [page.title, ...(page.anchors.get(id ?? "")?.trail.slice(0, -1) ?? [])];
  const meta = {
    title,
    kind,
    name: names.join(" "),
    trail: [...new Set(trail)].join(" › "),
    section: sectionUrl && encodePath(sectionUrl),
  };
  const head = Object.entries(meta).map(([name, content]) =>
    content ? h("meta", { dataPagefindMeta: `${name}[content]`, content }) : undefined,
  );
  const [name, ...terms] = names.map((each) => h("p", { dataPagefindWeight: 10 }, each));
  // Pagefind takes a path for one long word, so its segments are given apart too.
  const path = kind === "endpoint" ? h("p", `${title} ${title.replaceAll("/", " ")}`) : undefined;
  const body = [name, h("p", text.join("")), terms, path];
  return serialise([h("html", { lang: "en" }, h("head", head), h("body", body))]);
}

/** Each section and block is a document of its own, so that a result lands on it. */
export class SearchIndex {
  readonly #index: PagefindIndex;
  readonly #additions: Promise<{ errors: string[] }>[] = [];

  static async start(): Promise<SearchIndex> {
    const response = await createIndexAwayFromConfig();
    failOn(response);
    if (!response.index) throw new Error("The search index could not be started.");
    return new SearchIndex(response.index);
  }

  /** Ends Pagefind's process. */
  static async stop(): Promise<void> {
    await close();
  }

  private constructor(index: PagefindIndex) {
    this.#index = index;
  }

  /** Pagefind works on it in its own process, while the next page is rendered. */
  add(page: Page, { records, sectionUrls }: PageViews): void {
    for (const record of records) {
      const url = encodePath(page.url) + (record.id ? fragment(record.id) : "");
      const content = documentOf(record, page, sectionUrls.get(record.id ?? ""));
      this.#additions.push(this.#index.addHTMLFile({ url, content }));
    }
  }

  async files(): Promise<Map<string, Uint8Array>> {
    (await Promise.all(this.#additions)).forEach(failOn);
    const response = await this.#index.getFiles();
    failOn(response);
    await this.#index.deleteIndex();
    const used = response.files.filter(({ path }) => !UNUSED_FILES.test(path));
    return new Map(used.map(({ path, content }) => [`pagefind/${path}`, content]));
  }
}
