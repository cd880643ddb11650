/** Sentences that give the values on which a rule decided. */
import { quote } from "../json.ts";
import { type LevelName, levelInWords, type Room } from "./room.ts";
import type { Explain } from "./rule.ts";

export function membershipInWords(room: Room, userId: string): string {
  const membership = room.membershipOf(userId);
  if (membership === undefined) return `${userId} has no membership.`;
  return `The membership of ${userId} is ${quote(membership)}.`;
}

export function hasLevel(room: Room, userId: string): string {
  return `${userId} has ${levelInWords(room.levelOf(userId))}`;
}

export const senderMembership: Explain = ({ room, sender }) => membershipInWords(room, sender);

export const targetMembership: Explain = ({ room, target }) => membershipInWords(room, target);

export const joinRule: Explain = ({ room }) =>
  room.joinRule === undefined
    ? "The room has no join rule."
    : `The join rule is ${quote(room.joinRule)}.`;

export function senderAgainst(name: LevelName): Explain {
  return ({ room, sender }) =>
    `${hasLevel(room, sender)}, and the ${name} level is ${room.levelFor(name)}.`;
}

export function senderAgainstTarget(name: LevelName): Explain {
  return (facts) => `${senderAgainst(name)(facts)} ${hasLevel(facts.room, facts.target)}.`;
}
