import { type Json, type JsonObject, property } from "./json.ts";

/** What decides who may do what in a room. */
export interface RoomPower {
  /** The content of the room's `m.room.power_levels` event. */
  powerLevels?: JsonObject;
  /** Users who outrank every level, as the creators of a room do from room version 12. */
  creators?: string[];
}

/**
 * Room versions before 10 allow a level to be a string, and those before 6 a float.
 * @see https://spec.matrix.org/v1.19/rooms/v1/#mroompower_levels-events-accept-values-as-floats
 */
export function asLevel(value: Json | undefined): number | undefined {
  // Adding 0 turns the -0 that -0.5 is cut to into 0.
  if (typeof value === "number") return Number.isFinite(value) ? Math.trunc(value) + 0 : undefined;
  return typeof value === "string" && /^\s*[+-]?\d+\s*$/.test(value) ? Number(value) : undefined;
}

export function levelAt(room: RoomPower, ...path: string[]): number | undefined {
  return asLevel(property(room.powerLevels, ...path));
}

/** @see https://spec.matrix.org/v1.19/client-server-api/#mroompower_levels */
export function powerLevelOf(userId: string, room: RoomPower): number {
  if (room.creators?.includes(userId)) return Number.POSITIVE_INFINITY;
  return levelAt(room, "users", userId) ?? levelAt(room, "users_default") ?? 0;
}
