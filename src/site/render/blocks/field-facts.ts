/** What a row says under its description: values, default, constraints and examples. */
import type { Element } from "hast";
import { jsonText } from "../../../source/json-text.ts";
import type { Json } from "../../../source/json-value.ts";
import { MAX_LISTED_VALUES } from "../../../spec/api-pages/shown-limits.ts";
import { literalText } from "../../../spec/blocks/phrase.ts";
import type { Field, Phrase } from "../../../spec/blocks/types.ts";
import type { DataExample } from "../../../spec/example.ts";
import type { PageContext } from "../context.ts";
import { diagnosticItem, failureOf } from "../examples/proof.ts";
import { h } from "../h.ts";

/** A longer example does not belong in a row. */
const SHORT_EXAMPLE = 80;
const MAX_EXAMPLES = 3;

function valuesPhrase(values: Json[]): Phrase {
  if (values.length === 0) return ["No value is allowed"];
  const listed = values.slice(0, MAX_LISTED_VALUES);
  const rest = values.length - listed.length;
  return [
    values.length > 1 ? "One of: " : "Allowed: ",
    ...listed.flatMap((_, index) => [index > 0 ? ", " : "", { code: literalText(values, index) }]),
    rest > 0 ? `, and ${rest} more` : "",
  ];
}

function textOf({ value, span }: Pick<DataExample, "value"> & Partial<DataExample>): string {
  return typeof value === "string" && value !== "" ? value : jsonText(value, { span });
}

function examplesPhrase(examples: DataExample[]): Phrase[] {
  const summaries = new Map<string, string>();
  for (const example of examples) {
    const text = textOf(example);
    const summary = example.about?.summary;
    if (example.role === "default" || text.length > SHORT_EXAMPLE || summaries.has(text)) continue;
    summaries.set(text, typeof summary === "string" ? ` (${summary})` : "");
  }
  const shown = [...summaries].slice(0, MAX_EXAMPLES);
  const list = shown.flatMap(([code, summary], index) => [
    index > 0 ? ", " : "",
    { code },
    summary,
  ]);
  return shown.length > 0 ? [[shown.length > 1 ? "Examples: " : "Example: ", ...list]] : [];
}

export function factsOf(field: Field, showsExamples: boolean): Phrase[] {
  const { values, default: value, defaultText, constraints = [], examples = [] } = field;
  const fallback = value === undefined ? undefined : (defaultText ?? textOf({ value }));
  // One of a few listed values says nothing new.
  const isListed = values !== undefined && values.length <= 8;
  return [
    ...(values ? [valuesPhrase(values)] : []),
    ...(fallback === undefined ? [] : [["Default: ", { code: fallback }]]),
    ...constraints,
    ...(showsExamples && !isListed ? examplesPhrase(examples) : []),
  ];
}

/** Each example or default of the row that does not fit its schema, with the reason. */
export function failuresOf({ examples = [] }: Field, context: PageContext): Element[] {
  const failed = new Map<string, Element>();
  for (const example of examples) {
    const failure = failureOf(example, context);
    if (!failure) continue;
    const text = textOf(example);
    const label = example.role === "default" ? "The default " : "The example ";
    const shown = text.length > SHORT_EXAMPLE ? `${text.slice(0, SHORT_EXAMPLE)}…` : text;
    const heading = h("p", h("span.status.failed", "Failed"), " ", label, h("code", shown));
    const reasons = h("ul.diagnostics", failure.diagnostics.map(diagnosticItem));
    failed.set(label + text, h("div.field-failure", { dataStatus: "failed" }, heading, reasons));
  }
  return [...failed.values()];
}
