import type { Element } from "hast";
import { chip, type RunView, type RunViewer } from "../../../site/render/examples/run-view.ts";
import { h } from "../../../site/render/h.ts";
import type { AclDecision, Authorization, RuleStep } from "../../reference/rooms/index.ts";

type Verdict = Pick<Authorization, "allowed" | "rule" | "reason">;

const OUTCOME_LABELS: Record<RuleStep["outcome"], string> = {
  passed: "No",
  entered: "Yes",
  allowed: "Allows",
  rejected: "Rejects",
};

export function verdictChip({ allowed, rule }: Verdict): Element {
  const word = allowed ? "Allowed" : "Rejected";
  return chip(allowed, rule === null ? word : `${word} by rule ${rule}`);
}

export function verdictLine(verdict: Verdict): Element {
  return h("p.outcome.verdict", verdictChip(verdict), " ", h("span", verdict.reason));
}

export function rulesTried(trace: RuleStep[]): Element {
  const items = trace.map(({ rule, text, outcome }) =>
    h(
      "li",
      { className: outcome },
      h("code", rule),
      h("span", text),
      h("b", OUTCOME_LABELS[outcome]),
    ),
  );
  return h("ol.rules-tried", items);
}

function explanationOf({ trace }: Authorization): RunView["explanation"] {
  if (trace.length === 0) return undefined;
  return { label: `Trace: ${trace.length} rules tried`, content: [rulesTried(trace)] };
}

export const authorizeView: RunViewer = (output) => {
  const authorization = output as Authorization;
  const { uncited } = authorization;
  const note = `Not cited by the event, and so not used: ${uncited.join(", ")}`;
  const detail = uncited.length > 0 ? [h("p.muted", note)] : [];
  const outcome = [verdictLine(authorization)];
  return {
    outcome,
    result: [...outcome, ...detail],
    detail,
    explanation: explanationOf(authorization),
  };
};

export const serverAclView: RunViewer = (output) => {
  const { allowed, step, reason } = output as AclDecision;
  const label = `${allowed ? "Allowed" : "Denied"} at step ${step}`;
  const outcome = [h("p.outcome.verdict", chip(allowed, label), " ", h("span", reason))];
  return { outcome, result: outcome };
};
