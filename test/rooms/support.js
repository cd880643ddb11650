import { rulesOf } from "../../src/matrix/reference/rooms/rules.ts";
import { eventSteps, withId } from "../../src/matrix/runners/rooms/history.ts";
import { roomRunners } from "../../src/matrix/runners/rooms/index.ts";

await Promise.all(Object.values(roomRunners).map((runner) => runner.load()));

export const run = (runner, input) => roomRunners[runner].run(input);

export const play = (history, roomVersion = "12", before = undefined) =>
  run("room-history", { history, roomVersion, ...(before && { before }) });

/** The verdict on a history's last event, such as "rejected 5.3.7". */
export function verdict(history, roomVersion) {
  const { allowed, rule } = play(history, roomVersion);
  return `${allowed ? "allowed" : "rejected"} ${rule}`;
}

/** The input for `authorize` that a history's last event makes. */
export function lastRequest(history, roomVersion = "12") {
  const input = { history, roomVersion };
  return roomRunners["room-history"].vectors(input, play(history, roomVersion)).at(-1).input;
}

/** A history's events with their IDs, by name. */
export function eventsOf(history, roomVersion) {
  const steps = eventSteps(play(history, roomVersion).steps);
  return Object.fromEntries(steps.map((step) => [step.name, withId(step)]));
}

/** The numbers of the rules that can decide. */
export function decidingRules(version) {
  const leaves = ({ number, outcome }) =>
    Array.isArray(outcome) ? outcome.flatMap(leaves) : [number];
  return rulesOf(version).all.flatMap(leaves);
}
