import type { Element } from "hast";
import type { Run } from "../../../check/results.ts";
import { isObject, type Json, jsonEqual } from "../../../source/json-value.ts";
import type { PageContext } from "../context.ts";
import { h } from "../h.ts";
import { statusBadge } from "./proof.ts";
import { inputFacts, tryLink, viewOf } from "./run.ts";
import { valueFacts } from "./run-view.ts";

/** Characters that fit on a line of the middle column. */
const INPUT_WIDTH = 34;

/** More values than this read better as JSON than as a list. */
const MAX_LEAVES = 4;

function leavesOf(path: string, value: Json): [string, Json][] {
  if (!isObject(value) || Object.keys(value).length === 0) return [[path, value]];
  return Object.entries(value).flatMap(([key, member]) => leavesOf(`${path} › ${key}`, member));
}

/** What a row sets. A small change to a shared input is listed by path. */
function changesOf({ row, input }: Run): [string, Json][] {
  return Object.entries(row?.input ?? {}).flatMap(([name, value]): [string, Json][] => {
    const leaves = leavesOf(name, value);
    const isWhole = jsonEqual(value, input[name]);
    return isWhole || leaves.length > MAX_LEAVES ? [[name, value]] : leaves;
  });
}

function caseRows(run: Run, index: number, context: PageContext): Element {
  const { outcome, detail, explanation } = viewOf(run, context);
  const changes = valueFacts(changesOf(run), INPUT_WIDTH);
  const inputs = inputFacts(run, context);
  return h(
    "tbody",
    h(
      "tr",
      h("th", { scope: "row" }, run.name ?? `Case ${index + 1}`),
      h("td", changes ?? h("span.muted", "No change")),
      h("td", run.passed ? undefined : statusBadge("failed"), outcome),
    ),
    h(
      "tr.case-more",
      h(
        "td",
        { colSpan: 3 },
        h(
          "details",
          h("summary", explanation?.label ?? "Details"),
          detail,
          explanation?.content,
          inputs,
        ),
        tryLink(run, context),
      ),
    ),
  );
}

export function casesTable(runs: Run[], context: PageContext): Element {
  const headings = ["Case", "Input", "Outcome"].map((name) => h("th", { scope: "col" }, name));
  const bodies = runs.map((run, index) => caseRows(run, index, context));
  return h("table.cases", h("thead", h("tr", headings)), bodies);
}
