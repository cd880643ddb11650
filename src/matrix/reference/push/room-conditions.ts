import { property, quote } from "../json.ts";
import { levelAt, powerLevelOf } from "../power-levels.ts";
import { type ConditionTest, noMatch } from "./types.ts";

/* The conditions that look at the room.
 * https://spec.matrix.org/v1.19/client-server-api/#conditions-1 */

/** For each prefix: its meaning in words, and the signs of `count - limit` that satisfy it. */
const COMPARISONS = new Map([
  ["==", { words: "exactly", signs: [0] }],
  ["<", { words: "fewer than", signs: [-1] }],
  [">", { words: "more than", signs: [1] }],
  ["<=", { words: "at most", signs: [-1, 0] }],
  [">=", { words: "at least", signs: [0, 1] }],
]);

export const roomMemberCount: ConditionTest = ({ is }, _event, { memberCount }) => {
  const [, prefix, limit] = (typeof is === "string" && /^([<>=]*)(\d+)$/.exec(is)) || [];
  const comparison = COMPARISONS.get(prefix || "==");
  if (limit === undefined || !comparison) {
    return noMatch(`"is" must be a string such as "2" or "<=10", but is ${quote(is)}.`);
  }
  if (memberCount === undefined) return noMatch("The room's member count is not known.");

  const matched = comparison.signs.includes(Math.sign(memberCount - Number(limit)));
  const found = `The room has ${memberCount} ${memberCount === 1 ? "member" : "members"}`;
  const wanted = `the rule wants ${comparison.words} ${limit}`;
  return { matched, reason: `${found}, ${matched ? "and" : "but"} ${wanted}.` };
};

const DEFAULT_ROOM_NOTIFICATION_LEVEL = 50;

export const senderNotificationPermission: ConditionTest = ({ key }, event, context) => {
  if (typeof key !== "string") return noMatch('"key" must be a string.');
  const sender = property(event, "sender");
  if (typeof sender !== "string") return noMatch("The event has no sender.");

  const fallback = key === "room" ? DEFAULT_ROOM_NOTIFICATION_LEVEL : undefined;
  const needed = levelAt(context, "notifications", key) ?? fallback;
  if (needed === undefined) return noMatch(`The room sets no level for ${quote(key)}.`);

  const level = powerLevelOf(sender, context);
  const matched = level >= needed;
  const found = `The sender's power level is ${Number.isFinite(level) ? level : "unlimited"}`;
  const wanted = `${quote(key)} notifications need ${needed}`;
  return { matched, reason: `${found}, ${matched ? "and" : "but"} ${wanted}.` };
};
