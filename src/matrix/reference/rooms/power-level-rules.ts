/** The authorisation rules for `m.room.power_levels` events. */

import { isObject, type Json, type JsonObject, property, quote } from "../json.ts";
import { asLevel } from "../power-levels.ts";
import { POWER_LEVELS } from "./event.ts";
import { hasLevel } from "./explanations.ts";
import { isUserId } from "./identifiers.ts";
import { allow, always, type Facts, type Rule, reject, when } from "./rule.ts";

export const NAMED_LEVELS = [
  "users_default",
  "events_default",
  "state_default",
  "ban",
  "redact",
  "kick",
  "invite",
];

/** A level that an event adds, alters or removes. Defaults do not count as values. */
interface Change {
  name: string;
  current: number | undefined;
  next: number | undefined;
}

type Changes = (facts: Facts) => Change[];

export function powerLevelRules(version: number): Rule {
  const maps = version >= 6 ? ["events", "notifications"] : ["events"];
  const namedChanges: Changes = ({ room, event }) =>
    changes(room.powerLevels, event.content, NAMED_LEVELS);
  const mapChanges: Changes = (facts) => maps.flatMap((map) => changesIn(map, facts));
  const userChanges: Changes = (facts) => changesIn("users", facts);
  const otherUserChanges: Changes = (facts) =>
    userChanges(facts).filter(({ name }) => name !== facts.sender);
  const inMaps = maps.map(quote).join(" or ");

  return when("It sets the power levels.", ({ event }) => event.type === POWER_LEVELS, [
    version >= 10 &&
      reject("A named level is not an integer.", ({ event }) =>
        valuesAt(event.content, NAMED_LEVELS).some((value) => !isLevel(value, version)),
      ),
    version >= 10 &&
      reject(`${inMaps} is not an object of integers.`, ({ event }) =>
        valuesAt(event.content, maps).some((value) => !isLevelMap(value, version)),
      ),
    reject('"users" is not an object from user IDs to levels.', ({ event }) => {
      // The text would also reject an event with no "users", but real rooms hold such events.
      const [users = {}] = valuesAt(event.content, ["users"]);
      return !isLevelMap(users, version) || !Object.keys(users).every(isUserId);
    }),
    version >= 12 &&
      reject('"users" lists a creator.', ({ event, room }) =>
        room.privilegedCreators.some(
          (creator) => property(event.content, "users", String(creator)) !== undefined,
        ),
      ),
    allow("These are the room's first power levels.", ({ room }) => !room.powerLevels),
    when("Changes to the named levels are examined.", always, [
      rejectChange("It changes a level that is above the sender's.", namedChanges, wasAbove),
      rejectChange("It puts a level above the sender's.", namedChanges, willBeAbove),
    ]),
    when(`Entries changed in or removed from ${inMaps} are examined.`, always, [
      rejectChange("It changes an entry that is above the sender's level.", mapChanges, wasAbove),
    ]),
    when(`Entries added to or changed in ${inMaps} are examined.`, always, [
      rejectChange("It puts an entry above the sender's level.", mapChanges, willBeAbove),
    ]),
    when("Other users whose level is changed or removed are examined.", always, [
      rejectChange(
        "It changes the level of a user whom the sender does not outrank.",
        otherUserChanges,
        ({ current }, level) => current !== undefined && current >= level,
      ),
    ]),
    when("Users whose level is added or changed are examined.", always, [
      rejectChange("It puts a user above the sender's level.", userChanges, willBeAbove),
    ]),
    allow("Every change is within the sender's power.", always),
  ]);
}

function valuesAt(content: JsonObject, keys: string[]): Json[] {
  return keys.map((key) => property(content, key)).filter((value) => value !== undefined);
}

/** Strings are levels until room version 9, and floats until version 5. */
function isLevel(value: Json, version: number): boolean {
  if (typeof value === "string") return version < 10 && asLevel(value) !== undefined;
  return version < 6 ? asLevel(value) !== undefined : Number.isInteger(value);
}

function isLevelMap(value: Json, version: number): value is JsonObject {
  return isObject(value) && Object.values(value).every((level) => isLevel(level, version));
}

function changes(before: Json | undefined, after: Json | undefined, names: string[]): Change[] {
  return names
    .map((name) => ({
      name,
      current: asLevel(property(before, name)),
      next: asLevel(property(after, name)),
    }))
    .filter(({ current, next }) => current !== next);
}

function changesIn(map: string, { room, event }: Facts): Change[] {
  const sides = [property(room.powerLevels, map), property(event.content, map)];
  const names = new Set(sides.flatMap((side) => (isObject(side) ? Object.keys(side) : [])));
  return changes(sides[0], sides[1], [...names]);
}

function wasAbove({ current }: Change, level: number): boolean {
  return current !== undefined && current > level;
}

function willBeAbove({ next }: Change, level: number): boolean {
  return next !== undefined && next > level;
}

function rejectChange(
  text: string,
  changesOf: Changes,
  isForbidden: (change: Change, senderLevel: number) => boolean,
): Rule {
  const forbidden = (facts: Facts): Change | undefined => {
    const level = facts.room.levelOf(facts.sender);
    return changesOf(facts).find((change) => isForbidden(change, level));
  };
  const explain = (facts: Facts): string => {
    const { name, current = "unset", next = "unset" } = forbidden(facts) ?? {};
    const sender = hasLevel(facts.room, facts.sender);
    return `${sender}, and ${quote(name)} would go from ${current} to ${next}.`;
  };
  return reject(text, (facts) => forbidden(facts) !== undefined, explain);
}
