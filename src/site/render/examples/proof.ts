import type { Element, ElementContent } from "hast";
import type { BoundSchema, Diagnostic, ExampleResult, Status } from "../../../check/results.ts";
import type { Example } from "../../../spec/example.ts";
import type { SiteContext } from "../context.ts";
import { type Child, h } from "../h.ts";

export const STATUS_LABELS: Record<Status, string> = {
  executed: "Executed",
  validated: "Validated",
  parsed: "Only parsed",
  skipped: "Skipped",
  failed: "Failed",
};

export function statusBadge(status: Status): Element {
  return h("span", { className: ["status", status] }, STATUS_LABELS[status]);
}

/** Where an example is shown: its page, and the block that it belongs to, if it has one. */
export interface Viewpoint {
  url?: string;
  schemaId?: string;
  /** It stands beside the fields of its schema, which therefore needs no link. */
  isBesideSchema?: boolean;
}

function shortName(name: string): string {
  const [file = "", pointer] = name.split("#");
  const last = pointer?.split("/").at(-1);
  if (pointer?.startsWith("/paths/")) return "its schema";
  return [file.split("/").at(-1), last].filter(Boolean).join(" › ");
}

/** Leads to where the schema is rendered or, failing that, to its source. */
function schemaLink(bound: BoundSchema, { result, links }: SiteContext, from: Viewpoint): Child {
  if (from.isBesideSchema) return "its schema";
  const shownAt = result.spec.schemaUrls.get(bound.schema);
  const url = from.schemaId ? `#${from.schemaId}` : shownAt;
  const href = url ? links.written(url, from.url) : links.edit(bound.span);
  if (from.schemaId) return h("a", { href }, "its schema");
  const name = shortName(bound.name);
  return href ? h("a", { href }, name) : h("span", { title: bound.name }, name);
}

function relationToRunner({ form, runs }: ExampleResult): string {
  if (form === "output") return "as the output of ";
  return runs.length > 0 ? "by " : "as an input of ";
}

/** Says in a few words what was done to an example, after its status. */
export function proofOf(result: ExampleResult, context: SiteContext, from: Viewpoint): Child[] {
  const { status, schema, runner, reason, rejection } = result;
  if (status === "skipped") return [reason];
  const clauses: Child[][] = [];
  const wasRun = runner !== undefined && (status === "executed" || status === "failed");
  if (wasRun) clauses.push([relationToRunner(result), h("code", runner)]);
  if (schema && status !== "parsed") {
    const verb = wasRun ? "checked against " : "against ";
    clauses.push([verb, schemaLink(schema, context, from)]);
  }
  if (rejection) clauses.push(["rejected as it should be"]);
  return clauses.flatMap((clause, index) => (index === 0 ? clause : [", ", ...clause]));
}

export function failureOf(example: Example, { result }: SiteContext): ExampleResult | undefined {
  const found = result.examples.get(example);
  return found?.status === "failed" ? found : undefined;
}

export function diagnosticItem({ file, line, severity, code, message }: Diagnostic): Element {
  return h("li", { className: severity }, message, " ", h("small", `${file}:${line} · ${code}`));
}

/** Why an example failed, or how it was rightly rejected. */
export function resultOf({
  status,
  diagnostics,
  rejection,
  runs,
}: ExampleResult): ElementContent[] {
  if (status === "failed" && diagnostics.length > 0) {
    return [h("ul.diagnostics", diagnostics.map(diagnosticItem))];
  }
  if (!rejection || runs.some((run) => run.error !== undefined)) return [];
  return [h("div.result", h("p.outcome", h("span.chip.no", "Rejected"), " ", rejection.message))];
}
