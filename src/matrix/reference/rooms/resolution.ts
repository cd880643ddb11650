/** What the state resolution algorithms share. */
import type { RoomEvent, State } from "./event.ts";

/** One event's turn in a resolution. */
export type ResolutionStep = {
  eventId: string;
  /**
   * In v2 and v2.1: `power` (steps 1 and 2) or `mainline` (steps 3 and 4).
   * In v1: `power-levels`, `join-rules`, `members` or `others`.
   */
  pass: string;
  /** Why the event takes part. */
  source: "conflicted" | "auth-difference" | "subgraph";
  /** What gave the event its place in the order. */
  order: string;
  /** Whether it went into the state. A later event may still take its place. */
  applied: boolean;
  /** The authorisation rule that decided, or null if none was asked. */
  rule: string | null;
  reason: string;
};

export interface Resolved {
  state: State;
  steps: ResolutionStep[];
}

export interface Partition {
  unconflicted: State;
  /** By slot, the events that the states have there. */
  conflicted: Map<string, RoomEvent[]>;
}

/** In v1, a slot that some states lack is no conflict. From v2 it is one. */
export function partition(states: State[], absenceConflicts: boolean): Partition {
  const entries = new Map<string, RoomEvent[]>();
  for (const state of states) {
    for (const [slot, event] of state) {
      const list = entries.get(slot) ?? [];
      list.push(event);
      entries.set(slot, list);
    }
  }
  const result: Partition = { unconflicted: new Map(), conflicted: new Map() };
  for (const [slot, events] of entries) {
    const distinct = [...new Set(events)];
    const [only, rival] = distinct;
    const isAbsentSomewhere = absenceConflicts && events.length < states.length;
    if (only && !rival && !isAbsentSomewhere) result.unconflicted.set(slot, only);
    else result.conflicted.set(slot, distinct);
  }
  return result;
}

/** For sorting. Subtraction would not do, since two infinite levels are equal. */
export function ascending<Value extends number | string>(left: Value, right: Value): number {
  if (left === right) return 0;
  return left < right ? -1 : 1;
}
