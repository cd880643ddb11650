import { existsSync, statSync } from "node:fs";
import { join, posix } from "node:path";
import { type Checkout, findCheckout } from "../../source/git-checkout.ts";
import { GitIgnore } from "../files/git-ignore.ts";
import { isHidden, isLeftover, isMarkdown } from "../files/names.ts";
import { Selection } from "../files/patterns.ts";
import type { Spec } from "../model.ts";
import type { Destination } from "./destination.ts";
import { findHost, type RepositoryHost } from "./repository-host.ts";

const MEDIA = /\.(a?png|jpe?g|gif|webp|avif|svg|ico|bmp|pdf|mp[34]|webm|mov|ogg|wav)$/i;

/** A browser would run these as pages of the site. A repository's host shows their source. */
const ACTIVE = /\.([sx]?html?|xht|mht(ml)?|xml|xs[dl]t?|svgz|rdf|atom|rss|mml|php)$/i;

const UNPUBLISHED: Destination = { kind: "unpublished" };

/** Decides what becomes of a link to a file or folder of the repository that is not a page. */
export class LinkedFiles {
  readonly #spec: Pick<Spec, "tree" | "config">;
  readonly #isTaken: (sitePath: string) => boolean;
  readonly #gitIgnore: GitIgnore;
  readonly #selection: Selection;
  #origin?: { checkout?: Checkout; host?: RepositoryHost };

  constructor(spec: Pick<Spec, "tree" | "config">, isTaken: (sitePath: string) => boolean) {
    this.#spec = spec;
    this.#isTaken = isTaken;
    this.#gitIgnore = new GitIgnore(spec.tree);
    this.#selection = new Selection(spec.config);
  }

  /** The way from the root up to the top of the checkout, such as `../..`. */
  top(): string {
    return posix.relative(`/${this.#findOrigin().checkout?.prefix ?? ""}`, "/");
  }

  /** Nothing if there is no such file or folder. */
  resolve(path: string): Destination | undefined {
    const { tree } = this.#spec;
    if (`${path}/`.startsWith("../")) return this.#aboveRoot(path);
    if (tree.isFolder(path)) return this.#onHost(path, true) ?? UNPUBLISHED;
    if (tree.escapes(path)) return this.#onHost(path) ?? UNPUBLISHED;
    if (!tree.isFile(path)) return undefined;
    const source = tree.spellingOf(path);
    // A symbolic link must not bring out what its target's name would keep in.
    const names = [source, tree.realPathOf(source)];
    if (names.some(isLeftover)) return UNPUBLISHED;
    if (names.every((name) => MEDIA.test(name))) return this.#published(source);
    if (names.some((name) => this.#gitIgnore.covers(name))) return UNPUBLISHED;
    const isPrivate = (name: string): boolean =>
      isHidden(name) || isMarkdown(name) || this.#selection.excludes(name);
    return this.#onHost(source) ?? (names.some(isPrivate) ? UNPUBLISHED : this.#published(source));
  }

  #findOrigin(): { checkout?: Checkout; host?: RepositoryHost } {
    if (!this.#origin) {
      const checkout = findCheckout(this.#spec.tree.root);
      this.#origin = { checkout, host: findHost(this.#spec.config, checkout) };
    }
    return this.#origin;
  }

  #onHost(path: string, isFolder = false): Destination | undefined {
    const url = this.#findOrigin().host?.fileUrl(path, isFolder);
    return url === undefined ? undefined : { kind: "host", url };
  }

  /** Such a file is looked for, but never read. Above the checkout are the host's own pages, such as `../../issues`. */
  #aboveRoot(path: string): Destination | undefined {
    const { checkout } = this.#findOrigin();
    const fromTop = posix.join(checkout?.prefix ?? "", path);
    if (!checkout || /^\.\.(\/|$)|(^|\/)\.git(\/|$)/.test(fromTop)) {
      return this.#onHost(path) ?? UNPUBLISHED;
    }
    const absolute = join(checkout.top, fromTop);
    if (!existsSync(absolute)) return undefined;
    return this.#onHost(path, statSync(absolute).isDirectory()) ?? UNPUBLISHED;
  }

  #published(source: string): Destination {
    // Many web hosts leave out hidden folders.
    const visible = source.replace(/(^|\/)\./g, "$1dot-") + (ACTIVE.test(source) ? ".txt" : "");
    const path = this.#isTaken(visible) ? `files/${visible}` : visible;
    return { kind: "file", path, source };
  }
}
