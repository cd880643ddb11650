import type { SourceFile, Span } from "../../source/source-file.ts";
import { isExternal, type LinkResolver, splitLink } from "../../spec/links/resolver.ts";
import type { Address, Spec } from "../../spec/model.ts";

const LINK_PROTOCOLS = /^(https?|mailto|matrix|tel|xmpp|ircs?|ftp|geo):$/;
const IMAGE_URL = /^(https?:|data:image\/(png|gif|jpeg|webp|avif)[;,])/;

/** Stands in for the site's origin, so that `URL` can resolve relative links as a browser would. */
const OWN_ORIGIN = "https://site.invalid";

export function decoded(text: string): string {
  try {
    return decodeURIComponent(text);
  } catch {
    return text;
  }
}

export function encodePath(path: string): string {
  return encodeURI(path).replace(/[?#]/g, encodeURIComponent);
}

export function fragment(id: string): string {
  return `#${encodeURI(id)}`;
}

/** Turns the model's URLs, and those that authors write, into the site's. */
export class Links {
  readonly address: Address;
  readonly #resolver: LinkResolver | undefined;
  readonly #editUrl: string | undefined;

  constructor(spec: Pick<Spec, "settings"> & Partial<Pick<Spec, "links">>, address: Address) {
    this.address = address;
    this.#resolver = spec.links;
    this.#editUrl = spec.settings.editUrl;
  }

  /** For a path within the site, with or without its leading slash. */
  to(path: string, id?: string): string {
    return this.address.base + encodePath(path.replace(/^\/+/, "")) + (id ? fragment(id) : "");
  }

  absolute(path: string): string | undefined {
    return this.address.site && this.address.site + this.to(path);
  }

  /**
   * For a link written in `file` and shown on the page at `from`. One to an anchor of that page
   * becomes a bare fragment. Gives nothing for a URL that could run code, or leads to nothing published.
   */
  written(href: string, from?: string, file?: SourceFile): string | undefined {
    const url = this.#parse(href, from);
    if (!url) return undefined;
    if (url.origin !== OWN_ORIGIN) return LINK_PROTOCOLS.test(url.protocol) ? url.href : undefined;
    const found = this.#resolve(href, false, from, file);
    if (found?.kind === "unpublished" || found?.kind === "foreign") return undefined;
    if (found?.kind === "host") return found.url + url.search + url.hash;
    if (found?.kind !== "page") {
      const path = found?.kind === "file" ? found.path : decoded(url.pathname);
      return this.to(path) + url.search + url.hash;
    }
    const { anchor } = splitLink(href);
    const place = anchor === undefined ? undefined : this.#resolver?.findAnchor(anchor, found.page);
    const target = place?.url ?? found.page.url;
    const movedHash = place?.id === undefined ? "" : fragment(place.id);
    const hash = place && place.id !== anchor ? movedHash : url.hash;
    return target === from && hash && !url.search ? hash : this.to(target) + url.search + hash;
  }

  image(source: string, from: string, file?: SourceFile): string | undefined {
    const url = this.#parse(source, from);
    if (url?.origin !== OWN_ORIGIN) return url && IMAGE_URL.test(url.href) ? url.href : undefined;
    const found = this.#resolve(source, true, from, file);
    if (found?.kind === "host") return `${found.url}?raw=true${url.hash}`;
    if (found?.kind === "unpublished" || found?.kind === "foreign") return undefined;
    return (
      this.to(found?.kind === "file" ? found.path : decoded(url.pathname)) + url.search + url.hash
    );
  }

  edit({ file }: Pick<Span, "file">): string | undefined {
    if (!this.#editUrl || !file.path) return undefined;
    const separator = /[/=]$/.test(this.#editUrl) ? "" : "/";
    return this.written(this.#editUrl + separator + encodePath(file.path));
  }

  #resolve(url: string, isImage: boolean, from = "", file?: SourceFile) {
    if (isExternal(url)) return undefined;
    return this.#resolver?.resolve({ url, isImage, file }, this.#resolver.pageAt(from));
  }

  #parse(href: string, from = "/"): URL | undefined {
    const page = OWN_ORIGIN + encodePath(from);
    return URL.canParse(href, page) ? new URL(href, page) : undefined;
  }
}

/** `/name/` below `parent`, or the first of `/name-1/`, `/name-2/` that is free. It is then taken. */
export function claimUrl(taken: Set<string>, parent: string, name: string): string {
  const slug = name.replace(/[^\p{L}\p{N}_-]+/gu, "-").slice(0, 60) || "section";
  let url = `${parent}${slug}/`;
  for (let count = 1; taken.has(url.toLowerCase()); count++) url = `${parent}${slug}-${count}/`;
  // Compared in lower case, because some file systems do.
  taken.add(url.toLowerCase());
  return url;
}
