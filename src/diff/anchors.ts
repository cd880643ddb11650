/** Links into the old site that would break, or lead somewhere else, on the new one. */
import { startOf } from "../source/source-file.ts";
import { deepLinkTarget } from "../spec/api-pages/deep-links.ts";
import type { Anchor, Page, Spec } from "../spec/model.ts";
import { type Change, sourceOf } from "./change.ts";
import { pairUp } from "./pair-up.ts";
import { type Phrase, say } from "./phrase.ts";

function pageAt(url: string, pages: Page[], visited: string[] = []): Page | undefined {
  const page =
    pages.find((each) => each.url === url) ?? pages.find(({ aliases }) => aliases.includes(url));
  if (!page?.redirect || visited.includes(url)) return page;
  return pageAt(page.redirect.replace(/#.*/s, ""), pages, [...visited, url]) ?? page;
}

const unnumbered = (id: string): string => id.replace(/-\d+$/, "");

/** Whether the id depends on how many sections of the same name come before it. */
function isNumbered(id: string, { anchors }: Page): boolean {
  if (unnumbered(id) !== id && anchors.has(unnumbered(id))) return true;
  return anchors.has(`${id}-1`) || anchors.has(`${id}-2`);
}

/** Follows each section to its new id, even if a heading above it was renamed or its file moved. */
function successors(before: Page, after: Page): Map<Anchor, Anchor> {
  const sections = ({ anchors }: Page): Anchor[] =>
    [...anchors.values()].filter(({ kind }) => kind !== "alias");
  const key = ({ kind, id }: Anchor, ...parts: string[]): string =>
    JSON.stringify([kind, kind === "html" ? id : "", ...parts]);
  const { pairs } = pairUp(
    sections(before),
    sections(after),
    (anchor) => key(anchor, anchor.span.file.path, ...anchor.trail),
    (anchor) => key(anchor, ...anchor.trail),
    (anchor) => key(anchor, anchor.span.file.path, ...anchor.trail.slice(-2)),
    (anchor) => key(anchor, ...anchor.trail.slice(-2)),
    (anchor) => key(anchor, anchor.span.file.path, anchor.id),
    (anchor) => key(anchor, anchor.span.file.path, ...anchor.trail.slice(-1)),
    (anchor) => key(anchor, anchor.id),
  );
  return new Map(pairs);
}

const sectionName = ({ trail }: Anchor): string => trail.slice(-2).join(" › ");

function compareAnchor(old: Anchor, heir: Anchor | undefined, before: Page, after: Page): Change[] {
  const holder = after.anchors.get(old.id);
  const change = (code: string, message: Phrase): Change => ({
    area: "anchors",
    code,
    // The ids of tables are made up from their titles, and are seldom linked to.
    impact: old.kind === "table" ? "compatible" : "notable",
    subject: `${before.url}#${old.id}`,
    message,
    source: sourceOf("old", old.span),
    places: [],
    details: { kind: old.kind, movedTo: heir ? `${after.url}#${heir.id}` : null },
  });
  const whereNow = heir ? say`is now ${`#${heir.id}`}` : say`is gone`;
  if (!holder) return [change("anchor-removed", whereNow)];
  const isDeliberate = holder.kind === "alias" || old.kind === "alias" || holder.kind === "html";
  if (holder === heir || isDeliberate) return [];
  if (!isNumbered(old.id, before) && !isNumbered(old.id, after)) return [];
  const message = say`now leads to ${sectionName(holder)}; ${sectionName(old)} ${whereNow}`;
  return [change("anchor-repointed", message)];
}

export function compareAnchors(before: Spec, after: Spec): Change[] {
  return before.pages.flatMap((page): Change[] => {
    const lost = [page.url, ...page.aliases].filter((url) => !pageAt(url, after.pages));
    const removals = lost.map(
      (url): Change => ({
        area: "anchors",
        code: "page-removed",
        impact: "notable",
        subject: url,
        message: say`is no longer a page`,
        source: sourceOf("old", startOf(page.file)),
        places: [],
        details: { anchors: url === page.url ? [...page.anchors.keys()] : [] },
      }),
    );
    const current = pageAt(page.url, after.pages);
    if (!current || page.redirect) return removals;
    const heirs = successors(page, current);
    // The browser follows an anchor that has moved to another page of its API.
    const anchors = [...page.anchors.values()]
      .filter(
        ({ id }) => !current.api || !deepLinkTarget(id, current, after.pages)?.endsWith(`#${id}`),
      )
      .flatMap((anchor) => compareAnchor(anchor, heirs.get(anchor), page, current));
    return [...removals, ...anchors];
  });
}
