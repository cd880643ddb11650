/** Walks over `auth_events`. None recurses, since a chain can be as long as the room's history. */
import { quote, RejectedInput } from "../json.ts";
import { authEventsOf, type KnownEvents } from "./authorize.ts";
import type { RoomEvent, State } from "./event.ts";
import { Heap } from "./heap.ts";

type Links = (event: RoomEvent) => RoomEvent[];

/** All that can be reached from `starts` by one link or more. */
function reachable(starts: Iterable<RoomEvent>, linksOf: Links): Set<RoomEvent> {
  const found = new Set([...starts].flatMap(linksOf));
  // A set's iterator also visits what is added on the way.
  for (const event of found) {
    for (const linked of linksOf(event)) found.add(linked);
  }
  return found;
}

function reversed(events: Iterable<RoomEvent>, linksOf: Links): Links {
  const sources = new Map<RoomEvent, RoomEvent[]>();
  for (const event of events) {
    for (const linked of linksOf(event)) {
      const list = sources.get(linked) ?? [];
      list.push(event);
      sources.set(linked, list);
    }
  }
  return (event) => sources.get(event) ?? [];
}

/** The union of the events' auth chains. An event is not in its own. */
export function authChain(events: Iterable<RoomEvent>, known: KnownEvents): Set<RoomEvent> {
  return reachable(events, (event) => authEventsOf(event, known));
}

/**
 * The events that are in the auth chain of some state, but not of every state. Walking each state's
 * chain would be slow for many states, so one walk hands down a bit for each.
 */
export function authDifference(states: State[], known: KnownEvents): RoomEvent[] {
  const inStates = new Map<RoomEvent, bigint>();
  const inChains = new Map<RoomEvent, bigint>();
  for (const [index, state] of states.entries()) {
    const bit = 1n << BigInt(index);
    for (const event of state.values()) inStates.set(event, (inStates.get(event) ?? 0n) | bit);
  }
  const cites: Links = (event) => authEventsOf(event, known);
  const events = new Set([...inStates.keys(), ...reachable(inStates.keys(), cites)]);
  for (const event of topologicalOrder(events, cites, () => 0).reverse()) {
    const bits = (inStates.get(event) ?? 0n) | (inChains.get(event) ?? 0n);
    for (const cited of cites(event)) inChains.set(cited, (inChains.get(cited) ?? 0n) | bits);
  }
  const everyState = (1n << BigInt(states.length)) - 1n;
  return [...inChains].filter(([, bits]) => bits !== everyState).map(([event]) => event);
}

/** The events on a path of `auth_events` from one of `ends` to another, without the ends. */
export function eventsBetween(ends: Set<RoomEvent>, known: KnownEvents): RoomEvent[] {
  const earlier = authChain(ends, known);
  const citersOf = reversed(earlier, (event) => authEventsOf(event, known));
  return [...reachable(ends, citersOf)].filter((event) => !ends.has(event));
}

/**
 * Kahn's algorithm: each event comes after those of `events` that it links to, and of the events
 * that could come next, the least does. Events in or after a cycle are left out.
 */
export function topologicalOrder(
  events: Set<RoomEvent>,
  linksOf: Links,
  compare: (left: RoomEvent, right: RoomEvent) => number,
): RoomEvent[] {
  const linksWithin: Links = (event) => linksOf(event).filter((linked) => events.has(linked));
  const followersOf = reversed(events, linksWithin);
  const waitingFor = new Map([...events].map((event) => [event, linksWithin(event).length]));
  const ready = new Heap(compare);
  for (const [event, count] of waitingFor) if (count === 0) ready.add(event);

  const order: RoomEvent[] = [];
  for (let event = ready.takeLeast(); event; event = ready.takeLeast()) {
    order.push(event);
    for (const follower of followersOf(event)) {
      const count = (waitingFor.get(follower) ?? 0) - 1;
      waitingFor.set(follower, count);
      if (count === 0) ready.add(follower);
    }
  }
  return order;
}

const CYCLE_IDS_SHOWN = 4;

/** Refuses events that come before themselves. A `prev_events` entry may name an absent event. */
export function refuseCycles({ events }: KnownEvents): void {
  const linksOf: Links = ({ authEvents, prevEvents }) =>
    [...authEvents, ...prevEvents].flatMap((id) => events.get(id) ?? []);
  const stuck = new Set(events.values());
  for (const event of topologicalOrder(stuck, linksOf, () => 0)) stuck.delete(event);

  // Each event that is left links to another that is left, so following links ends in a cycle.
  const path = new Set<RoomEvent>();
  let [event] = stuck;
  while (event && !path.has(event)) {
    path.add(event);
    event = linksOf(event).find((linked) => stuck.has(linked));
  }
  if (!event) return;
  const cycle = [...path].slice([...path].indexOf(event)).map(({ id }) => quote(id));
  const shown = cycle.slice(0, CYCLE_IDS_SHOWN);
  if (cycle.length > shown.length) shown.push(`${cycle.length - shown.length} more`);
  throw new RejectedInput(
    `The events form a cycle through "auth_events" or "prev_events": ${[...shown, cycle[0]].join(" → ")}.`,
  );
}
