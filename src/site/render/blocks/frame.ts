import type { Element, ElementContent } from "hast";
import type { CheckResult } from "../../../check/results.ts";
import type { EndpointBlock, History, SchemaBlock } from "../../../spec/blocks/types.ts";
import type { PageContext } from "../context.ts";
import { type Child, h } from "../h.ts";
import { editLink, permalink } from "../heading.ts";

/** A heading for a block (`below` is 1) or a part of one, at a level that fits the section. */
export function blockHeading(below: number, context: PageContext, ...content: Child[]): Element {
  const depth = Math.min((context.heading?.depth ?? 1) + below, 6);
  return h(`h${depth}`, { className: below === 1 ? "block-title" : "part-title" }, content);
}

export function historyNotes({ addedIn, changes }: History, context: PageContext): Element[] {
  const label = (version: string) => (/^\d/.test(version) ? `v${version}` : version);
  const changed = changes.map(({ version, text }) =>
    h(
      "div.change",
      h("strong.version-note.changed", `Changed in ${label(version)}:`),
      " ",
      context.prose(text),
    ),
  );
  if (addedIn === undefined) return changed;
  return [h("p", h("strong.version-note.added", `Added in ${label(addedIn)}`)), ...changed];
}

const failingResults = new WeakMap<CheckResult, boolean>();

function showsFailure(node: ElementContent): boolean {
  if (node.type !== "element" || node.tagName === "pre") return false;
  return node.properties.dataStatus === "failed" || node.children.some(showsFailure);
}

/** A failure is never left folded away. */
export function holdsFailure(element: Element, { result }: PageContext): boolean {
  const isFailing =
    failingResults.get(result) ??
    [...result.examples.values()].some(({ status }) => status === "failed");
  failingResults.set(result, isFailing);
  return isFailing && showsFailure(element);
}

/** The card that holds an endpoint, event or definition. */
export function blockFrame(
  block: EndpointBlock | SchemaBlock,
  parts: { title: Child[]; body: Child[]; open: boolean },
  context: PageContext,
): Element {
  const body = h("div.block-body", parts.body);
  const element = h(
    "section.block",
    { id: block.id },
    h(
      "details",
      { open: parts.open || holdsFailure(body, context) },
      h("summary", blockHeading(1, context, parts.title)),
      body,
    ),
    permalink(block.id),
    editLink(context.links.edit(block.span)),
  );
  context.landmarks.set(element, block);
  return element;
}
