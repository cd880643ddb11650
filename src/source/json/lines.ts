import { type Excerpt, slice } from "../excerpt.ts";
import { textOf } from "../source-file.ts";
import { type InformalJson, parseInformalJson } from "./parse.ts";

const ONE_A_LINE = "JSON Lines has exactly one value on each line.";

/** Parses each line on its own, so that a slip in one leaves the others readable. */
export function parseJsonLines(excerpt: Excerpt): InformalJson {
  const read: InformalJson = { items: [], elided: new Set(), problems: [] };
  for (const { 0: line, index } of excerpt.text.matchAll(/[^\n]+/g)) {
    const { items, elided, problems } = parseInformalJson(
      slice(excerpt, index, index + line.length),
    );
    read.items.push(...items);
    read.problems.push(...problems);
    for (const container of elided) read.elided.add(container);
    if (items[1]) {
      const message = `This is a second value on its line. ${ONE_A_LINE}`;
      read.problems.push({ code: "json-syntax", span: items[1].span, message });
    }
  }
  if (read.problems.length === 0) return read;
  // A value that is laid out over several lines is one mistake, not one a line.
  const whole = parseInformalJson(excerpt);
  const spread = whole.items.find(({ span }) => textOf(span).includes("\n"));
  if (!spread || whole.problems.length > 0) return read;
  const message = `This value runs over several lines. ${ONE_A_LINE}`;
  const hint = "Put it on one line, or tag the fence json.";
  return { ...whole, problems: [{ code: "json-syntax", span: spread.span, message, hint }] };
}
