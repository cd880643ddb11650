import type { Problem } from "../source/problem.ts";
import { didYouMean } from "../source/suggest.ts";
import type { CodeInfo } from "./codes/code-info.ts";
import type { ParsedExample } from "./parsed-example.ts";
import type { ExampleResult } from "./results.ts";

/** These codes also stand for the more exact ones of their kind. */
const FAMILIES = new Map([
  ["schema-mismatch", ["wrong-type", "wrong-value", "missing-key", "misplaced-key"]],
  [
    "json-syntax",
    [
      "trailing-comma",
      "missing-comma",
      "unquoted-key",
      "unquoted-value",
      "raw-newline",
      "duplicate-key",
      "pasted-character",
    ],
  ],
]);

/** A mistake in the notation is not the failure that the example is meant to show. */
const NOTATION_CODES = ["bad-attribute", "unknown-name", "unknown-runner", "unknown-schema"];

/** Carries out `fails`: the problem that it names is taken away, and its absence becomes one. */
export function settleExpectedFailure(
  parsed: ParsedExample,
  codes: Record<string, CodeInfo>,
): ExampleResult["rejection"] {
  const { fails, skip } = parsed.notation;
  if (!fails || skip) return undefined;
  const { value: code, span } = fails;
  if (code !== "true" && !Object.hasOwn(codes, code)) {
    const actual = parsed.problems[0]?.code;
    const suggestion =
      didYouMean(code, Object.keys(codes)) ||
      (actual ? ` This example fails with "${actual}".` : "");
    parsed.problems.push({
      code: "bad-attribute",
      span,
      message: `There is no diagnostic code "${code}".${suggestion}`,
    });
    return undefined;
  }
  const isExpected = (problem: Problem): boolean =>
    code === "true"
      ? !NOTATION_CODES.includes(problem.code)
      : [code, ...(FAMILIES.get(code) ?? [])].includes(problem.code);
  const met = parsed.problems.find(isExpected);
  if (!met) {
    const isUnchecked = parsed.problems.some((problem) => NOTATION_CODES.includes(problem.code));
    const outcome = parsed.problems[0] ? `fails with "${parsed.problems[0].code}"` : "passes";
    const message = `This example should fail${code === "true" ? "" : ` with "${code}"`}, but it ${outcome}.`;
    if (!isUnchecked) parsed.problems.push({ code: "unexpected-pass", span, message });
    for (const run of parsed.runs) run.passed = false;
    return undefined;
  }
  // Text that a runner refuses may well be unreadable too.
  const isRefusedText = (problem: Problem): boolean =>
    met.code === "run-rejected" &&
    ["json-syntax", ...(FAMILIES.get("json-syntax") ?? [])].includes(problem.code);
  parsed.problems = parsed.problems.filter(
    (problem) => !isExpected(problem) && !isRefusedText(problem),
  );
  if (met.code === "run-rejected") for (const run of parsed.runs) run.passed ||= !run.output;
  return { code: met.code, message: met.message };
}
