import type { RunViewer } from "../../../site/render/examples/run-view.ts";
import { type Child, h } from "../../../site/render/h.ts";
import { eventSteps, type History } from "../../runners/rooms/history.ts";
import { historyGraph } from "./graph.ts";
import { conflictList, type Namer, turns } from "./resolution.ts";
import { rulesTried, verdictLine } from "./verdict.ts";

export const historyView: RunViewer = (output, _, { input } = {}) => {
  const history = output as History;
  const events = eventSteps(history.steps);
  const names = new Map(events.map(({ id, name }) => [id, name]));
  const nameOf: Namer = (id) => names.get(id) ?? id;
  const merges = history.steps.filter((step) => step.kind === "merge");
  const graph = historyGraph(history, nameOf);

  const resolutions = merges.map(
    (merge, index): Child => [
      h("p.pass", merges.length > 1 ? `Conflicts at merge ${index + 1}` : "Conflicts"),
      conflictList(merge, nameOf),
      turns(merge, nameOf),
    ],
  );
  const end = history.steps.at(-1);
  const last = events.at(-1);
  const rules = [h("p.pass", `Rules tried on “${last?.name}”`), rulesTried(history.trace)];
  const endsInMerge = end?.kind === "merge";
  return {
    outcome: [endsInMerge ? conflictList(end, nameOf) : last && verdictLine(last)],
    detail: [graph],
    result: [graph, input && h("p.room-version", `Room version ${input.roomVersion}`)],
    explanation: {
      label: merges.length > 0 ? "Trace: how the state was resolved" : "Trace of the last event",
      content: endsInMerge ? resolutions : [...resolutions, rules],
    },
  };
};
