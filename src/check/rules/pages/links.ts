import { posix } from "node:path";
import { decodeUri } from "../../../schema/pointer.ts";
import type { Problem, Report } from "../../../source/problem.ts";
import { didYouMean } from "../../../source/suggest.ts";
import type { LinkUse, Page, Spec } from "../../../spec/model.ts";
import { proseKey } from "../../../spec/prose.ts";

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
const LOCAL_HOST = /^(https?:)?\/\/(localhost|127(\.\d+){3}|0\.0\.0\.0|\[::1\])([:/?#]|$)/i;
const EXTERNAL = /^([a-z][a-z\d+.-]*:|\/\/)/i;

type Finding = Omit<Problem, "span">;

/** What is wrong with an address wherever it is shown. */
function checkAddress({ url, isImage }: LinkUse): Finding | undefined {
  const code = isImage ? "missing-image" : "broken-link";
  if (url.trim() === "" || url === "#") {
    return { code, message: `This ${isImage ? "image" : "link"} has no target.` };
  }
  if (LOCAL_HOST.test(url)) {
    return {
      code,
      message: `${url} is on the author's own machine.`,
      hint: "Link from the root of the site, as in /page/#anchor.",
    };
  }
  if (/^\s*(javascript|vbscript|file):/i.test(url)) {
    return { code, message: "This kind of address is not published." };
  }
  return undefined;
}

class Targets {
  readonly #spec: Spec;
  readonly #pages = new Map<string, Page>();
  readonly #files: Set<string>;

  constructor(spec: Spec) {
    this.#spec = spec;
    for (const page of spec.pages) {
      for (const url of [...page.aliases, page.url]) this.#pages.set(url, page);
    }
    const generated = spec.preset.generatedFiles?.(spec, { base: "/" }) ?? [];
    const apis = spec.apis.map((api) => spec.preset.describeApi(api, spec));
    const paths = [...spec.assets.keys(), ...[...generated, ...apis].map((file) => file.path)];
    this.#files = new Set([...SITE_PATHS, ...paths.map((path) => `/${path.normalize()}`)]);
  }

  /** `from` is the page that shows the link. */
  check({ url, isImage }: LinkUse, from: Page | undefined): Finding | undefined {
    const [, written = "", anchor] =
      /^([^?#]*)[^#]*(?:#(.*))?$/s.exec(decodeUri(url).normalize()) ?? [];
    const path = written.startsWith("/")
      ? posix.normalize(written)
      : posix.join(from?.url ?? "/", written);
    const page = written === "" ? from : this.#pages.get(path.replace(/(\/index\.html|\/)?$/, "/"));
    if (page && !isImage) return anchor ? this.#checkAnchor(anchor, page, from) : undefined;
    if (
      this.#files.has(path) ||
      this.#files.has(`${path}/`) ||
      this.#files.has(posix.join(path, "index.html"))
    ) {
      return undefined;
    }
    if (isImage) {
      return {
        code: "missing-image",
        message: `The site has no image ${path}.${didYouMean(path, this.#files)}`,
      };
    }
    const asPage = (address: string): string => address.replace(/(\/_?index)?\.md$|\/?$/, "/");
    const lacksSlash = this.#pages.has(asPage(`/${written}`));
    const suggestion = lacksSlash
      ? ` Did you mean "/${url}"?`
      : didYouMean(asPage(path), this.#pages.keys());
    return { code: "broken-link", message: `The site has no page ${path}.${suggestion}` };
  }

  #checkAnchor(anchor: string, page: Page, from: Page | undefined): Finding | undefined {
    const target = this.#pages.get(page.redirect ?? "") ?? page;
    if (target.anchors.has(anchor) || anchor === "top" || this.#isLost(anchor, target)) {
      return undefined;
    }
    const elsewhere = this.#spec.pages.filter((other) => other.anchors.has(anchor));
    const moved = elsewhere.length === 1 ? ` Did you mean "${elsewhere[0]?.url}#${anchor}"?` : "";
    const where = target === from ? `This page (${target.url})` : `The page ${target.url}`;
    return {
      code: "broken-anchor",
      message: `${where} has no anchor "${anchor}".${moved || didYouMean(anchor, target.anchors.keys())}`,
    };
  }

  /** Whether it would be there but for a shortcode whose failure has been reported already. */
  #isLost(anchor: string, page: Page): boolean {
    if (page.lostAnchors.some((prefix) => anchor.startsWith(prefix))) return true;
    // A misspelt include leaves its file unused.
    const hasFailure = page.tree.children.some((node) => node.type === "failure");
    return (
      hasFailure && this.#spec.unusedFragments.some((fragment) => fragment.anchors.has(anchor))
    );
  }
}

export function checkLinks(spec: Spec, report: Report): void {
  const targets = new Targets(spec);
  const check = (link: LinkUse, from: Page | undefined, follows: RegExp): void => {
    const isFollowed = follows.test(link.url) && !EXTERNAL.test(link.url);
    const finding = checkAddress(link) ?? (isFollowed ? targets.check(link, from) : undefined);
    if (finding) report({ ...finding, span: link.span });
  };
  const [all, fromRoot, relative, withinPage] = [/^/, /^\//, /^[^/]/, /^#/];
  for (const page of spec.pages) {
    for (const link of page.links) check(link, page, all);
    for (const prose of page.prose) {
      for (const link of spec.proseLinks.get(proseKey(prose)) ?? []) check(link, page, relative);
    }
  }
  const unplaced = [
    ...spec.unusedFragments.flatMap((page) => page.links),
    ...[...spec.proseLinks.values()].flat(),
  ];
  for (const link of unplaced) check(link, undefined, fromRoot);
  // A proposal's other links are relative to a repository that is not at hand.
  for (const page of spec.loosePages) for (const link of page.links) check(link, page, withinPage);
}
