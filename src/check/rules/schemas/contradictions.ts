import {
  type Contradiction,
  contradictionsOf,
  type Demand,
  isEmptyRange,
  RANGES,
} from "../../../schema/contradictions.ts";
import { listInWords, showValue } from "../../../schema/mismatch-message.ts";
import { memberText } from "../../../source/json-text.ts";
import type { JsonObject } from "../../../source/json-value.ts";
import { keySpan } from "../../../source/origin.ts";
import type { Problem, Report } from "../../../source/problem.ts";

const shown = ({ schema, keyword }: Demand): string => `${keyword} ${showValue(schema[keyword])}`;

function describe({
  path,
  earlier,
  later,
  refused,
}: Contradiction): Pick<Problem, "message" | "hint"> {
  const name = path.join(".").replaceAll(".[]", "[]");
  const about = name === "" ? "" : ` for "${name}"`;
  if (!refused) {
    const message = `The schemas that are combined here contradict each other${about}: nothing has both ${shown(earlier)} and ${shown(later)}.`;
    return { message };
  }
  const keys = listInWords(
    refused.map((key) => `"${key}"`),
    "and",
  );
  return {
    message: `The schemas that are combined here contradict each other${about}: one has ${keys}, which the "additionalProperties: false" of another refuses.`,
    hint: '"additionalProperties" sees only the "properties" beside it. Remove it, or declare the keys there too.',
  };
}

export function checkContradictions(schema: JsonObject, report: Report): void {
  const places = new Set<string>();
  for (const contradiction of contradictionsOf(schema)) {
    const { path, earlier, later } = contradiction;
    if (places.has(path.join("\n"))) continue;
    places.add(path.join("\n"));
    const culprit =
      later.keyword === "additionalProperties" || !contradiction.refused ? later : earlier;
    report({
      code: "contradictory-schema",
      span: keySpan(schema, "allOf"),
      related: { label: culprit.keyword, span: keySpan(culprit.schema, culprit.keyword) },
      ...describe(contradiction),
    });
  }
  for (const [lower, upper] of RANGES) {
    if (!isEmptyRange({ schema, keyword: lower }, { schema, keyword: upper })) continue;
    report({
      code: "contradictory-schema",
      span: keySpan(schema, upper),
      message: `Nothing has both ${lower} ${memberText(schema, lower)} and ${upper} ${memberText(schema, upper)}.`,
      hint: "Correct one of the two bounds.",
    });
  }
}
