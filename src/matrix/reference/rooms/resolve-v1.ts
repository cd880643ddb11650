/**
 * State resolution v1, for room version 1.
 * @see https://spec.matrix.org/v1.19/rooms/v1/#state-resolution
 */
import { sha1 } from "@noble/hashes/legacy.js";
import { bytesToHex } from "@noble/hashes/utils.js";
import { utf8 } from "../signing/canonical-json.ts";
import { checkAgainstState, type KnownEvents } from "./authorize.ts";
import { JOIN_RULES, MEMBER, POWER_LEVELS, type RoomEvent, type State, slotOf } from "./event.ts";
import { ascending, type Partition, type ResolutionStep, type Resolved } from "./resolution.ts";

/** The passes in order, by the type of event that each settles. The last takes all other types. */
const PASSES = new Map([
  [POWER_LEVELS, "power-levels"],
  [JOIN_RULES, "join-rules"],
  [MEMBER, "members"],
]);
const LAST_PASS = "others";

interface Candidate {
  event: RoomEvent;
  hash: string;
}

type Verdict = Pick<ResolutionStep, "applied" | "rule" | "reason">;
type Judge = (event: RoomEvent) => Verdict;

export function resolveV1({ unconflicted, conflicted }: Partition, known: KnownEvents): Resolved {
  const state = new Map(unconflicted);
  const steps: ResolutionStep[] = [];
  for (const pass of [...PASSES.values(), LAST_PASS]) {
    // The conflicts of one pass do not see each other's results, so their order cannot matter.
    const winners: State = new Map();
    for (const [slot, events] of conflicted) {
      if ((PASSES.get(events[0]?.type ?? "") ?? LAST_PASS) !== pass) continue;
      const isLast = pass === LAST_PASS;
      const candidates = isLast ? oldestFirst(events).reverse() : oldestFirst(events);
      const judge = isLast ? firstAllowed(state, known) : untilRefused(state, known);
      for (const { event, hash } of candidates) {
        const verdict = judge(event);
        const order = `depth ${event.depth}, SHA-1 ${hash.slice(0, 8)}`;
        steps.push({ eventId: event.id, pass, source: "conflicted", order, ...verdict });
        if (verdict.applied) winners.set(slot, event);
      }
      state.delete(slot);
    }
    for (const [slot, event] of winners) state.set(slot, event);
  }
  return { state, steps };
}

/** By ascending depth, then by descending SHA-1 of the ID. */
function oldestFirst(events: RoomEvent[]): Candidate[] {
  return events
    .map((event) => ({ event, hash: bytesToHex(sha1(utf8(event.id))) }))
    .sort((a, b) => ascending(a.event.depth, b.event.depth) || ascending(b.hash, a.hash));
}

function checked(event: RoomEvent, state: State, known: KnownEvents): Verdict {
  const { allowed, rule, reason } = checkAgainstState(event, state, known);
  return { applied: allowed, rule, reason };
}

/** Takes the first event on trust, and puts each next one in `state` until one is not allowed. */
function untilRefused(state: State, known: KnownEvents): Judge {
  let hasStopped = false;
  return (event) => {
    if (hasStopped) {
      return {
        applied: false,
        rule: null,
        reason: "It is not tried, since an earlier one failed.",
      };
    }
    const verdict = state.has(slotOf(event))
      ? checked(event, state, known)
      : { applied: true, rule: null, reason: "The first in the order is taken without a check." };
    if (verdict.applied) state.set(slotOf(event), event);
    else hasStopped = true;
    return verdict;
  };
}

function firstAllowed(state: State, known: KnownEvents): Judge {
  let hasWinner = false;
  return (event) => {
    if (hasWinner) {
      return {
        applied: false,
        rule: null,
        reason: "It is not tried, since an earlier one passed.",
      };
    }
    const verdict = checked(event, state, known);
    hasWinner = verdict.applied;
    return verdict;
  };
}
