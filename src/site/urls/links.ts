import type { Span } from "../../source/source-file.ts";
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
  readonly #pageUrls: Set<string>;
  readonly #editUrl: string | undefined;

  constructor(spec: Pick<Spec, "pages" | "settings">, address: Address) {
    this.address = address;
    this.#pageUrls = new Set(spec.pages.map((page) => page.url));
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
   * For a link written on the page at `from`. One to an anchor of that page becomes a bare
   * fragment. Gives nothing for a URL that could run code.
   */
  written(href: string, from?: string): string | undefined {
    const url = this.#parse(href, from);
    if (!url) return undefined;
    if (url.origin !== OWN_ORIGIN) return LINK_PROTOCOLS.test(url.protocol) ? url.href : undefined;
    const path = decoded(url.pathname);
    const target = this.#pageUrls.has(`${path}/`) ? `${path}/` : path;
    if (target === from && url.hash && !url.search) return url.hash;
    return this.to(target) + url.search + url.hash;
  }

  image(source: string, from: string): string | undefined {
    const url = this.#parse(source, from);
    if (url?.origin === OWN_ORIGIN) return this.to(decoded(url.pathname)) + url.search;
    return url && IMAGE_URL.test(url.href) ? url.href : undefined;
  }

  edit({ file }: Pick<Span, "file">): string | undefined {
    if (!this.#editUrl || !file.path) return undefined;
    const separator = /[/=]$/.test(this.#editUrl) ? "" : "/";
    return this.written(this.#editUrl + separator + encodePath(file.path));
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
