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
/** These keep the page under a megabyte when a vast API has thousands of mistakes. */
const MAX_DATA_ITEMS = 600;
const MAX_ERRORS = 1_000;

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

/** The examples that are only counted. */
function unlistedOf(results: ExampleResult[]): Set<ExampleResult> {
  if (results.length <= MAX_LISTED) return new Set();
  const data = results.filter(({ example }) => example.kind === "data");
  const weak = data.filter(({ status }) => status !== "validated");
  const listed = new Set(weak.slice(0, MAX_DATA_ITEMS));
  return new Set(data.filter((result) => !listed.has(result)));
}

function groupList(
  { id, title, results }: Group,
  unlisted: Set<ExampleResult>,
  context: SiteContext,
): Element[] {
  const items = results.flatMap((each) => (unlisted.has(each) ? [] : exampleItem(each, context)));
  const counted = results.filter((each) => unlisted.has(each));
  for (const status of STATUSES) {
    const count = countOf(counted, status);
    if (count > 0) {
      items.push(h("li", statusBadge(status), h("div", `${count} in API and schema files`)));
    }
  }
  const summary = h("summary", results.length === 1 ? "1 example" : `${results.length} examples`);
  const open = items.length <= 100;
  return [h("h2", { id }, title), h("details", { open }, summary, h("ul.coverage", items))];
}

export function renderCoverage(context: SiteContext): Element[] {
  const { examples, diagnostics } = context.result;
  const groups = groupsOf(context);
  const errors = diagnostics.filter(({ severity }) => severity === "error");
  const unlisted = unlistedOf([...examples.values()]);
  const problems = [
    h("h2#errors", "Errors"),
    ...(errors.length > MAX_ERRORS ? [h("p", `The first ${MAX_ERRORS} of ${errors.length}.`)] : []),
    h("ul.diagnostics", errors.slice(0, MAX_ERRORS).map(diagnosticItem)),
  ];
  return [
    h("p", "What was proved about each example when this site was built."),
    totals([...examples.values()]),
    overview(groups),
    ...groups.flatMap((group) => groupList(group, unlisted, context)),
    ...(errors.length > 0 ? problems : []),
  ];
}
