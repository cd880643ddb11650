import type { Element } from "hast";
import type { ExampleResult } from "../../../check/results.ts";
import { wholeFile } from "../../../source/excerpt.ts";
import { parseInformalJson } from "../../../source/json/parse.ts";
import { jsonText } from "../../../source/json-text.ts";
import { SourceFile } from "../../../source/source-file.ts";
import type { PageContext } from "../context.ts";
import { h } from "../h.ts";

function isOneValue(text: string): boolean {
  const { items, problems } = parseInformalJson(wholeFile(new SourceFile("", text)));
  return items.length === 1 && problems.length === 0;
}

/** Opens a validated example in the playground. `text` is the example as the page shows it. */
export function editLink(
  text: string,
  result: ExampleResult,
  { editable }: PageContext,
): Element | undefined {
  const target = editable.get(result);
  if (target === undefined) return undefined;
  // The browser reads the text off the page, unless that is YAML or has an HTTP head.
  const isOnPage = result.example.kind === "data" || isOneValue(text);
  const dataText = isOnPage ? undefined : jsonText(result.value ?? null, { indent: 2 });
  return h("button.try", { dataEdit: target, dataText }, "Edit");
}
