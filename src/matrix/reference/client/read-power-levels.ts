import { type Json, type JsonObject, optionalObject, quote, RejectedInput } from "../json.ts";
import { asLevel } from "../power-levels.ts";
import { versionNumber } from "../signing/redaction.ts";

const LEVELS = [
  "ban",
  "events_default",
  "invite",
  "kick",
  "redact",
  "state_default",
  "users_default",
];
const MAPS_OF_LEVELS = ["events", "notifications", "users"];

/**
 * The content of `m.room.power_levels` with each level as the integer that it stands for.
 * @see https://spec.matrix.org/v1.19/rooms/v1/#mroompower_levels-events-accept-values-as-strings
 */
export function readPowerLevels(content: JsonObject, roomVersion: string): JsonObject {
  const version = versionNumber(roomVersion);
  const entries = Object.entries(content).map(([key, value]): [string, Json] => {
    if (LEVELS.includes(key)) return [key, readLevel(key, value, version)];
    if (!MAPS_OF_LEVELS.includes(key)) return [key, value];
    const members = Object.entries(optionalObject(content, key));
    const levels = members.map(([name, level]) => [name, readLevel(name, level, version)]);
    return [key, Object.fromEntries(levels)];
  });
  return Object.fromEntries(entries);
}

function readLevel(name: string, value: Json, version: number): number {
  const level = asLevel(value);
  const lastVersion = typeof value === "string" ? 9 : 5;
  if (level !== undefined && Number.isFinite(level)) {
    if (Number.isSafeInteger(value) || version <= lastVersion) return level;
  }
  const found = `The level of ${quote(name)} is ${quote(value)}`;
  throw new RejectedInput(`${found}, which room version ${version} does not allow.`);
}
