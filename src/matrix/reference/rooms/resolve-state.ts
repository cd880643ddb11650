import { type JsonObject, quote, RejectedInput } from "../json.ts";
import { compareCodePoints } from "../signing/canonical-json.ts";
import { versionNumber } from "../signing/redaction.ts";
import { refuseCycles } from "./auth-graph.ts";
import { type KnownEvents, readRejected } from "./authorize.ts";
import {
  byId,
  CREATE,
  createIdOf,
  type RoomEvent,
  readEvent,
  type State,
  slotOf,
} from "./event.ts";
import { type Partition, partition, type ResolutionStep, type Resolved } from "./resolution.ts";
import { resolveV1 } from "./resolve-v1.ts";
import { resolveV2 } from "./resolve-v2.ts";

export interface ResolveRequest {
  roomVersion: string;
  /** The events of the state sets and of their auth chains, each with an `event_id`. */
  events: JsonObject[];
  /** The states to resolve, each as a list of event IDs. */
  stateSets: string[][];
  /** The IDs of events that were rejected, and so cannot stand in as auth events. */
  rejected?: string[];
}

export type Conflict = {
  type: string;
  stateKey: string;
  /** The events that the states have in this place. */
  candidates: string[];
  /** What the resolved state has there. From v2 it need not be one of the candidates. */
  winner: string | null;
};

export type TracedStep = ResolutionStep & {
  won: boolean;
  /** For an event that was applied and still lost: the event that holds its place in the end. */
  replacedBy: string | null;
};

export type ResolutionTrace = {
  algorithm: "v1" | "v2" | "v2.1";
  conflicts: Conflict[];
  /** Each event that took part, in the order of its turn. */
  trace: TracedStep[];
};

export type StateResolution = ResolutionTrace & {
  /** The IDs of the resolved state, in code point order. */
  state: string[];
};

/** The one state that a room has where its branches meet. */
export function resolveState(request: ResolveRequest): StateResolution {
  const known = readEvents(request);
  if (request.stateSets.length === 0) throw new RejectedInput('"stateSets" is empty.');
  const states = request.stateSets.map((ids, index) =>
    readState(ids, `stateSets[${index}]`, known),
  );
  const { state, ...explanation } = resolve(states, known);
  return { state: idsOf(state), ...explanation };
}

export function idsOf(state: State): string[] {
  return [...state.values()].map(({ id }) => id).sort(compareCodePoints);
}

/** Like `resolveState`, for events that are known to form a whole graph. */
export function resolve(states: State[], known: KnownEvents): ResolutionTrace & { state: State } {
  const algorithm = algorithmOf(known.version);
  const parts = partition(states, algorithm !== "v1");
  const resolved = algorithm === "v1" ? resolveV1(parts, known) : resolveV2(states, parts, known);
  const { state } = resolved;
  return { state, algorithm, conflicts: conflictsOf(parts, state), trace: traced(resolved, known) };
}

function algorithmOf(version: number): ResolutionTrace["algorithm"] {
  if (version === 1) return "v1";
  return version < 12 ? "v2" : "v2.1";
}

function conflictsOf({ conflicted }: Partition, state: State): Conflict[] {
  return [...conflicted]
    .sort(([left], [right]) => compareCodePoints(left, right))
    .map(([slot, events]) => ({
      type: events[0]?.type ?? "",
      stateKey: events[0]?.stateKey ?? "",
      candidates: events.map(({ id }) => id),
      winner: state.get(slot)?.id ?? null,
    }));
}

function traced({ state, steps }: Resolved, { events }: KnownEvents): TracedStep[] {
  return steps.map((step) => {
    const event = events.get(step.eventId);
    const holder = event && state.get(slotOf(event));
    const won = holder === event;
    return { ...step, won, replacedBy: step.applied && !won ? (holder?.id ?? null) : null };
  });
}

function readEvents(request: ResolveRequest): KnownEvents {
  const version = versionNumber(request.roomVersion);
  const required = ["event_id", "auth_events", version === 1 ? "depth" : "origin_server_ts"];
  const list = request.events.map((pdu, index) => readEvent(pdu, `events[${index}]`, required));
  const events = byId(list, "events");
  const known = { version, events, rejected: readRejected(request.rejected, events, "events") };
  for (const event of list) {
    const citer = `The event ${quote(event.id)} cites`;
    for (const id of event.authEvents) stateEvent(id, citer, known);
    if (version >= 12 && event.type !== CREATE) refuseUnknownRoom(event, known);
  }
  refuseCycles(known);
  return known;
}

function refuseUnknownRoom(event: RoomEvent, { events }: KnownEvents): void {
  if (events.get(createIdOf(event) ?? "")?.type === CREATE) return;
  throw new RejectedInput(
    `The "room_id" of ${quote(event.id)} is ${quote(event.roomId)}, ` +
      'and the create event of that room is missing from "events".',
  );
}

/** `mention` starts a sentence that says who asks for the event. */
function stateEvent(id: string, mention: string, { events }: KnownEvents): RoomEvent {
  const event = events.get(id);
  if (event?.stateKey !== undefined) return event;
  const fault = event ? "is not a state event" : 'is missing from "events"';
  throw new RejectedInput(`${mention} ${quote(id)}, which ${fault}.`);
}

function readState(ids: string[], where: string, known: KnownEvents): State {
  const state: State = new Map();
  for (const id of ids) {
    const event = stateEvent(id, `"${where}" lists`, known);
    const rival = state.get(slotOf(event));
    if (rival && rival !== event) {
      throw new RejectedInput(
        `"${where}" lists ${quote(rival.id)} and ${quote(id)}, which have the same type and state key.`,
      );
    }
    state.set(slotOf(event), event);
  }
  return state;
}
