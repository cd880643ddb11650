import type { Element } from "hast";
import type { ExampleResult, Run } from "../../../check/results.ts";

import type { PageContext } from "../context.ts";
import { h } from "../h.ts";
import { genericView, type RunView, refusal, valueFacts } from "./run-view.ts";

/** An input longer than this, such as a whole ruleset, is left for the playground to show. */
const LONG_INPUT = 1_500;

export function viewOf(run: Run, context: PageContext, isAnswered = false): RunView {
  const { preset } = context.result;
  const runner = preset.runners[run.runner];
  if (run.isUnanswered) return refusal(run.error ?? "", "No answer");
  if (!run.output || !runner) return refusal(run.error ?? "");
  const viewer = preset.resultViews?.[run.runner] ?? genericView;
  const shownElsewhere = isAnswered ? runner.mainOutput : undefined;
  return viewer(run.output, runner, { input: run.input, shownElsewhere, claimed: run.row?.output });
}

export function tryLink(run: Run, context: PageContext): Element | undefined {
  const { playgroundUrl, links, data, playable } = context;
  if (!playgroundUrl || !playable.has(run.runner)) return undefined;
  return h("a.try", { href: links.to(playgroundUrl), dataRun: data.addRun(run) }, "Try it");
}

export function inputFacts(run: Run, context: PageContext, except?: string): Element | undefined {
  const hasPlayground = context.playable.has(run.runner);
  const shown = Object.entries(run.input).filter(
    ([name, value]) =>
      name !== except && !(hasPlayground && JSON.stringify(value).length > LONG_INPUT),
  );
  return valueFacts(shown);
}

export function runResult(
  run: Run,
  owner: ExampleResult,
  context: PageContext,
): Element | undefined {
  const { result, explanation } = viewOf(run, context, context.answered.has(owner.example));
  const isOneOfSeveral = owner.runs.length > 1;
  const mainInput = context.result.spec.preset.runners[run.runner]?.mainInput;
  const inputs = inputFacts(run, context, isOneOfSeveral || run.name ? undefined : mainInput);
  const name = run.name ?? run.runner;
  const element = h(
    "div.result",
    isOneOfSeveral || run.name
      ? h("p.run-name", h("span", name), isOneOfSeveral ? tryLink(run, context) : undefined)
      : undefined,
    result,
    explanation && h("details", h("summary", explanation.label), explanation.content),
    inputs && h("details", h("summary", "Inputs"), inputs),
  );
  return element.children.length > 0 ? element : undefined;
}
