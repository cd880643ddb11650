import { posix } from "node:path";
import { didYouMean, nearest } from "../../../source/suggest.ts";
import { isReadme } from "../../../spec/files/names.ts";
import { includesOtherText } from "../../../spec/links/generators.ts";
import { splitLink } from "../../../spec/links/resolver.ts";
import type { LinkUse, Page, Spec } from "../../../spec/model.ts";
import type { Finding } from "./links.ts";

/** Says what a link fails to reach, and what it may have meant. */
export class MissingTargets {
  readonly #spec: Spec;
  #pagesByAnchor: Map<string, Page[]> | undefined;

  constructor(spec: Spec) {
    this.#spec = spec;
  }

  file(path: string, link: LinkUse): Finding {
    const { links } = this.#spec;
    if (!path.startsWith("/")) {
      const meant = this.#fileMeant(path, link);
      const suggestion = meant === undefined ? "" : ` Did you mean "${meant}"?`;
      return link.isImage
        ? { code: "missing-image", message: `There is no image ${path}.${suggestion}` }
        : { code: "broken-link", message: `There is no file ${path}.${suggestion}` };
    }
    if (link.isImage) {
      const message = `The site has no image ${path}.${didYouMean(path, links.sitePaths())}`;
      return { code: "missing-image", message };
    }
    const asPage = path.replace(/(\/_?index)?\.md$|\/?$/, "/");
    const message = `The site has no page ${path}.${didYouMean(asPage, links.pageUrls())}`;
    return { code: "broken-link", message };
  }

  /** Nothing if its cause has been reported already. */
  anchor(anchor: string, page: Page, from: Page | undefined): Finding | undefined {
    const target = this.#spec.links.pageAt(page.redirect ?? "") ?? page;
    // The anchors of a file that has become an API's pages are the host's, such as those of its lines.
    if (this.#isLost(anchor, target) || (target.api && /^(L\d|\/)/.test(anchor))) return undefined;
    const isFile = target.dialect === "github";
    if (isFile && includesOtherText(target.file.text)) {
      return {
        code: "unchecked-link",
        message: `"${anchor}" may be in the text that ${target.file.path} includes, which specproof does not read.`,
        hint: "Link to the file that holds the heading.",
      };
    }
    const [holder, another] = this.#holdersOf(anchor);
    const address =
      holder && from && isFile ? relativePath(from.file.path, holder.file.path) : holder?.url;
    const moved = holder && !another ? ` Did you mean "${address}#${anchor}"?` : "";
    const similar = didYouMean(anchor, target.anchors.keys());
    const name = isFile ? target.file.path : target.url;
    const where = target === from ? `This page (${name})` : `The page ${name}`;
    return {
      code: "broken-anchor",
      message: `${where} has no anchor "${anchor}".${(isFile && similar) || moved || similar}`,
      hint: isFile
        ? 'Correct the link. A renamed heading keeps its old anchor with <a name="old-anchor"></a>.'
        : undefined,
    };
  }

  /** The path taken from the root, a neighbour with a similar name, or the only page of that name. */
  #fileMeant(path: string, { url, span }: LinkUse): string | undefined {
    const { tree, files } = this.#spec;
    const written = splitLink(url).path;
    if (/^(www\.|[\w-]+\.(com|org|net|io|dev)(\/|$))/.test(written)) return `https://${url}`;
    if (/^[\w.+-]+@[\w-]+\.[\w.]+$/.test(written)) return `mailto:${url}`;
    const fromRoot = posix.join(".", written);
    const [folder, name] = [posix.dirname(path), posix.basename(path)];
    const neighbours = tree.entries(folder === "." ? "" : folder).map((entry) => entry.name);
    const similar = nearest(
      name,
      neighbours,
      Math.min(2, Math.floor(posix.parse(name).name.length / 3)),
    );
    const namesakes = files.pages.filter((page) => page.endsWith(`/${name}`) || page === name);
    const meant = [
      tree.isFile(fromRoot) && fromRoot,
      similar !== undefined && posix.join(folder, similar),
      namesakes.length === 1 && !isReadme(name) && namesakes[0],
    ].find(Boolean);
    return meant ? relativePath(span.file.path, meant) : undefined;
  }

  #holdersOf(anchor: string): Page[] {
    if (!this.#pagesByAnchor) {
      this.#pagesByAnchor = new Map();
      for (const page of this.#spec.pages) {
        for (const id of page.anchors.keys()) {
          const holders = this.#pagesByAnchor.get(id) ?? [];
          this.#pagesByAnchor.set(id, holders);
          holders.push(page);
        }
      }
    }
    const holders = this.#pagesByAnchor.get(anchor) ?? [];
    return this.#spec.files.kind === "repository" ? holders.filter((page) => !page.api) : holders;
  }

  /** Whether it would be there but for a shortcode whose failure has been reported already. */
  #isLost(anchor: string, page: Page): boolean {
    if (page.lostAnchors.some((prefix) => anchor.startsWith(prefix))) return true;
    // A misspelt include leaves its file unused.
    const hasFailure = !page.api && page.tree.children.some((node) => node.type === "failure");
    return (
      hasFailure && this.#spec.unusedFragments.some((fragment) => fragment.anchors.has(anchor))
    );
  }
}

function relativePath(from: string, to: string): string {
  return posix.relative(posix.dirname(`/${from}`), `/${to}`).replaceAll(" ", "%20");
}
