import type { Element } from "hast";
import type { ExampleResult } from "../../../check/results.ts";
import type { PageContext } from "../context.ts";

/** Opens a validated example in the playground. `text` is the example as the page shows it. */
export function editLink(
  _text: string,
  _result: ExampleResult,
  _context: PageContext,
): Element | undefined {
  return undefined;
}
