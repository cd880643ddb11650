import type { Element } from "hast";
import {
  facts,
  factValue,
  OUTCOME_WIDTH,
  type RunViewer,
} from "../../site/render/examples/run-view.ts";
import { h } from "../../site/render/h.ts";
import type { EditResult, EditTrace } from "../reference/client/edits.ts";

const OUTCOME_LABELS: Record<EditTrace["outcome"], string> = {
  applied: "Applied",
  superseded: "Superseded",
  ignored: "Ignored",
};

function editItem({ eventId, outcome, reason }: EditTrace, index: number): Element {
  return h(
    "li",
    { className: outcome === "applied" ? "matched" : "unmatched" },
    h("b", OUTCOME_LABELS[outcome]),
    h("div", h("code", eventId ?? `Edit ${index + 1}`), h("p", reason)),
  );
}

export const editView: RunViewer = (output, _, { shownElsewhere } = {}) => {
  const { content, trace } = output as EditResult;
  const edits = trace.length > 0 ? h("ol.trace", trace.map(editItem)) : undefined;
  return {
    outcome: [factValue(content, OUTCOME_WIDTH)],
    result: [edits, shownElsewhere ? undefined : facts([["Content shown", factValue(content)]])],
    detail: [edits],
  };
};
