/** The pages that come from specproof, and not from a Markdown file. */
import type { Element } from "hast";
import type { CheckResult, Run } from "../../check/results.ts";
import type { ExampleData } from "../files/example-data.ts";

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

/** A run of each runner for the playground to start from: the first with the most push rules. */
export function playgroundSamples({ examples }: CheckResult, playable: Set<string>): ExampleData {
  const weight = ({ input, output }: Run) =>
    JSON.stringify(input.rules ?? "").length + (output?.notify === true ? 1 : 0);
  const samples = new Map<string, Run>();
  for (const run of [...examples.values()].flatMap((result) => result.runs)) {
    if (!run.passed || !run.output || !playable.has(run.runner)) continue;
    const best = samples.get(run.runner);
    if (!best || weight(run) > weight(best)) samples.set(run.runner, run);
  }
  return {
    notes: [],
    keys: [],
    runs: [...samples.values()].map(({ runner, input }) => ({ runner, input })),
  };
}
