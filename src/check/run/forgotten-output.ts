/** A fence that shows a run's result, but lacks `output=true` and so is compared with nothing. */
import { wholeFile } from "../../source/excerpt.ts";
import { parseInformalJson } from "../../source/json/parse.ts";
import { isObject, type Json } from "../../source/json-value.ts";
import type { Report } from "../../source/problem.ts";
import { SourceFile } from "../../source/source-file.ts";
import type { Fence } from "../../spec/example.ts";
import type { PlannedRun } from "./planned-runs.ts";

/** With one of these, the fence has a job of its own. */
const OTHER_ROLES = /^(run|output|id|base|fails|skip)$/i;

/** How a sentence ends that leads to a result. */
const LEADS_TO_RESULT =
  /\b(gives?|yields?|produces?|returns?|becomes?|(to|results?|outputs?|answer)( (is|in|of|be))?|get)\W*$/i;

function keysOf(value: Json | undefined): string[] {
  if (typeof value !== "string") return isObject(value) ? Object.keys(value) : [];
  const [item] = parseInformalJson(wholeFile(new SourceFile("", value)), "json5").items;
  return isObject(item?.value) ? Object.keys(item.value) : [];
}

function resemblesResult({ content }: Fence, { parsed, named: { runner } }: PlannedRun): boolean {
  const output = parsed.runs[0]?.output ?? {};
  const main = runner.mainOutput === undefined ? undefined : output[runner.mainOutput];
  if (content.text.trim() === main) return true;
  const keys = keysOf(content.text);
  const shapes = [[...runner.outputs, ...Object.keys(output)], keysOf(main)];
  return keys.length > 0 && shapes.some((shape) => keys.every((key) => shape.includes(key)));
}

function isForgottenOutput(fence: Fence, plan: PlannedRun): boolean {
  if (fence.attributes.some(({ name, value }) => OTHER_ROLES.test(name || value))) return false;
  const between = fence.context.before.text.trim();
  const isNear = !between.includes("\n\n");
  const isIntroduced = !/\w/.test(between) || LEADS_TO_RESULT.test(between.slice(-80));
  return (isNear && isIntroduced) || resemblesResult(fence, plan);
}

/** `plans` are those that no fence claims an output for. */
export function reportForgottenOutputs(plans: PlannedRun[], fences: Fence[], report: Report): void {
  const byFence = new Map(plans.map((plan) => [plan.parsed.example, plan]));
  for (const fence of fences) {
    const plan = fence.context.previous && byFence.get(fence.context.previous);
    if (!plan || plan.parsed.notation.fails || !isForgottenOutput(fence, plan)) continue;
    report({
      code: "unchecked-output",
      span: fence.span,
      message: `This looks like the output of the run above, but is not compared with it.`,
      related: { label: "run", span: plan.span },
    });
  }
}
