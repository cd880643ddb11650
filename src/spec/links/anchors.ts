import { slug as githubSlug } from "github-slugger";
import { deepLinkTarget } from "../api-pages/deep-links.ts";
import type { Page } from "../model.ts";

export interface Place {
  url: string;
  /** Absent for the top of the page. */
  id?: string;
}

const lowerCaseIds = new WeakMap<Page, Map<string, string>>();

function ignoringCase(anchor: string, page: Page): string | undefined {
  let ids = lowerCaseIds.get(page);
  if (!ids) {
    ids = new Map([...page.anchors.keys()].reverse().map((id) => [id.toLowerCase(), id]));
    lowerCaseIds.set(page, ids);
  }
  const wanted = anchor.toLowerCase();
  return ids.get(wanted) ?? page.githubIds?.get(wanted);
}

/** Where a decoded anchor leads, in any spelling that works on GitHub, in Redoc or in Swagger UI. */
export function findAnchor(anchor: string, page: Page, pages: Page[]): Place | undefined {
  const { url, anchors, githubIds, dialect } = page;
  if (anchors.has(anchor) || anchor === "top") return { url, id: anchor };
  const bare = anchor.replace(/^user-content-/, "");
  const id = anchors.has(bare) ? bare : githubIds?.get(bare);
  if (id !== undefined) return { url, id };
  if (dialect === "github") {
    // MkDocs numbers a repeated heading with an underscore.
    const similar = ignoringCase(bare, page) ?? ignoringCase(bare.replace(/_(?=\d+$)/, "-"), page);
    if (similar !== undefined) return { url, id: similar };
    // A title in front matter is the page's first heading on the author's own site.
    if (page.frontMatter.title && bare === githubSlug(page.title)) return { url };
    // GitHub's own anchors for a README and for the lines of a file.
    if (/^(readme(-ov-file)?|L\d+(C\d+)?(-L\d+(C\d+)?)?)$/.test(bare)) return { url };
  }
  const [, target, targetId] =
    /^([^#]+)#?(.+)?$/s.exec(deepLinkTarget(anchor, page, pages) ?? "") ?? [];
  return target === undefined ? undefined : { url: target, id: targetId };
}

function joined(anchor: string): string {
  const words = anchor.normalize("NFKD").toLowerCase().replace(/\p{M}/gu, "");
  return words.replace(/-+/g, "-").replace(/^[-_]|-$/g, "");
}

/** As MkDocs and some others spell it: without accents, and with no two hyphens in a row. */
export function findJoinedAnchor(anchor: string, { url, anchors }: Page): Place | undefined {
  const wanted = joined(anchor);
  const id = [...anchors.keys()].find((each) => joined(each) === wanted);
  return id === undefined ? undefined : { url, id };
}
