/**
 * A room's history as a graph. It is a list of real text, which wraps and can be read aloud, and
 * each item carries its slice of the drawing.
 */
import type { Element } from "hast";
import { chip } from "../../../site/render/examples/run-view.ts";
import { type Child, h } from "../../../site/render/h.ts";
import type { TracedStep } from "../../reference/rooms/index.ts";
import type { EventStep, History, Step } from "../../runners/rooms/history.ts";
import { drawLanes, layOut, type NodeShape } from "./lanes.ts";
import { fateOf, type Namer } from "./resolution.ts";
import { verdictChip } from "./verdict.ts";

interface Row {
  className: string;
  shape: NodeShape;
  title: Child;
  mark?: Child;
  note?: string;
}

export function historyGraph(history: History, nameOf: Namer): Element {
  const folded = foldedCount(history);
  const steps = history.steps.slice(Math.max(0, folded - 1));
  const offset = history.steps.length - steps.length;
  const parents = steps.map((step) => step.parents.map((parent) => parent - offset));
  if (folded > 0) parents[0] = [];

  const lastTurns = new Map(
    steps
      .flatMap((step) => (step.kind === "merge" ? step.trace : []))
      .filter((turn) => turn.source === "conflicted")
      .map((turn) => [turn.eventId, turn]),
  );
  const rows = steps.map((step, index): Row => {
    if (index === 0 && folded > 0) {
      return { className: "earlier", shape: "dot", title: `${folded} earlier events` };
    }
    if (step.kind !== "event") return otherRow(step);
    return eventRow(step, history, lastTurns.get(step.id), nameOf);
  });

  const layout = layOut(parents);
  const laneCount = Math.max(...layout.map(({ lane }) => lane)) + 1;
  const items = layout.map((lanes, index) => {
    const { className, shape, title, mark, note } = rows[index] as Row;
    const text = h("div", h("span", title), " ", mark, note && h("p", note));
    const links = followsInWords(parents[index] ?? [], index);
    return h("li", { className }, drawLanes(lanes, laneCount, shape), text, links);
  });
  return h("ol.room-graph", { ariaLabel: "The room's history, oldest first" }, items);
}

/** How many steps at the start come from `before` and have nothing to show. */
function foldedCount({ steps, won, lost }: History): number {
  const isPlain = (step: Step): boolean =>
    step.kind === "event" && step.allowed && !won.includes(step.name) && !lost.includes(step.name);
  const forkPoints = new Set(
    steps.flatMap(({ parents }, index) => parents.filter((parent) => parent !== index - 1)),
  );
  const count = steps.findIndex(
    (step, index) => !step.isEarlier || !isPlain(step) || forkPoints.has(index - 1),
  );
  return count > 1 ? count : 0;
}

function eventRow(
  step: EventStep,
  { won, lost }: History,
  turn: TracedStep | undefined,
  nameOf: Namer,
): Row {
  const label = step.label === null ? undefined : [h("code", `${step.label}:`), " "];
  const title = [label, step.label === null ? step.name : step.text];
  if (!step.allowed) {
    const context = step.passesOnAuthEvents
      ? "Its auth events allow it, but the state does not. "
      : "";
    const note = context + step.reason;
    return { className: "rejected", shape: "cross", title, mark: verdictChip(step), note };
  }
  if (won.includes(step.name)) {
    return { className: "won", shape: "dot", title, mark: chip(true, "Won") };
  }
  if (lost.includes(step.name)) {
    const note = turn && fateOf(turn, nameOf);
    return { className: "lost", shape: "ring", title, mark: h("span.chip", "Lost"), note };
  }
  return { className: "allowed", shape: "dot", title, mark: h("small", `rule ${step.rule}`) };
}

function otherRow(step: Exclude<Step, EventStep>): Row {
  if (step.kind === "reset") {
    const title = `A faulty server puts “${step.name}” back in its state`;
    return { className: "reset", shape: "square", title };
  }
  const count = step.conflicts.length;
  const conflicts = `${count === 0 ? "no" : count} ${count === 1 ? "conflict" : "conflicts"}`;
  const note = `State resolution ${step.algorithm} finds ${conflicts}.`;
  return { className: "merge", shape: "diamond", title: "The branches merge", note };
}

/** What the lines show, for those who cannot see them. */
function followsInWords(parents: number[], index: number): Element | undefined {
  if (parents.every((parent) => parent === index - 1)) return undefined;
  const items = parents.map((parent) => `item ${parent + 1}`);
  return h("span.follows", `Follows ${items.join(" and ")}.`);
}
