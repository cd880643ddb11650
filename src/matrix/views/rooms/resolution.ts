import type { Element } from "hast";
import { facts, type RunViewer } from "../../../site/render/examples/run-view.ts";
import { type Child, h } from "../../../site/render/h.ts";
import { isObject, type JsonObject, stringAt } from "../../../source/json-value.ts";
import type {
  Conflict,
  ResolutionTrace,
  StateResolution,
  TracedStep,
} from "../../reference/rooms/index.ts";

/** How an event is referred to, given its ID. */
export type Namer = (id: string) => string;

const PASS_TITLES: Record<string, string> = {
  power: "Power events, in reverse topological power order",
  mainline: "Other events, in mainline order",
  "power-levels": "Power levels, from the least depth",
  "join-rules": "Join rules, from the least depth",
  members: "Each membership, from the least depth",
  others: "Each other conflict, from the greatest depth",
};

const SOURCES: Record<TracedStep["source"], string> = {
  conflicted: "",
  "auth-difference": ", from the auth difference",
  subgraph: ", from the conflicted subgraph",
};

/** A large room's lists are cut to this length. The runner's output has them whole. */
const MAX_ITEMS = 200;

function listOf<Item>(items: Item[], show: (item: Item) => Element): Element[] {
  const more = items.length - MAX_ITEMS;
  const shown = items.slice(0, MAX_ITEMS).map(show);
  return more > 0 ? [...shown, h("li.muted", `and ${more} more`)] : shown;
}

/** Why an event won or lost. */
export function fateOf(step: TracedStep, nameOf: Namer): string {
  const { applied, rule, reason, replacedBy } = step;
  if (replacedBy !== null) return `It passes, but “${nameOf(replacedBy)}” then takes its place.`;
  if (rule === null) return reason;
  if (applied) return `It passes by rule ${rule}, and nothing replaces it.`;
  return `At its turn it fails rule ${rule}. ${reason}`;
}

function turnItem(step: TracedStep, nameOf: Namer): Element {
  const fallen = step.applied ? "Replaced" : "Dropped";
  return h(
    "li",
    { className: step.won ? "matched" : undefined },
    h("b", step.won ? "Stands" : fallen),
    h(
      "div",
      h("code", nameOf(step.eventId)),
      " ",
      h("small", step.order + SOURCES[step.source]),
      h("p", fateOf(step, nameOf)),
    ),
  );
}

export function turns({ trace }: ResolutionTrace, nameOf: Namer): Child[] {
  return [...new Set(trace.map(({ pass }) => pass))].map((pass) => {
    const steps = trace.filter((step) => step.pass === pass);
    const items = listOf(steps, (step) => turnItem(step, nameOf));
    return [h("p.pass", PASS_TITLES[pass]), h("ol.trace", items)];
  });
}

function conflictItem({ type, stateKey, candidates, winner }: Conflict, nameOf: Namer): Element {
  const losers = candidates.filter((id) => id !== winner).map((id) => `“${nameOf(id)}”`);
  return h(
    "li",
    h("code", `${type} ${stateKey}`.trim()),
    ": ",
    winner === null ? "nothing" : h("b", nameOf(winner)),
    losers.length > 0 ? `, over ${losers.join(" and ")}` : ", unopposed",
  );
}

export function conflictList({ conflicts }: ResolutionTrace, nameOf: Namer): Element {
  if (conflicts.length === 0) return h("p.muted", "Nothing is in conflict.");
  return h(
    "ul.conflicts",
    listOf(conflicts, (conflict) => conflictItem(conflict, nameOf)),
  );
}

/** A hash tells a reader nothing, so it is cut short and the sender is added. */
function namerFor(input: JsonObject | undefined): Namer {
  const events = Array.isArray(input?.events) ? input.events.filter(isObject) : [];
  const senders = new Map(
    events.map((event) => [stringAt(event, "event_id"), stringAt(event, "sender")]),
  );
  return (id) => {
    if (!/^\$[\w+/-]{43}$/.test(id)) return id;
    return [`${id.slice(0, 9)}…`, senders.get(id)].filter(Boolean).join(" from ");
  };
}

export const resolveStateView: RunViewer = (output, _, { input } = {}) => {
  const resolution = output as StateResolution;
  const { algorithm, state, trace } = resolution;
  const nameOf = namerFor(input);
  const conflicts = conflictList(resolution, nameOf);
  const ids = listOf(state, (id) => h("li", h("code", id)));
  const resolved = facts([
    ["Algorithm", `State resolution ${algorithm}`],
    ["State", h("ul.conflicts", ids)],
  ]);
  const label = `Trace: ${trace.length} ${trace.length === 1 ? "event" : "events"} in order`;
  return {
    outcome: [conflicts],
    detail: [resolved],
    result: [conflicts, resolved],
    explanation: trace.length > 0 ? { label, content: turns(resolution, nameOf) } : undefined,
  };
};
