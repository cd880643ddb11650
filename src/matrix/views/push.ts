import type { Element } from "hast";
import { jsonValue } from "../../site/render/code/json.ts";
import { chip, facts, type RunViewer } from "../../site/render/examples/run-view.ts";
import { h } from "../../site/render/h.ts";
import type { PushResult, RuleTrace } from "../reference/index.ts";

const OUTCOME_LABELS: Record<RuleTrace["outcome"], string> = {
  matched: "Wins",
  unmatched: "No match",
  disabled: "Disabled",
  skipped: "Skipped",
  "not-reached": "Not reached",
};

function ruleItem({ ruleId, kind, outcome, reason, conditions }: RuleTrace): Element {
  const tests = conditions.map((condition) =>
    h(
      "li",
      { className: condition.matched ? "holds" : "fails" },
      h("code", condition.kind),
      ` ${condition.reason}`,
    ),
  );
  return h(
    "li",
    { className: outcome },
    h("b", OUTCOME_LABELS[outcome]),
    h(
      "div",
      h("code", ruleId),
      " ",
      h("small", kind),
      tests.length ? h("ul", tests) : h("p", reason),
    ),
  );
}

function traceList({ trace, reason }: PushResult): Element {
  const tried = trace.filter((rule) => rule.outcome !== "not-reached");
  const rest = trace.filter((rule) => rule.outcome === "not-reached").map((rule) => rule.ruleId);
  const untried = h(
    "li.not-reached",
    h("b", OUTCOME_LABELS["not-reached"]),
    h("div", reason, h("p", rest.join(", "))),
  );
  return h("ol.trace", tried.map(ruleItem), rest.length > 0 ? untried : undefined);
}

function effects({ notify, tweaks }: PushResult): (Element | string)[] {
  const chips = Object.entries(tweaks).map(([name, value]) => {
    const shown = typeof value === "string" ? value : JSON.stringify(value);
    return h("span.chip", value === true ? name : `${name}: ${shown}`);
  });
  const verdict = notify ? chip(true, "Notifies") : h("span.chip", "No notification");
  return [verdict, ...chips].flatMap((each) => [each, " "]);
}

export const pushView: RunViewer = (output) => {
  const push = output as PushResult;
  const { ruleId, kind, actions, reason, trace } = push;
  const winner = ruleId === null ? h("span", reason) : h("code.value", ruleId);
  const tried = trace.filter((rule) => rule.outcome !== "not-reached").length;
  return {
    outcome: [h("p.outcome", effects(push)), h("p.outcome", winner)],
    result: [
      facts([
        ["Outcome", effects(push)],
        ["Winning rule", [winner, " ", kind && h("small", kind)]],
        ["Actions", jsonValue(actions, 84)],
      ]),
    ],
    explanation: {
      label: `Trace: ${tried} of ${trace.length} ${trace.length === 1 ? "rule" : "rules"} tried`,
      content: [traceList(push)],
    },
  };
};
