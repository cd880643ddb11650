import { type Json, property, quote } from "../json.ts";
import { type ConditionTest, noMatch } from "./types.ts";

const DAYS = ["Sunday", "Monday", "Tuesday", "Wednesday", "Thursday", "Friday", "Saturday"];
const WHOLE_DAY = ["00:00", "23:59"];

/** Times are `hh:mm`, which compares correctly as text. */
interface Interval {
  days: Json[];
  start: string;
  end: string;
}

function isTime(value: Json | undefined): value is string {
  return typeof value === "string" && /^([01]\d|2[0-3]):[0-5]\d$/.test(value);
}

function readTimes(interval: Json): Omit<Interval, "days"> | undefined {
  const given = property(interval, "time_of_day");
  const times = given === undefined ? WHOLE_DAY : given;
  if (!Array.isArray(times) || times.length !== 2) return undefined;
  const [start, end] = times;
  return isTime(start) && isTime(end) ? { start, end } : undefined;
}

function readInterval(interval: Json): Interval | undefined {
  const days = property(interval, "day_of_week");
  const times = readTimes(interval);
  if (!Array.isArray(days) || !times) return undefined;
  const areDays = days.every((day) => typeof day === "number" && DAYS[day] !== undefined);
  return areDays ? { days, ...times } : undefined;
}

/** Whether a member of `intervals` has days from 0 to 6, and two times or none. */
export function isInterval(interval: Json): boolean {
  return readInterval(interval) !== undefined;
}

/** Whether a member of `intervals` ends before it starts, and so can never match. */
export function isInvertedInterval(interval: Json): boolean {
  const times = readTimes(interval);
  return times !== undefined && times.end < times.start;
}

/** The only names of three letters in the IANA database. */
const SHORT_ZONES = /^(CET|EET|EST|GMT|HST|MET|MST|PRC|ROC|ROK|UCT|UTC|WET)$/i;
const WITHDRAWN_ZONES = /^(SystemV\/|US\/Pacific-New$|Canada\/East-Saskatchewan$)/i;

/** `Intl` also takes offsets such as "+01:00", and Java's names, in which "BST" is Bangladesh. */
function couldBeIanaZone(name: string): boolean {
  if (name.length === 3) return SHORT_ZONES.test(name);
  return /^[A-Za-z]/.test(name) && !WITHDRAWN_ZONES.test(name);
}

function clockIn(timeZone: Json): Intl.DateTimeFormat | undefined {
  if (typeof timeZone !== "string" || !couldBeIanaZone(timeZone)) return undefined;
  try {
    return new Intl.DateTimeFormat("en-US", {
      timeZone,
      weekday: "long",
      hour: "2-digit",
      minute: "2-digit",
      hourCycle: "h23",
    });
  } catch {
    return undefined;
  }
}

/** Whether a value names a zone of the IANA database. */
export function isTimeZone(name: Json): boolean {
  return clockIn(name) !== undefined;
}

function readClock(clock: Intl.DateTimeFormat, now: number): { day: number; time: string } {
  const parts = new Map(clock.formatToParts(now).map(({ type, value }) => [type, value]));
  return {
    day: DAYS.indexOf(parts.get("weekday") ?? ""),
    time: `${parts.get("hour")}:${parts.get("minute")}`,
  };
}

/** @see https://github.com/matrix-org/matrix-spec-proposals/pull/4141 */
export const timeAndDay: ConditionTest = ({ timezone = "UTC", intervals }, _event, { now }) => {
  const clock = clockIn(timezone);
  if (!clock) return noMatch(`The time zone is ${quote(timezone)}, which is not an IANA zone.`);
  if (!Array.isArray(intervals)) return noMatch('"intervals" must be a list.');
  const periods = intervals.map(readInterval);
  if (periods.includes(undefined)) {
    const needs = "days from 0 to 6, and two hh:mm times or none";
    return noMatch(`Interval ${periods.indexOf(undefined) + 1} is malformed: it needs ${needs}.`);
  }
  if (now === undefined) return noMatch("The current time is not known.");

  const { day, time } = readClock(clock, now);
  const found = `It is ${DAYS[day]} ${time} in ${timezone}`;
  const index = periods.findIndex(
    (period) => period?.days.includes(day) && period.start <= time && time <= period.end,
  );
  if (index === -1) return noMatch(`${found}, which is in none of the intervals.`);
  return { matched: true, reason: `${found}, which is in interval ${index + 1}.` };
};
