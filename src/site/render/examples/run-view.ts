/** How a runner's output is shown. The playground loads this file too, so it uses no Node API. */
import type { Element } from "hast";
import { type Json, type JsonObject, valueAt } from "../../../source/json-value.ts";
import type { Runner } from "../../../spec/runner.ts";
import { jsonValue } from "../code/json.ts";
import { type Child, h } from "../h.ts";

/** Characters that fit on a line of a table's outcome. */
export const OUTCOME_WIDTH = 30;

export interface RunView {
  /** The answer in a line or two, for a row of a table. */
  outcome: Child[];
  /** What is shown of an example that stands alone. */
  result: Child[];
  /** What `result` has and `outcome` lacks, for a row of a table that is opened. */
  detail?: Child[];
  /** How the answer came about. Hidden until a reader asks. */
  explanation?: { label: string; content: Child[] };
}

export interface ViewHints {
  /** What the runner was given. */
  input?: JsonObject;
  /** A key of the output that the page already writes out. */
  shownElsewhere?: string;
  /** The output as a row of a table gives it, with only the keys that the row is about. */
  claimed?: Json;
}

export type RunViewer = (output: JsonObject, runner: Runner, hints?: ViewHints) => RunView;

export function factValue(value: Json, width?: number): Element {
  // Quotes are left off a string unless it could be taken for another value, or has blanks to show.
  return typeof value === "string" && !/^$|^\s|\s$|^(true|false|null|-?[\d.]+)$/.test(value)
    ? h("code.value", value)
    : jsonValue(value, width);
}

export function facts(rows: [label: string, content: Child][]): Element | undefined {
  const items = rows.flatMap(([label, content]) => [h("dt", label), h("dd", content)]);
  return items.length > 0 ? h("dl.facts", items) : undefined;
}

export function valueFacts(entries: [string, Json][], width?: number): Element | undefined {
  return facts(entries.map(([key, value]) => [key, factValue(value, width)]));
}

export function chip(isPositive: boolean, label: string): Element {
  return h("span", { className: ["chip", isPositive ? "yes" : "no"] }, label);
}

export function refusal(message: string, label = "Rejected"): RunView {
  const outcome = [h("p.outcome", chip(false, label), " ", message)];
  return { outcome, result: outcome };
}

/** For any runner: the keys that make its answer, then those that only explain. */
export const genericView: RunViewer = (output, runner, { shownElsewhere, claimed } = {}) => {
  const entries = Object.entries(output);
  const answer = entries.filter(([key]) => runner.outputs.includes(key));
  const others = valueFacts(entries.filter(([key]) => !runner.outputs.includes(key)));
  const inRow = entries.filter(([key]) => valueAt(claimed, key) !== undefined);
  return {
    outcome: [valueFacts(inRow.length > 0 ? inRow : answer, OUTCOME_WIDTH)],
    detail: inRow.length > 0 ? [valueFacts(answer)] : undefined,
    result: [valueFacts(answer.filter(([key]) => key !== shownElsewhere))],
    explanation: others && { label: "Details", content: [others] },
  };
};
