/** Makes a whole event of a draft, in the room version's format. It is not signed. */
import { serverNameOf } from "../../reference/identifiers.ts";
import type { Json, JsonObject } from "../../reference/json.ts";
import { CREATE, type RoomEvent, readEvent } from "../../reference/rooms/event.ts";
import {
  contentHashInVersion,
  eventId,
  referenceHash,
} from "../../reference/signing/event-hashes.ts";
import type { Draft } from "./actions.ts";

export interface Envelope {
  version: number;
  sender: string;
  roomId: string;
  /** Its place among the history's events, from 1. */
  number: number;
  time: number;
  prevEvents: RoomEvent[];
  authEvents: RoomEvent[];
}

export function buildEvent(draft: Draft, envelope: Envelope): RoomEvent {
  const { version, sender, prevEvents, authEvents } = envelope;
  const roomVersion = String(version);
  const reference = ({ id, pdu }: RoomEvent): Json =>
    version >= 3 ? id : [id, { sha256: referenceHash(pdu, roomVersion).hash }];
  const unhashed: JsonObject = {
    ...(version < 3 && { event_id: `$${envelope.number}:${serverNameOf(sender)}` }),
    type: draft.type,
    ...(draft.stateKey !== undefined && { state_key: draft.stateKey }),
    sender,
    ...((version < 12 || draft.type !== CREATE) && { room_id: envelope.roomId }),
    content: draft.content,
    ...draft.topLevel,
    depth: Math.max(0, ...prevEvents.map(({ depth }) => depth)) + 1,
    origin_server_ts: envelope.time,
    prev_events: prevEvents.map(reference),
    auth_events: authEvents.map(reference),
  };
  const hashes = { sha256: contentHashInVersion(unhashed, roomVersion).hash };
  const pdu = { ...unhashed, hashes, signatures: {} };
  return { ...readEvent(pdu, "event"), id: eventId(pdu, roomVersion) };
}
