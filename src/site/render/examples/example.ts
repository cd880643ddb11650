import type { Element } from "hast";
import type { Code } from "mdast";
import { isPlainTag } from "../../../check/read/language.ts";
import type { ExampleResult } from "../../../check/results.ts";
import { counted } from "../../../report/summary.ts";
import { jsonText } from "../../../source/json-text.ts";
import { stringAt } from "../../../source/json-value.ts";
import { excerptAt } from "../../../source/origin.ts";
import { CHARACTERS_PER_LINE, exampleLines } from "../../../spec/api-pages/shown-limits.ts";
import type { DataExample, Fence } from "../../../spec/example.ts";
import { mediaLanguage } from "../code/languages.ts";
import type { PageContext } from "../context.ts";
import { h } from "../h.ts";
import { casesTable } from "./cases.ts";
import { annotatedCode, codeBlock, tokensOf } from "./code-block.ts";
import { editLink } from "./edit-link.ts";
import { proofOf, resultOf, statusBadge } from "./proof.ts";
import { runResult, tryLink } from "./run.ts";

interface Placing {
  label?: string;
  /** The id of the table or block above that shows the example's schema. */
  schemaId?: string;
  /** Only its beginning is shown. */
  isShortened?: boolean;
}

function shortened(text: string, lines: number): string {
  const start = text
    .slice(0, lines * CHARACTERS_PER_LINE)
    .split("\n", lines)
    .join("\n");
  return start.length < text.length ? `${start}\n…` : text;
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
  language: string,
  result: ExampleResult,
  context: PageContext,
  { label, schemaId, isShortened }: Placing = {},
): Element {
  const { example, status, runs, form } = result;
  const isComposed = example.kind === "data" && example.role === "composed";
  const proof = proofOf(result, context, {
    url: context.page.url,
    schemaId,
    isBesideSchema: example.kind === "data" && context.page.api !== undefined,
  });
  const isTable = form === "cases" && runs.length > 0;
  const [onlyRun] = !isTable && runs.length === 1 ? runs : [];
  const caption = h(
    "figcaption",
    label && h("b", label),
    isComposed
      ? h("b", { title: "Put together from the examples of its fields" }, "Composed example")
      : undefined,
    statusBadge(status),
    proof.length > 0 ? h("span", proof) : undefined,
    isShortened
      ? h("span.chip", "Shortened")
      : ((onlyRun && tryLink(onlyRun, context)) ?? editLink(text, result, context)),
  );
  const code = annotatedCode(text, language, result, context);
  const body = isTable
    ? [casesTable(runs, context), h("details.source", h("summary", "Source of this table"), code)]
    : [code, ...runResults(result, context)];
  const className = form === "output" ? ["example", "output"] : ["example"];
  return h("figure", { className, dataStatus: status }, caption, resultOf(result), body);
}

/** An example in a fence with no language, or one of HTTP's or a shell's, has JSON in it. */
function languageOfFence({ language }: Fence, { value }: ExampleResult): string {
  const isText = typeof value === "string" || (value === undefined && !isPlainTag(language));
  return /^ya?ml$/.test(language) || isText ? language : "json";
}

export function renderFence(node: Code, context: PageContext): Element | undefined {
  const { fence } = node;
  if (fence?.hidden) return undefined;
  const text = fence?.content.text ?? node.value;
  const result = fence && context.result.examples.get(fence);
  if (result) return renderExample(text, languageOfFence(fence, result), result, context);
  const language = fence?.language ?? node.lang?.toLowerCase() ?? "";
  return codeBlock(text, tokensOf(text, language, context));
}

/** The text of an example, and its language. Only a generated page keeps the order of keys. */
function writtenForm(example: DataExample, { page }: PageContext): [string, string] {
  const { value, span, mediaType, isSerialized } = example;
  const isText = isSerialized || (mediaType !== undefined && !/\bjson\b/.test(mediaType));
  if (typeof value === "string" && isText) return [value, mediaLanguage(mediaType)];
  return [jsonText(value, { indent: 2, sortKeys: !page.api, span }), "json"];
}

/** What an example calls itself. */
export function exampleLabel({ about, name }: DataExample): string | undefined {
  return stringAt(about, "summary")?.trim() || name;
}

/** `among` is how many examples share its place on a generated page, which shows only so much. */
export function renderDataExample(
  example: DataExample,
  context: PageContext,
  { among, ...placing }: Placing & { among?: number },
): Element {
  const [whole, language] = writtenForm(example, context);
  const text = among === undefined ? whole : shortened(whole, exampleLines(among));
  const result = context.result.examples.get(example);
  if (!result) return codeBlock(text, tokensOf(text, language, context));
  const element = renderExample(text, language, result, context, {
    ...placing,
    isShortened: text !== whole,
  });
  const description = context.prose(example.about && excerptAt(example.about, "description"));
  if (description.length > 0) element.children.splice(1, 0, h("div.about", description));
  return element;
}

export function renderDataExamples(
  examples: DataExample[],
  schemaId: string | undefined,
  context: PageContext,
): Element[] {
  return examples.map((example) => {
    const own = examples.length > 1 ? exampleLabel(example) : stringAt(example.about, "summary");
    const label = own || (example.role === "composed" ? undefined : "Example");
    return renderDataExample(example, context, { label, schemaId });
  });
}
