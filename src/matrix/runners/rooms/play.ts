/** Plays a room history: follows its forks, and has each event built and judged. */
import { RejectedInput } from "../../reference/json.ts";
import { versionNumber } from "../../reference/signing/redaction.ts";
import { eventSteps, type History, type Step } from "./history.ts";
import { type Statement, statementsOf } from "./statements.ts";
import { Timeline, type Tip } from "./timeline.ts";

/** Every step keeps a copy of the state and is drawn, so the work grows with the square. */
export const MAX_STEPS = 500;

export interface HistoryRequest {
  history: string;
  roomVersion: string;
  /** A history that is played first. */
  before?: string;
}

/** A mistake in a history. `line` counts from 1, and is left out for a mistake in `before`. */
class HistoryError extends RejectedInput {
  readonly line: number | undefined;

  constructor(message: string, line: number, isEarlier: boolean) {
    super(`Line ${line}${isEarlier ? ' of "before"' : ""}: ${message}`);
    this.line = isEarlier ? undefined : line;
  }
}

interface Fork {
  line: number;
  start: Tip;
  /** The ends of the branches that are finished. */
  ends: Tip[];
}

export function playHistory({ history, roomVersion, before = "" }: HistoryRequest): History {
  const timeline = new Timeline(versionNumber(roomVersion));
  timeline.isEarlier = true;
  const start = play(before, { state: new Map(), heads: [] }, timeline);
  timeline.isEarlier = false;
  const end = play(history, start, timeline);

  const events = eventSteps(timeline.steps);
  const last = events.at(-1);
  if (!last || last.isEarlier) {
    throw new RejectedInput('The history has no event. Start with "alice sets up a public room".');
  }
  const inState = new Set([...end.state.values()].map(({ id }) => id));
  const hasWon = fates(timeline.steps);
  const names = (isListed: (id: string) => boolean): string[] =>
    events.filter(({ id }) => isListed(id)).map(({ name }) => name);
  const rejected = events.filter(({ allowed }) => !allowed);
  return {
    rejected: Object.fromEntries(rejected.map(({ name, rule }) => [name, rule])),
    won: names((id) => hasWon.get(id) === true),
    lost: names((id) => hasWon.get(id) === false),
    state: names((id) => inState.has(id)),
    allowed: last.allowed,
    rule: last.rule,
    trace: timeline.trace,
    steps: timeline.steps,
  };
}

/** For each event that was in a conflict, whether it won the last one. */
function fates(steps: Step[]): Map<string, boolean> {
  const hasWon = new Map<string, boolean>();
  const conflicts = steps.flatMap((step) => (step.kind === "merge" ? step.conflicts : []));
  for (const { candidates, winner } of conflicts) {
    for (const id of candidates) hasWon.set(id, false);
    if (winner !== null) hasWon.set(winner, true);
  }
  return hasWon;
}

function play(text: string, start: Tip, timeline: Timeline): Tip {
  const forks: Fork[] = [];
  // Tips are merged only when something follows them, so that forks which end together are
  // resolved in one go, as a server would.
  let tips = [start];
  for (const [index, source] of text.split(/\r?\n/).entries()) {
    try {
      for (const statement of statementsOf(source)) {
        tips = advance(statement, index + 1, tips, forks, timeline);
      }
      if (timeline.steps.length > MAX_STEPS) {
        throw new RejectedInput(`A history may have at most ${MAX_STEPS} events and merges.`);
      }
    } catch (error) {
      if (!(error instanceof RejectedInput)) throw error;
      throw new HistoryError(error.message, index + 1, timeline.isEarlier);
    }
  }
  const open = forks.at(-1);
  if (open) throw new HistoryError('This "fork" has no "merge".', open.line, timeline.isEarlier);
  return timeline.merge(tips);
}

/** The tips that the next line follows. */
function advance(
  statement: Statement,
  line: number,
  tips: Tip[],
  forks: Fork[],
  timeline: Timeline,
): Tip[] {
  if (statement.kind === "event") return [timeline.send(statement, timeline.merge(tips))];
  if (statement.kind === "reset") return [timeline.reset(statement.name, timeline.merge(tips))];
  if (statement.kind === "fork") {
    const start = timeline.merge(tips);
    if (start.heads.length === 0) throw new RejectedInput("A room cannot fork before it exists.");
    forks.push({ line, start, ends: [] });
    return [start];
  }

  const fork = forks.at(-1);
  if (!fork) throw new RejectedInput(`This "${statement.kind}" has no "fork" above it.`);
  if (statement.kind === "meanwhile") {
    fork.ends = [...new Set([...fork.ends, ...tips])];
    return [fork.start];
  }
  if (fork.ends.length === 0) {
    throw new RejectedInput('A fork needs a second branch. Start one with "meanwhile".');
  }
  forks.pop();
  return [...fork.ends, ...tips];
}
