import { posix } from "node:path";
import type { Problem, Report } from "../../../source/problem.ts";
import { ancestorsOf, isExternal, splitLink } from "../../../spec/links/resolver.ts";
import type { LinkUse, Page, Spec } from "../../../spec/model.ts";
import { proseKey } from "../../../spec/prose.ts";
import { checkMethod } from "./link-method.ts";
import { MissingTargets } from "./missing-targets.ts";

const LOCAL_HOST = /^(https?:)?\/\/(localhost|127(\.\d+){3}|0\.0\.0\.0|\[::1\])([:/?#]|$)/i;

export type Finding = Omit<Problem, "span">;

/** What is wrong with an address wherever it is shown. */
function checkAddress({ url, isImage }: LinkUse, isInRepository: boolean): Finding | undefined {
  const code = isImage ? "missing-image" : "broken-link";
  // A README leads "back to the top" with `#`, and to the server that its reader has just started.
  const isExcused = isInRepository && !isImage;
  if (url.trim() === "" || (url === "#" && !isExcused)) {
    return { code, message: `This ${isImage ? "image" : "link"} has no target.` };
  }
  if (LOCAL_HOST.test(url) && !isExcused) {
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

function forGenerator(finding: Finding): Finding {
  const hint = "The repository's site generator may follow this link, but GitHub does not.";
  return { ...finding, severity: "warning", hint };
}

class LinkChecker {
  readonly #spec: Spec;
  readonly #missing: MissingTargets;

  constructor(spec: Spec) {
    this.#spec = spec;
    this.#missing = new MissingTargets(spec);
  }

  /** `from` is the page that shows the link. */
  check(link: LinkUse, from: Page | undefined): Finding | undefined {
    const { links } = this.#spec;
    const { path, anchor } = splitLink(link.url);
    if (path === "" && !from && !link.isImage) return this.#checkInAnyApi(anchor);
    const found = links.resolve({ ...link, file: link.span.file }, from);
    if (found.kind === "missing") {
      const finding = this.#missing.file(found.path, link);
      return this.#mayBeFollowed(path, link, from) ? forGenerator(finding) : finding;
    }
    if (found.kind === "foreign") {
      const message = `${path} is not in this repository, so it cannot be checked, and the site does not link to it.`;
      return { code: "unchecked-link", message };
    }
    if (found.kind !== "page" || anchor === undefined) return undefined;
    const place = links.findAnchor(anchor, found.page);
    if (place) return checkMethod(link, links.pageAt(place.url)?.anchors.get(place.id ?? ""));
    const finding = this.#missing.anchor(anchor, found.page, from);
    const mayBeLabel = path === "" && links.generatorOf(found.page)?.hasLabels;
    return finding && mayBeLabel ? forGenerator(finding) : finding;
  }

  /** Whether the author's own site generator may find what GitHub does not. */
  #mayBeFollowed(path: string, { isImage }: LinkUse, from: Page | undefined): boolean {
    const { links, tree } = this.#spec;
    const generator = from && links.generatorOf(from);
    if (!generator) return false;
    if (generator.hasLabels && !isImage) return true;
    const roots = generator.startsAtRoot ? [...ancestorsOf(from.file.path), "."] : [];
    return roots.some((root) => tree.isFile(posix.join(root, path)));
  }

  /** A description's own page is the whole API, as Redoc and Swagger UI show it. */
  #checkInAnyApi(anchor: string | undefined): Finding | undefined {
    const { pages, links } = this.#spec;
    const isThere = (page: Page) => page.api && links.findAnchor(anchor ?? "top", page);
    if (anchor === undefined || pages.some(isThere)) return undefined;
    if (
      /^(\/|(tags?|operations?|section|paths)\/)/.test(anchor) &&
      !anchor.startsWith("/definitions")
    ) {
      const message = `The API has nothing at "#${anchor}".`;
      return { code: "broken-anchor", message, hint: "Correct the link." };
    }
    const message = `No page of the API has the anchor "${anchor}". It may be meant for another site.`;
    return { code: "unchecked-link", message };
  }
}

export function checkLinks(spec: Spec, report: Report): void {
  const checker = new LinkChecker(spec);
  const isRepository = spec.files.kind === "repository";
  const check = (link: LinkUse, from: Page | undefined, follows: RegExp): void => {
    const isFollowed = follows.test(link.url) && !isExternal(link.url);
    const finding =
      checkAddress(link, isRepository || from?.dialect === "github") ??
      (isFollowed ? checker.check(link, from) : undefined);
    if (finding) report({ ...finding, span: link.span });
  };
  const [all, fromRoot, relative, withinPage] = [/^/, /^\//, /^[^/]/, /^#/];
  const leads = new Set<LinkUse>();
  for (const page of spec.pages) {
    for (const link of page.links) check(link, page, all);
    for (const prose of isRepository
      ? page.prose.filter((each) => each === page.lead)
      : page.prose) {
      for (const link of spec.proseLinks.get(proseKey(prose)) ?? []) {
        check(link, page, isRepository ? all : relative);
        if (isRepository) leads.add(link);
      }
    }
  }
  for (const page of spec.unusedFragments) {
    const standsAlone = page.dialect === "github";
    for (const link of page.links)
      check(link, standsAlone ? page : undefined, standsAlone ? all : fromRoot);
  }
  for (const link of [...spec.proseLinks.values()].flat()) {
    if (!leads.has(link)) check(link, undefined, isRepository ? all : fromRoot);
  }
  // A proposal's other links are relative to a repository that is not at hand.
  for (const page of spec.loosePages) for (const link of page.links) check(link, page, withinPage);
}
