import { isObject, type Json, type JsonObject, quote, RejectedInput } from "../json.ts";
import { versionNumber } from "../signing/redaction.ts";
import type { KnownKeys } from "../signing/sign-json.ts";
import {
  byId,
  CREATE,
  createIdOf,
  POWER_LEVELS,
  type RoomEvent,
  readEvent,
  type State,
  slot,
  stateOf,
} from "./event.ts";
import { Room } from "./room.ts";
import { type Decision, decide, type Facts, type NumberedRule, type RuleStep } from "./rule.ts";
import { rulesOf } from "./rules.ts";

export interface AuthorizeRequest {
  roomVersion: string;
  event: JsonObject;
  /** The events that `auth_events` names, and from version 12 the create event. Each has an `event_id`. */
  state: JsonObject[];
  /** The IDs of those in `state` that were themselves rejected. */
  rejected?: string[];
  /** With these, the signature that `join_authorised_via_users_server` calls for is checked. */
  keys?: KnownKeys;
}

export type Authorization = {
  allowed: boolean;
  /** The deciding rule, by the room version's own number. Null if a number makes the event invalid. */
  rule: string | null;
  reason: string;
  /** Every rule that was tried, in order. */
  trace: RuleStep[];
  /** The IDs of the events in `state` that the event does not cite, and that so played no part. */
  uncited: string[];
};

type TracedDecision = Decision & { trace: RuleStep[] };

/** Where the rules find other events. */
export interface KnownEvents {
  version: number;
  events: ReadonlyMap<string, RoomEvent>;
  rejected: ReadonlySet<string>;
}

/**
 * Whether an event passes the authorisation rules, judged by its own auth events.
 * @see https://spec.matrix.org/v1.19/server-server-api/#checks-performed-on-receipt-of-a-pdu
 */
export function authorize(request: AuthorizeRequest): Authorization {
  const version = versionNumber(request.roomVersion);
  const event = readEvent(request.event, "event");
  const state = request.state.map((pdu, index) => readEvent(pdu, `state[${index}]`, ["event_id"]));
  const events = byId(state, "state");
  const rejected = readRejected(request.rejected, events, "state");
  const missing = event.authEvents.find((id) => !events.has(id));
  // A create event is judged without a look at what it cites.
  if (missing !== undefined && event.type !== CREATE) {
    throw new RejectedInput(`The event cites ${quote(missing)}, which is not in "state".`);
  }

  const cited = new Set([...event.authEvents, version >= 12 && createIdOf(event)]);
  const uncited = state.map(({ id }) => id).filter((id) => !cited.has(id));
  const known = { version, events, rejected };
  return { ...checkAgainstAuthEvents(event, known, request.keys), uncited };
}

export function readRejected(
  ids: string[] | undefined,
  events: ReadonlyMap<string, RoomEvent>,
  where: string,
): Set<string> {
  const unknown = ids?.find((id) => !events.has(id));
  if (unknown === undefined) return new Set(ids);
  throw new RejectedInput(`"rejected" lists ${quote(unknown)}, which is not in "${where}".`);
}

export function checkAgainstAuthEvents(
  event: RoomEvent,
  known: KnownEvents,
  keys?: KnownKeys,
): Omit<Authorization, "uncited"> {
  const authEvents = authEventsOf(event, known);
  const facts = { ...factsOf(event, stateOf(authEvents), known), authEvents, keys };
  const decision = decisionOf(rulesOf(known.version).all, facts);
  const fault = decision.allowed ? numberFault(event, known.version) : undefined;
  return fault ? { allowed: false, rule: null, reason: fault, trace: [] } : decision;
}

/** Whether an event, whose own references are taken to be sound, is allowed in some state. */
export function checkAgainstState(
  event: RoomEvent,
  state: State,
  known: KnownEvents,
): TracedDecision {
  return decisionOf(rulesOf(known.version).againstState, factsOf(event, state, known));
}

export function authEventsOf(event: RoomEvent, { events }: KnownEvents): RoomEvent[] {
  return event.authEvents.flatMap((id) => events.get(id) ?? []);
}

/** The room that `event` is sent in, when it is in `state`. */
export function roomOf(event: RoomEvent, state: State, { version, events }: KnownEvents): Room {
  const create = version >= 12 ? events.get(createIdOf(event) ?? "") : state.get(slot(CREATE, ""));
  return new Room(version, create?.type === CREATE ? create : undefined, state);
}

function factsOf(event: RoomEvent, state: State, known: KnownEvents): Facts {
  const { sender, stateKey: target = "" } = event;
  const room = roomOf(event, state, known);
  return { event, sender, target, room, authEvents: [], rejected: known.rejected };
}

function decisionOf(rules: NumberedRule[], facts: Facts): TracedDecision {
  const trace: RuleStep[] = [];
  const decision = decide(rules, facts, trace);
  if (!decision) throw new Error("The last authorisation rule applies to every event.");
  return { ...decision, trace };
}

/**
 * Outside the numbered rules, each room version refuses some numbers.
 * @see https://spec.matrix.org/v1.19/rooms/v6/#canonical-json
 * @see https://spec.matrix.org/v1.19/rooms/v1/#mroompower_levels-events-accept-values-as-floats
 */
function numberFault({ type, content, pdu }: RoomEvent, version: number): string | undefined {
  if (version >= 6) {
    const found = numbersIn(pdu).find((number) => !Number.isSafeInteger(number));
    if (found === undefined) return undefined;
    return `From room version 6 an event must be canonical JSON, which does not allow ${found}.`;
  }
  if (type !== POWER_LEVELS || numbersIn(content).every(Number.isFinite)) return undefined;
  return "A power level is beyond the range of a double.";
}

function numbersIn(value: Json): number[] {
  if (typeof value === "number") return [value];
  return Array.isArray(value) || isObject(value) ? Object.values(value).flatMap(numbersIn) : [];
}
