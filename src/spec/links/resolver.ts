import { posix } from "node:path";
import { decodeUri } from "../../schema/pointer.ts";
import type { SourceFile } from "../../source/source-file.ts";
import { isMarkdown, withoutMarkdownExtension } from "../files/names.ts";
import type { Page, Spec } from "../model.ts";
import { findAnchor, findJoinedAnchor, type Place } from "./anchors.ts";
import type { Destination } from "./destination.ts";
import { type Generator, generatorOf } from "./generators.ts";
import { LinkedFiles } from "./linked-files.ts";

/** What every site has besides the specification's own pages and files. */
const SITE_PATHS = [
  "/",
  "/404.html",
  "/sitemap.xml",
  "/robots.txt",
  "/vectors.jsonl",
  "/coverage/",
  "/playground/",
];

/** Where site generators keep what a link from the root of their site leads to. */
const SITE_FOLDERS = ["", "static", "public", "content"];

export function isExternal(url: string): boolean {
  return /^\s*([a-z][a-z\d+.-]*:|\/\/)/i.test(url);
}

/** Both parts are decoded. */
export function splitLink(url: string): { path: string; anchor?: string } {
  // After `:~:` comes text for the browser to find.
  const [, path = "", anchor] = /^([^?#]*)[^#]*(?:#(.*?)(?::~:.*)?)?$/s.exec(url.trim()) ?? [];
  const decode = (text: string): string => decodeUri(text).normalize();
  return { path: decode(path), anchor: anchor ? decode(anchor) : undefined };
}

export function ancestorsOf(path: string): string[] {
  const folder = posix.dirname(path);
  return folder === "." ? [] : [folder, ...ancestorsOf(folder)];
}

/** Site generators leave out the numbers that order files and folders. */
function routeOf(path: string): string {
  return withoutMarkdownExtension(path).replace(/(?<=^|\/)\d+[-_.]|^\/|\/$/g, "");
}

export interface WrittenLink {
  url: string;
  isImage: boolean;
  /** The file that it is written in. */
  file?: SourceFile;
}

/** Follows the links that authors write. The checker and the site both ask it, so they cannot disagree. */
export class LinkResolver {
  readonly #spec: () => Spec;
  readonly #byUrl = new Map<string, Page>();
  /** By the path of a page's file, and of the folder that it stands for. */
  readonly #bySource = new Map<string, Page>();
  /** By the path at which another site generator would serve the page. */
  readonly #byRoute = new Map<string, Page>();
  /** From the source of each file that is published anyway to its path in the site. */
  readonly #assets: Map<string, string>;
  readonly #linked: LinkedFiles;
  /** By folder. */
  readonly #generators = new Map<string, Generator | undefined>();
  #sitePaths: Set<string> | undefined;

  /** `whole` gives the finished specification, of which the resolver is a part. */
  constructor(spec: Pick<Spec, "pages" | "assets" | "tree" | "config">, whole: () => Spec) {
    this.#spec = whole;
    this.#assets = new Map([...spec.assets].map(([path, source]) => [source.normalize(), path]));
    this.#linked = new LinkedFiles(spec, (path) => this.#inSite(`/${path}`, false) !== undefined);
    for (const page of spec.pages) {
      for (const url of page.aliases) if (!this.#byUrl.has(url)) this.#byUrl.set(url, page);
      this.#byUrl.set(page.url, page);
      if (page.api && page.api.kind !== "overview") continue;
      this.#bySource.set(page.file.path.normalize(), page);
      for (const route of [
        page.folder ?? page.file.path,
        page.frontMatter.permalink,
        page.frontMatter.slug,
      ]) {
        if (page.dialect === "github" && typeof route === "string")
          this.#byRoute.set(routeOf(route), page);
      }
      if (page.folder !== undefined) this.#bySource.set(page.folder.normalize(), page);
    }
  }

  pageAt(url: string): Page | undefined {
    return this.#byUrl.get(url);
  }

  pageUrls(): Iterable<string> {
    return this.#byUrl.keys();
  }

  /** The paths in the site that are no pages, each with a leading slash. */
  sitePaths(): Set<string> {
    if (!this.#sitePaths) {
      const spec = this.#spec();
      const generated = spec.preset.generatedFiles?.(spec, { base: "/" }) ?? [];
      const apis = spec.apis.map((api) => spec.preset.describeApi(api, spec));
      const paths = [...this.#assets.values(), ...[...generated, ...apis].map(({ path }) => path)];
      this.#sitePaths = new Set([...SITE_PATHS, ...paths.map((path) => `/${path.normalize()}`)]);
    }
    return this.#sitePaths;
  }

  findAnchor(anchor: string, page: Page): Place | undefined {
    const target = this.#byUrl.get(page.redirect ?? "") ?? page;
    const place =
      findAnchor(anchor, target, this.#spec().pages) ??
      (this.generatorOf(target)?.joinsHyphens ? findJoinedAnchor(anchor, target) : undefined);
    return place?.url === target.url ? { ...place, url: page.url } : place;
  }

  /** For a link that is not external. `from` is the page that shows it. */
  resolve(link: WrittenLink, from: Page | undefined): Destination {
    const { path } = splitLink(link.url);
    if (path === "" && from && !link.isImage) return { kind: "page", page: from };
    const { file } = link;
    const isInRepository = this.#spec().files.kind === "repository" || from?.dialect === "github";
    return file && isInRepository
      ? this.#asOnGitHub(path, { ...link, file }, from)
      : this.#asInHugo(path, link, from);
  }

  /** From the page's address, then from its file, then from the top of the content. */
  #asInHugo(written: string, { file, isImage }: WrittenLink, from: Page | undefined): Destination {
    const isAbsolute = written.startsWith("/");
    const path = posix.join(isAbsolute ? "/" : (from?.url ?? "/"), written);
    const inSite = this.#inSite(path, isImage);
    if (inSite || !file || written === "") return inSite ?? { kind: "missing", path };
    const source = posix.join(isAbsolute ? "." : posix.dirname(file.path), written);
    const isSourceOfSite = /^(content|static)(\/|$)|^\.\.(\/|$)/.test(source);
    const mayStartAtTop = !isImage && !written.startsWith(".");
    return (
      this.#inSources(source, isImage) ??
      (mayStartAtTop ? this.#atTop(written) : undefined) ??
      (isSourceOfSite || isAbsolute ? undefined : this.#linked.resolve(source)) ?? {
        kind: "missing",
        path,
      }
    );
  }

  #atTop(written: string): Destination | undefined {
    const page = this.#pageAtPath(posix.join("/", written));
    return page ? { kind: "page", page } : this.#inSources(posix.join("content", written), false);
  }

  /** From the file. What GitHub would not find may still be meant for a site that is made of these files. */
  #asOnGitHub(written: string, link: Required<WrittenLink>, from: Page | undefined): Destination {
    const { file, isImage } = link;
    if (/\{[{%]/.test(written)) return { kind: "unpublished" };
    const isAbsolute = written.startsWith("/");
    const isDescription = !isMarkdown(file.path);
    const hasOwnSite = isDescription || (from !== undefined && this.#isForGenerator(from));
    // A site generator serves `guide.md` as `guide/`, from where a path needs one more `..`.
    const asServed =
      hasOwnSite && !isMarkdown(written) ? [withoutMarkdownExtension(file.path)] : [];
    const bases = isAbsolute ? this.#rootsFor(file) : [posix.dirname(file.path), ...asServed];
    const sources = bases.map((base) => posix.join(base, `./${written}`).replace(/\/$/, ""));
    for (const source of sources) {
      const found = this.#inSources(source, isImage) ?? this.#linked.resolve(source);
      if (found) return found;
    }
    const inSite = this.#inSite(
      posix.join(isAbsolute ? "/" : (from?.url ?? "/"), written),
      isImage,
    );
    if (inSite) return inSite;
    const routes = [...sources, written].map((path) => this.#byRoute.get(routeOf(path)));
    const routed =
      hasOwnSite && !isImage && !isMarkdown(written) ? routes.find(Boolean) : undefined;
    if (routed) return { kind: "page", page: routed };
    const namesFile = isMarkdown(written) || (!isAbsolute && /\.(?!html?$)\w+$/.test(written));
    if (hasOwnSite && !namesFile) return { kind: "foreign" };
    return { kind: "missing", path: sources[0] ?? written };
  }

  #isForGenerator(page: Page): boolean {
    return Object.keys(page.frontMatter).length > 0 || this.generatorOf(page) !== undefined;
  }

  generatorOf({ dialect, file }: Page): Generator | undefined {
    if (dialect !== "github") return undefined;
    const folder = posix.dirname(file.path);
    if (!this.#generators.has(folder)) {
      this.#generators.set(folder, generatorOf(file.path, this.#spec().tree));
    }
    return this.#generators.get(folder);
  }

  /** What a leading slash may stand for. */
  #rootsFor({ path }: SourceFile): string[] {
    const folders = [".", ...ancestorsOf(path)];
    const roots = folders.flatMap((folder) => SITE_FOLDERS.map((name) => posix.join(folder, name)));
    return [...roots, this.#linked.top() || "."];
  }

  #pageAtPath(path: string): Page | undefined {
    return this.#byUrl.get(path.replace(/(\/index\.html|\/)?$/, "/"));
  }

  #inSite(path: string, isImage: boolean): Destination | undefined {
    const page = isImage ? undefined : this.#pageAtPath(path);
    if (page) return { kind: "page", page };
    const spellings = [path, `${path}/`, posix.join(path, "index.html")];
    const isThere = spellings.some((spelling) => this.sitePaths().has(spelling));
    return isThere ? { kind: "file", path: path.slice(1) } : undefined;
  }

  /** A page or published file by the path of its source, which may lack its extension. */
  #inSources(written: string, isImage: boolean): Destination | undefined {
    const source = written.replace(/\/$/, "");
    const asset = this.#assets.get(source);
    if (asset !== undefined) return { kind: "file", path: asset };
    if (isImage) return undefined;
    const { tree } = this.#spec();
    const stem = source.replace(/\.html$/, "");
    const names = tree.isFile(source)
      ? [source, tree.realPathOf(source)]
      : [source, `${stem}.md`, `${stem}.markdown`];
    const page = names.map((name) => this.#bySource.get(name)).find(Boolean);
    return page && { kind: "page", page };
  }
}
