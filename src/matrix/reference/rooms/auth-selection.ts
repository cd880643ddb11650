import { type Json, property } from "../json.ts";
import {
  CREATE,
  JOIN_RULES,
  MEMBER,
  membershipIn,
  POWER_LEVELS,
  type RoomEvent,
  slot,
  THIRD_PARTY_INVITE,
} from "./event.ts";

type Sent = Pick<RoomEvent, "type" | "sender" | "stateKey" | "content">;

export const AUTHORISER = "join_authorised_via_users_server";

/**
 * The slots of the state from which an event takes its `auth_events`.
 * @see https://spec.matrix.org/v1.19/server-server-api/#auth-events-selection
 */
export function authSlots({ type, sender, stateKey, content }: Sent, version: number): string[] {
  if (type === CREATE) return [];
  const slots = new Set<string>();
  const select = (eventType: string, key: Json | undefined): void => {
    if (typeof key === "string") slots.add(slot(eventType, key));
  };

  if (version < 12) select(CREATE, "");
  select(POWER_LEVELS, "");
  select(MEMBER, sender);
  if (type === MEMBER) {
    const membership = membershipIn({ content });
    select(MEMBER, stateKey);
    if (membership === "join" || membership === "invite" || membership === "knock") {
      select(JOIN_RULES, "");
    }
    if (membership === "invite") {
      select(THIRD_PARTY_INVITE, property(content, "third_party_invite", "signed", "token"));
    }
    if (membership === "join" && version >= 8) select(MEMBER, property(content, AUTHORISER));
  }
  return [...slots];
}
