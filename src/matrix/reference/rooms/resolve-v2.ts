/**
 * State resolution v2, for room versions 2 to 11, and v2.1, for room version 12.
 * @see https://spec.matrix.org/v1.19/rooms/v2/#state-resolution
 * @see https://spec.matrix.org/v1.19/rooms/v12/#state-resolution
 */
import { compareCodePoints } from "../signing/canonical-json.ts";
import { authChain, authDifference, eventsBetween, topologicalOrder } from "./auth-graph.ts";
import { authSlots } from "./auth-selection.ts";
import { authEventsOf, checkAgainstState, type KnownEvents, roomOf } from "./authorize.ts";
import {
  JOIN_RULES,
  MEMBER,
  membershipIn,
  POWER_LEVELS,
  type RoomEvent,
  type State,
  slot,
  slotOf,
  stateOf,
} from "./event.ts";
import { ascending, type Partition, type ResolutionStep, type Resolved } from "./resolution.ts";
import { levelInWords } from "./room.ts";
import type { Decision } from "./rule.ts";

const POWER_LEVELS_SLOT = slot(POWER_LEVELS, "");

interface Placed {
  event: RoomEvent;
  order: string;
}

export function resolveV2(states: State[], parts: Partition, known: KnownEvents): Resolved {
  const isV21 = known.version >= 12;
  const sources = fullConflictedSet(states, parts, known, isV21);
  const state: State = new Map(isV21 ? [] : parts.unconflicted);
  const steps: ResolutionStep[] = [];
  const iterativeAuthChecks = (pass: string, list: Placed[]): void => {
    for (const { event, order } of list) {
      const { allowed, rule, reason } = checkInPartialState(event, state, known);
      if (allowed) state.set(slotOf(event), event);
      const source = sources.get(event) ?? "conflicted";
      steps.push({ eventId: event.id, pass, source, order, applied: allowed, rule, reason });
    }
  };

  // Steps 1 and 2: the power events, with what they rest on.
  const all = [...sources.keys()];
  const powerChains = authChain(all.filter(isPowerEvent), known);
  const first = new Set(all.filter((event) => isPowerEvent(event) || powerChains.has(event)));
  iterativeAuthChecks("power", reverseTopologicalPowerOrder(first, known));

  // Steps 3 and 4: all the others.
  const others = all.filter((event) => !first.has(event));
  iterativeAuthChecks("mainline", mainlineOrder(others, state.get(POWER_LEVELS_SLOT), known));

  // Step 5: what all states agree on stands.
  return { state: new Map([...state, ...parts.unconflicted]), steps };
}

/** Each event of the full conflicted set, with the reason that it is there. */
function fullConflictedSet(
  states: State[],
  parts: Partition,
  known: KnownEvents,
  withSubgraph: boolean,
): Map<RoomEvent, ResolutionStep["source"]> {
  const conflicted = new Set([...parts.conflicted.values()].flat());
  const sources = new Map<RoomEvent, ResolutionStep["source"]>();
  // An event with several reasons keeps the last.
  if (withSubgraph) {
    for (const event of eventsBetween(conflicted, known)) sources.set(event, "subgraph");
  }
  for (const event of authDifference(states, known)) sources.set(event, "auth-difference");
  for (const event of conflicted) sources.set(event, "conflicted");
  return sources;
}

/** One that may take away someone's ability to act in the room. */
function isPowerEvent(event: RoomEvent): boolean {
  if (event.type === POWER_LEVELS || event.type === JOIN_RULES) return true;
  const isRemoval = membershipIn(event) === "leave" || membershipIn(event) === "ban";
  return event.type === MEMBER && isRemoval && event.sender !== event.stateKey;
}

function placed(event: RoomEvent, rank: string): Placed {
  return { event, order: `${rank}, time ${event.timestamp}` };
}

function byTimeThenId(left: RoomEvent, right: RoomEvent): number {
  return ascending(left.timestamp, right.timestamp) || compareCodePoints(left.id, right.id);
}

function reverseTopologicalPowerOrder(events: Set<RoomEvent>, known: KnownEvents): Placed[] {
  const levels = new Map<RoomEvent, number>();
  for (const event of events) {
    const room = roomOf(event, stateOf(authEventsOf(event, known)), known);
    levels.set(event, room.levelOf(event.sender));
  }
  const levelOf = (event: RoomEvent): number => levels.get(event) ?? 0;
  const sorted = topologicalOrder(
    events,
    (event) => authEventsOf(event, known),
    (left, right) => ascending(levelOf(right), levelOf(left)) || byTimeThenId(left, right),
  );
  return sorted.map((event) => placed(event, `sent with ${levelInWords(levelOf(event))}`));
}

function mainlineOrder(
  events: RoomEvent[],
  powerLevels: RoomEvent | undefined,
  known: KnownEvents,
): Placed[] {
  const citedLevels = (event: RoomEvent): RoomEvent | undefined =>
    authEventsOf(event, known).find((cited) => slotOf(cited) === POWER_LEVELS_SLOT);

  // For each power levels event, the index at which its chain meets the mainline.
  const meetings = new Map<RoomEvent, number>();
  for (let levels = powerLevels; levels; levels = citedLevels(levels)) {
    meetings.set(levels, meetings.size);
  }
  const positionOf = (event: RoomEvent): number => {
    const passed: RoomEvent[] = [];
    let levels = citedLevels(event);
    for (; levels && !meetings.has(levels); levels = citedLevels(levels)) passed.push(levels);
    const position = (levels && meetings.get(levels)) ?? Number.POSITIVE_INFINITY;
    // Remembered, so that many events on one long side chain do not each walk it.
    for (const each of passed) meetings.set(each, position);
    return position;
  };

  return events
    .map((event) => ({ event, position: positionOf(event) }))
    .sort((a, b) => ascending(b.position, a.position) || byTimeThenId(a.event, b.event))
    .map(({ event, position }) =>
      placed(
        event,
        Number.isFinite(position) ? `mainline position ${position}` : "off the mainline",
      ),
    );
}

/** Where the state lacks what the rules need, the event's own auth event stands in, unless rejected. */
function checkInPartialState(event: RoomEvent, state: State, known: KnownEvents): Decision {
  const needed = stateOf(authEventsOf(event, known).filter(({ id }) => !known.rejected.has(id)));
  for (const selected of authSlots(event, known.version)) {
    const current = state.get(selected);
    if (current) needed.set(selected, current);
  }
  return checkAgainstState(event, needed, known);
}
