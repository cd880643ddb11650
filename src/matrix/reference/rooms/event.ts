/** An event as the room algorithms see it, whatever the room version's format. */
import { isObject, type Json, type JsonObject, property, quote, RejectedInput } from "../json.ts";

export const CREATE = "m.room.create";
export const MEMBER = "m.room.member";
export const JOIN_RULES = "m.room.join_rules";
export const POWER_LEVELS = "m.room.power_levels";
export const THIRD_PARTY_INVITE = "m.room.third_party_invite";

export interface RoomEvent {
  /** Empty for an event that is being authorised and has no `event_id`. */
  id: string;
  type: string;
  sender: string;
  stateKey: string | undefined;
  roomId: Json | undefined;
  content: JsonObject;
  prevEvents: string[];
  authEvents: string[];
  depth: number;
  timestamp: number;
  /** The event as it was given. */
  pdu: JsonObject;
}

/** Events by `slot`. */
export type State = Map<string, RoomEvent>;

/** One string for a type and a state key: the place that a state event takes in the state. */
export function slot(type: string, stateKey: string | undefined): string {
  return JSON.stringify([type, stateKey]);
}

export function slotOf(event: RoomEvent): string {
  return slot(event.type, event.stateKey);
}

export function stateOf(events: RoomEvent[]): State {
  return new Map(events.map((event) => [slotOf(event), event]));
}

export function membershipIn(event: Pick<RoomEvent, "content"> | undefined): Json | undefined {
  return property(event?.content, "membership");
}

/** From room version 12, a room's ID is that of its create event with another sigil. */
export function createIdOf({ roomId }: RoomEvent): string | undefined {
  return typeof roomId === "string" && roomId.startsWith("!") ? `$${roomId.slice(1)}` : undefined;
}

/** `where` names the event in messages. Of its keys, `type` and `sender` are always required. */
export function readEvent(pdu: JsonObject, where: string, required: string[] = []): RoomEvent {
  const refuse = (key: string, what: string): never => {
    const found = quote(property(pdu, key));
    throw new RejectedInput(`"${where}.${key}" must be ${what}, but is ${found}.`);
  };
  const isLeftOut = (key: string) => !Object.hasOwn(pdu, key) && !required.includes(key);
  const text = (key: string): string => {
    const value = property(pdu, key);
    return typeof value === "string" ? value : refuse(key, "a string");
  };
  const number = (key: string): number => {
    const value = isLeftOut(key) ? 0 : property(pdu, key);
    return typeof value === "number" ? value : refuse(key, "a number");
  };
  const references = (key: string): string[] => {
    const list = isLeftOut(key) ? [] : property(pdu, key);
    if (!Array.isArray(list)) return refuse(key, "a list");
    return list.map((entry, index) => referencedId(entry, `${where}.${key}[${index}]`));
  };
  const content = property(pdu, "content");
  return {
    id: isLeftOut("event_id") ? "" : text("event_id"),
    type: text("type"),
    sender: text("sender"),
    stateKey: isLeftOut("state_key") ? undefined : text("state_key"),
    roomId: property(pdu, "room_id"),
    content: isObject(content) ? content : refuse("content", "an object"),
    prevEvents: references("prev_events"),
    authEvents: references("auth_events"),
    depth: number("depth"),
    timestamp: number("origin_server_ts"),
    pdu,
  };
}

/** Room versions 1 and 2 pair each ID with its hashes. */
function referencedId(entry: Json, where: string): string {
  const id = Array.isArray(entry) ? entry[0] : entry;
  if (typeof id === "string") return id;
  throw new RejectedInput(`"${where}" must be an event ID, but is ${quote(entry)}.`);
}

export function byId(events: RoomEvent[], where: string): Map<string, RoomEvent> {
  const found = new Map<string, RoomEvent>();
  for (const event of events) {
    if (found.has(event.id)) {
      throw new RejectedInput(`Two events in "${where}" have the ID ${quote(event.id)}.`);
    }
    found.set(event.id, event);
  }
  return found;
}
