/** Makes a site of Markdown files that lie anywhere: the README in front, and a menu that follows the folders. */
import { posix } from "node:path";
import type { ListItem } from "mdast";
import { wholeFile } from "../../source/excerpt.ts";
import { compareText, stringAt } from "../../source/json-value.ts";
import type { MarkdownFile } from "../../source/markdown/front-matter.ts";
import { SourceFile } from "../../source/source-file.ts";
import { isHousekeeping, isReadme, withoutMarkdownExtension } from "../files/names.ts";
import { splitLink } from "../links/resolver.ts";
import type { Page } from "../model.ts";
import type { SpecBuilder } from "../preset.ts";
import { compareVersions } from "../slug.ts";
import { buildPage } from "./build-page.ts";
import { titleOfPath } from "./title.ts";

const HOUSEKEEPING_GROUP = "Repository";

/** Names of pages and folders that are meant to be read first. */
const OPENINGS =
  /^(index|overview|intro(duction)?|getting[-_]?started|spec(ification)?s?|docs?|documentation)$/i;

/** What site generators call a page's place in the menu. */
const WEIGHT_KEYS = ["weight", "sidebar_position", "nav_order"];

interface Entry {
  page: Page;
  children: Entry[];
  /** Of its file without the extension, or of its folder. */
  path: string;
}

interface Folder {
  files: MarkdownFile[];
  folders: string[];
}

function isIndex(path: string): boolean {
  return isReadme(path) || /(^|\/)_?index\.\w+$/.test(path);
}

function groupByFolder(sources: MarkdownFile[]): Map<string, Folder> {
  const folders = new Map<string, Folder>([[".", { files: [], folders: [] }]]);
  const folderAt = (path: string): Folder => {
    let folder = folders.get(path);
    if (!folder) {
      folder = { files: [], folders: [] };
      folders.set(path, folder);
      folderAt(posix.dirname(path)).folders.push(path);
    }
    return folder;
  };
  for (const source of sources) folderAt(posix.dirname(source.file.path)).files.push(source);
  return folders;
}

/** The order in which a folder's page links to its entries, if it is a table of contents for most of them. */
function listedOrder(entries: Entry[], index: Page | undefined): Map<string, number> {
  const paths = new Set(entries.map(({ path }) => path));
  const order = new Map<string, number>();
  for (const { url, span } of index?.links ?? []) {
    const target = posix.join(posix.dirname(span.file.path), splitLink(url).path);
    const path = withoutMarkdownExtension(target).replace(/\/(readme|_?index)?$/i, "");
    if (paths.has(path) && !order.has(path)) order.set(path, order.size);
  }
  const isNumbered = entries.every(({ path }) => /^\d/.test(posix.basename(path)));
  return !isNumbered && order.size * 3 >= entries.length * 2 ? order : new Map();
}

function sortEntries(entries: Entry[], index: Page | undefined): Entry[] {
  const isOpening = ({ path }: Entry): boolean => OPENINGS.test(posix.basename(path));
  const listed = listedOrder(entries, index);
  // A README may leave the table of contents to a page such as `spec.md`.
  const opening = listed.size === 0 ? entries.find(isOpening) : undefined;
  const following = listedOrder(entries, opening?.page);
  const last = Number.MAX_SAFE_INTEGER;
  const weightOf = ({ page }: Entry): number =>
    WEIGHT_KEYS.map((key) => page.frontMatter[key]).find((value) => typeof value === "number") ??
    last;
  const rankOf = (entry: Entry): number => {
    if (isOpening(entry)) return -1;
    return following.get(entry.path) ?? entries.length + Math.sign(entry.children.length);
  };
  return entries.sort(
    (left, right) =>
      weightOf(left) - weightOf(right) ||
      (listed.get(left.path) ?? last) - (listed.get(right.path) ?? last) ||
      rankOf(left) - rankOf(right) ||
      compareVersions(left.path.toLowerCase(), right.path.toLowerCase()) ||
      compareText(left.path, right.path),
  );
}

function listItem({ page }: Entry): ListItem {
  const text = { type: "text" as const, value: page.title };
  const link = { type: "link" as const, url: encodeURI(page.url), children: [text] };
  return { type: "listItem", spread: false, children: [{ type: "paragraph", children: [link] }] };
}

function inReadingOrder(entries: Entry[], parent?: Page): Page[] {
  return entries.flatMap(({ page, children }) => [
    Object.assign(page, { parent }),
    ...inReadingOrder(children, page),
  ]);
}

class Arrangement {
  readonly #builder: SpecBuilder;
  readonly #takenUrls: Set<string>;
  readonly #folders: Map<string, Folder>;

  constructor(sources: MarkdownFile[], builder: SpecBuilder, takenUrls: Set<string>) {
    this.#builder = builder;
    this.#takenUrls = takenUrls;
    this.#folders = groupByFolder(sources);
  }

  /** The front page, if one is written, and the entries under it. */
  root(): { front?: Page; entries: Entry[] } {
    const index = this.#takenUrls.has("/") ? undefined : this.#takeIndex(".");
    const front = index && this.#folderPage(index, ".");
    return { front, entries: this.#entriesIn(".", front) };
  }

  file(source: MarkdownFile): Entry {
    const path = withoutMarkdownExtension(source.file.path);
    const page = buildPage(source, this.#builder, {
      url: this.#claim(path),
      name: titleOfPath(path),
    });
    return { page, children: [], path };
  }

  /** A page for a folder that has none, which lists what is in it. */
  #listing(folder: string, entries: Entry[]): Page {
    const file = new SourceFile(folder, "");
    const source = { file, frontMatter: { generated: true }, body: wholeFile(file) };
    const page = this.#folderPage(source, folder);
    page.tree.children = [{ type: "list", spread: false, children: entries.map(listItem) }];
    return page;
  }

  #takeIndex(path: string): MarkdownFile | undefined {
    const files = this.#folders.get(path)?.files ?? [];
    const indexes = files.filter(({ file }) => isIndex(file.path));
    const index = indexes.find(({ file }) => isReadme(file.path)) ?? indexes[0];
    if (index) files.splice(files.indexOf(index), 1);
    return index;
  }

  #folderPage(source: MarkdownFile, folder: string): Page {
    const name = folder === "." ? this.#siteName() : titleOfPath(folder);
    const page = buildPage(source, this.#builder, { url: this.#claim(folder), name });
    return Object.assign(page, { folder });
  }

  #siteName(): string {
    const { settings, apis, tree } = this.#builder;
    const apiTitle = stringAt(apis[0]?.files[0]?.document, "info", "title");
    return settings.title || apiTitle || titleOfPath(tree.root.replaceAll("\\", "/"));
  }

  #entriesIn(path: string, index: Page | undefined): Entry[] {
    const { files = [], folders = [] } = this.#folders.get(path) ?? {};
    const byPath = new Map(files.map((file) => [withoutMarkdownExtension(file.file.path), file]));
    const taken = new Set<MarkdownFile>();
    const below = folders.flatMap((folder) => {
      // `guide.md` beside `guide/` is that folder's page.
      const source = this.#takeIndex(folder) ?? byPath.get(folder);
      if (source) taken.add(source);
      return this.#folder(folder, source);
    });
    const own = files.filter((source) => !taken.has(source)).map((source) => this.file(source));
    return sortEntries([...own, ...below], index);
  }

  #folder(path: string, source: MarkdownFile | undefined): Entry[] {
    const index = source && this.#folderPage(source, path);
    const children = this.#entriesIn(path, index);
    if (!index && children.length < 2) return children;
    return [{ page: index ?? this.#listing(path, children), children, path }];
  }

  #claim(path: string): string {
    const name = path
      .normalize()
      .toLowerCase()
      .replace(/[\s#?%\\]/g, "-")
      .replace(/(^|\/)\./g, "$1dot-");
    let url = path === "." ? "/" : `/${name}/`;
    for (let count = 1; this.#takenUrls.has(url); count++) url = `/${name}-${count}/`;
    this.#takenUrls.add(url);
    return url;
  }
}

/**
 * `written` are the pages that come before these, and `addGenerated` adds those that come before the
 * repository's housekeeping.
 */
export function buildRepositoryPages(
  sources: MarkdownFile[],
  builder: SpecBuilder,
  written: Page[],
  addGenerated: (pages: Page[]) => Page[],
): Page[] {
  const takenUrls = new Set(written.map(({ url }) => url));
  const isChore = ({ file }: MarkdownFile): boolean => isHousekeeping(file.path);
  const chapters = sources.filter((source) => !isChore(source));
  const arrangement = new Arrangement(chapters, builder, takenUrls);
  const { front, entries } = arrangement.root();
  const chores = sortEntries(
    sources.filter(isChore).map((source) => arrangement.file(source)),
    undefined,
  );
  for (const { page } of chores) page.menuGroup = HOUSEKEEPING_GROUP;
  const own = [...(front ? [front] : []), ...inReadingOrder(entries)];
  return [...addGenerated([...written, ...own]), ...inReadingOrder(chores)];
}
