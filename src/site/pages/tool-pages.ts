/** The pages that come from specproof, and not from a Markdown file. */
import type { Element } from "hast";
import { h } from "../render/h.ts";
import { serialise } from "../render/html.ts";
import { indexIdOf, type MenuNode } from "./page-menu.ts";
import type { PageView } from "./view-model.ts";

export const COVERAGE_TITLE = "Example coverage";
export const INDEX_TITLE = "All pages";
export const PLAYGROUND_TITLE = "Playground";

export function toolView(href: string, title: string, nodes: Element[]): PageView {
  return { kind: "tool", href, title, ancestors: [], contents: [], html: serialise(nodes) };
}

export function notFoundView(home: string): PageView {
  const advice = ["Try the search, or start from ", h("a", { href: home }, "the front page"), "."];
  return toolView("", "Page not found", [h("p", "There is no page at this address. ", advice)]);
}

function indexList(node: MenuNode): Element | undefined {
  const items = node.children.map((child) => {
    const { name, href, badge } = child.entry;
    return h("li", h("a", { href }, badge && [h("code", badge), " "], name), indexList(child));
  });
  return items.length > 0 ? h("ul", { id: indexIdOf(node) }, items) : undefined;
}

/** The whole menu, for a site that is too large to repeat it on each page. */
export function indexView(href: string, menu: MenuNode): PageView {
  return toolView(href, INDEX_TITLE, [h("div.page-index", indexList(menu))]);
}

export function playgroundView(href: string): PageView {
  return toolView(href, PLAYGROUND_TITLE, [
    h(
      "p",
      "The code that proves this site’s examples, running in your browser. Nothing is sent anywhere.",
    ),
    h("div", { dataPlayground: true }, h("noscript", "The playground needs JavaScript.")),
  ]);
}
