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
import type { Report } from "../../../source/problem.ts";

const shown = ({ schema, keyword }: Demand): string => `${keyword} ${showValue(schema[keyword])}`;

const nameOf = ({ path }: Contradiction): string => path.join(".").replaceAll(".[]", "[]");

function reasonOf({ earlier, later, refused }: Contradiction): string {
  if (!refused) return `nothing has both ${shown(earlier)} and ${shown(later)}`;
  const keys = listInWords(
    refused.map((key) => `"${key}"`),
    "and",
  );
  return `one has ${keys}, which the "additionalProperties: false" of another refuses`;
}

/** One `allOf` gets one diagnostic, which explains its first contradiction and names the others. */
function checkMembers(schema: JsonObject, report: Report): void {
  const [first, ...others] = contradictionsOf(schema);
  if (!first) return;
  const { earlier, later, refused } = first;
  const about = nameOf(first) === "" ? "" : ` for "${nameOf(first)}"`;
  const further = [...new Set(others.map(nameOf))].filter((name) => name && name !== nameOf(first));
  const also =
    further.length > 0
      ? ` They also do for ${listInWords(
          further.map((name) => `"${name}"`),
          "and",
        )}.`
      : "";
  const culprit = refused && later.keyword !== "additionalProperties" ? earlier : later;
  report({
    code: "contradictory-schema",
    span: keySpan(schema, "allOf"),
    message: `The schemas that are combined here contradict each other${about}: ${reasonOf(first)}.${also}`,
    hint:
      refused &&
      '"additionalProperties" sees only the "properties" beside it. Remove it, or declare the keys there too.',
    related: { label: culprit.keyword, span: keySpan(culprit.schema, culprit.keyword) },
  });
}

export function checkContradictions(schema: JsonObject, report: Report): void {
  checkMembers(schema, report);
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
