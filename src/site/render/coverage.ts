import type { Element } from "hast";
import type { ExampleResult, Status } from "../../check/results.ts";
import { citation } from "../../source/source-file.ts";
import type { SiteContext } from "./context.ts";
import { diagnosticItem, proofOf, STATUS_LABELS, statusBadge } from "./examples/proof.ts";
import { h } from "./h.ts";

const MEANINGS: Record<Status, string> = {
  executed: "Was run, and gave what the text claims.",
  validated: "Fits its schema.",
  parsed: "Well formed, but bound to no schema or runner.",
  skipped: "Left unchecked by its author, with a reason.",
  failed: "Has an error.",
};

const STATUSES = Object.keys(MEANINGS) as Status[];

/** Of more examples than this, those of data files that simply fit are only counted. */
const MAX_LISTED = 2_000;

interface Group {
  id: string;
  title: string;
  results: ExampleResult[];
}

function countOf(results: ExampleResult[], status: Status): number {
  return results.filter((result) => result.status === status).length;
}

function groupsOf({ result }: SiteContext): Group[] {
  const groups = new Map<string | undefined, Group>();
  for (const { url, title } of result.spec.pages) {
    groups.set(url, { id: `page${url.replaceAll("/", "-")}${groups.size}`, title, results: [] });
  }
  const unplaced: Group = { id: "on-no-page", title: "On no page", results: [] };
  for (const each of result.examples.values()) {
    (groups.get(each.example.placement?.url) ?? unplaced).results.push(each);
  }
  return [...groups.values(), unplaced].filter((group) => group.results.length > 0);
}

function totals(results: ExampleResult[]): Element {
  const tiles = STATUSES.map((status) =>
    h("li", statusBadge(status), h("b", countOf(results, status)), h("small", MEANINGS[status])),
  );
  return h("ul.totals", tiles);
}

function overview(groups: Group[]): Element {
  const columns = ["Page", ...STATUSES.map((status) => STATUS_LABELS[status])];
  const head = h(
    "tr",
    columns.map((name) => h("th", { scope: "col" }, name)),
  );
  const rows = groups.map(({ id, title, results }) =>
    h(
      "tr",
      h("th", { scope: "row" }, h("a", { href: `#${id}` }, title)),
      STATUSES.map((status) => h("td", countOf(results, status) || "–")),
    ),
  );
  return h("div.scroller", { tabIndex: 0 }, h("table.counts", h("thead", head), h("tbody", rows)));
}

function exampleItem(result: ExampleResult, context: SiteContext): Element {
  const { placement, span } = result.example;
  const href = placement && context.links.to(placement.url, placement.anchor);
  const errors = result.diagnostics.filter(({ severity }) => severity === "error");
  return h(
    "li",
    statusBadge(result.status),
    h(
      "div",
      placement && [h("a", { href }, placement.trail.at(-1) ?? placement.url), " · "],
      citation(span),
      h("small", proofOf(result, context, {})),
      errors.length > 0 ? h("ul.diagnostics", errors.map(diagnosticItem)) : undefined,
    ),
  );
}

function groupList({ id, title, results }: Group, context: SiteContext): Element[] {
  const isVast = context.result.examples.size > MAX_LISTED;
  const listed = results.filter(
    ({ example, status }) => !isVast || example.kind === "fence" || status !== "validated",
  );
  const items = listed.map((result) => exampleItem(result, context));
  const unlisted = results.length - listed.length;
  if (unlisted > 0) {
    items.push(h("li", statusBadge("validated"), h("div", `${unlisted} in API and schema files`)));
  }
  const summary = h("summary", results.length === 1 ? "1 example" : `${results.length} examples`);
  const open = items.length <= 100;
  return [h("h2", { id }, title), h("details", { open }, summary, h("ul.coverage", items))];
}

export function renderCoverage(context: SiteContext): Element[] {
  const { examples, diagnostics } = context.result;
  const groups = groupsOf(context);
  const errors = diagnostics.filter(({ severity }) => severity === "error");
  const problems = [h("h2#errors", "Errors"), h("ul.diagnostics", errors.map(diagnosticItem))];
  return [
    h("p", "What was proved about each example when this site was built."),
    totals([...examples.values()]),
    overview(groups),
    ...groups.flatMap((group) => groupList(group, context)),
    ...(errors.length > 0 ? problems : []),
  ];
}
