import type { Element } from "hast";
import type { Code } from "mdast";
import type { ExampleResult } from "../../../check/results.ts";
import { counted } from "../../../report/summary.ts";
import { withSortedKeys } from "../../../source/json-value.ts";
import type { DataExample } from "../../../spec/example.ts";
import { jsonTokens } from "../code/json-tokens.ts";
import type { PageContext } from "../context.ts";
import { h } from "../h.ts";
import { casesTable } from "./cases.ts";
import { annotatedCode, codeBlock } from "./code-block.ts";
import { proofOf, resultOf, statusBadge } from "./proof.ts";
import { runResult, tryLink } from "./run.ts";

export function isJsonLanguage(language: string): boolean {
  return /^json[5c]?$/.test(language);
}

interface Placing {
  label?: string;
  /** The id of the table or block above that shows the example's schema. */
  schemaId?: string;
}

/** Further claims about one example are folded away, unless one of them failed. */
function runResults(result: ExampleResult, context: PageContext): (Element | undefined)[] {
  const [first, ...further] = result.runs.map((run) => runResult(run, result, context));
  if (further.length === 0) return [first];
  const open = result.runs.slice(1).some((run) => !run.passed);
  return [
    first,
    h("details.source", { open }, h("summary", counted(further.length, "more run")), further),
  ];
}

function renderExample(
  text: string,
  result: ExampleResult,
  context: PageContext,
  { label, schemaId }: Placing = {},
): Element {
  const { status, runs, form } = result;
  const proof = proofOf(result, context, { url: context.page.url, schemaId });
  const isTable = form === "cases" && runs.length > 0;
  const [onlyRun] = !isTable && runs.length === 1 ? runs : [];
  const caption = h(
    "figcaption",
    label && h("b", label),
    statusBadge(status),
    proof.length > 0 ? h("span", proof) : undefined,
    onlyRun && tryLink(onlyRun, context),
  );
  const code = annotatedCode(text, result, context);
  const body = isTable
    ? [casesTable(runs, context), h("details.source", h("summary", "Source of this table"), code)]
    : [code, ...runResults(result, context)];
  const className = form === "output" ? ["example", "output"] : ["example"];
  return h("figure", { className, dataStatus: status }, caption, resultOf(result), body);
}

export function renderFence(node: Code, context: PageContext): Element | undefined {
  const { fence } = node;
  if (fence?.hidden) return undefined;
  const text = fence?.content.text ?? node.value;
  const result = fence && context.result.examples.get(fence);
  if (result) return renderExample(text, result, context);
  const language = fence?.language ?? node.lang?.toLowerCase() ?? "";
  const tokens = isJsonLanguage(language) ? jsonTokens(text) : context.highlight(text, language);
  return codeBlock(text, tokens);
}

export function dataExampleText({ value, mediaType }: DataExample): string {
  const isText = typeof value === "string" && mediaType && !/\bjson\b/.test(mediaType);
  return isText ? value : JSON.stringify(withSortedKeys(value), null, 2);
}

export function renderDataExamples(
  examples: DataExample[],
  schemaId: string | undefined,
  context: PageContext,
): Element[] {
  return examples.map((example) => {
    const text = dataExampleText(example);
    const result = context.result.examples.get(example);
    if (!result) return codeBlock(text, jsonTokens(text));
    const label = examples.length > 1 && example.name ? example.name : "Example";
    return renderExample(text, result, context, { label, schemaId });
  });
}
