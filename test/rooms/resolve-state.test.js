import { describe, expect, test } from "vitest";
import { eventsOf, lastRequest, play, run } from "./support.js";

const room = "alice sets up a public room\nbob joins\nalice sets levels bob=50\n";
const fork = (...branches) => `fork\n${branches.join("\nmeanwhile\n")}\nmerge`;

/** The last merge's turns, as "name: pass, source, fate". */
function turns(history, version) {
  const { steps } = play(history, version);
  const names = new Map(steps.map(({ id, name }) => [id, name]));
  return steps.at(-1).trace.map(({ eventId, pass, source, won, applied, rule }) => {
    const loss = applied ? "replaced" : `dropped by ${rule}`;
    return `${names.get(eventId)}: ${pass}, ${source}, ${won ? "won" : loss}`;
  });
}

test("the trace gives the order, and why each event won or lost", () => {
  const history = room + fork("bob sets the topic to Peas", "alice bans bob");
  expect(turns(history, "12")).toEqual([
    "bob joins: power, conflicted, replaced",
    "alice bans bob: power, conflicted, won",
    "bob sets the topic to Peas: mainline, conflicted, dropped by 6",
  ]);
  const { conflicts, algorithm } = run("resolve-state", lastRequest(history));
  expect(algorithm).toBe("v2.1");
  expect(conflicts).toMatchObject([
    { type: "m.room.member", stateKey: "@bob:example.org", winner: expect.any(String) },
    { type: "m.room.topic", winner: null },
  ]);
});

test("only v2.1 replays what lies between two conflicted events", () => {
  const stale = fork("carol says Hi", 'reset to "alice sets levels"');
  const history = `${room}bob sets levels carol=50\ncarol joins\n${stale}`;
  expect(turns(history, "12")).toContain("alice sets levels bob=50: power, subgraph, replaced");
  expect(turns(history, "11")).toEqual([
    "alice sets levels: power, conflicted, won",
    "bob sets levels carol=50: power, conflicted, dropped by 7",
  ]);
});

test("an unconflicted event that only one state cites is in the auth difference", () => {
  expect(turns(room + fork("bob sets the topic to Peas", "alice says Hi"), "11")).toContain(
    "bob joins: mainline, auth-difference, won",
  );
});

test("v1 keeps none of the candidates if none passes", () => {
  const history = room + fork("bob sets the topic to A\nbob leaves", "bob sets the topic to B");
  expect(play(history, "1")).toMatchObject({
    won: ["bob leaves"],
    lost: ["bob joins", "bob sets the topic to A", "bob sets the topic to B"],
  });
});

test("a rejected event does not stand in as an auth event, but may itself be admitted", () => {
  const history = `${room}bob sets the topic to Peas\nbob sets the name to Garden`;
  const events = eventsOf(history);
  const ids = Object.values(events).map(({ event_id }) => event_id);
  const name = ids.at(-1);
  const request = { roomVersion: "12", events: Object.values(events) };
  const base = ids.slice(0, -1).filter((id) => id !== events["alice sets levels"].event_id);
  const resolved = (rejected) =>
    run("resolve-state", { ...request, stateSets: [base, [...base, name]], rejected }).state;
  expect(resolved([name])).toContain(name);
  expect(resolved([events["bob joins"].event_id])).not.toContain(name);
});

describe("refusals", () => {
  const history = room + fork("bob sets the topic to Peas", "alice sets the topic to Beans");

  test.each([
    [
      (input) => input.events.splice(1, 1),
      'cites "$2:example.org", which is missing from "events"',
    ],
    [(input) => input.stateSets[1].push("$x"), '"stateSets[1]" lists "$x", which is missing'],
    [(input) => input.stateSets[0].push("$8:example.org"), "have the same type and state key"],
    [(input) => input.stateSets.splice(0), '"stateSets" is empty.'],
    [(input) => input.events.push(input.events[0]), 'Two events in "events" have the ID'],
    [(input) => delete input.events[7].state_key, "which is not a state event"],
    [(input) => delete input.events[2].origin_server_ts, '"events[2].origin_server_ts" must be'],
    [
      (input) => input.events[1].auth_events.push(["$3:example.org", {}]),
      '"$2:example.org" → "$3:example.org" → "$2:example.org"',
    ],
    [
      (input) => input.events[7].prev_events.push(["$8:example.org", {}]),
      '"prev_events": "$8:example.org" → "$8:example.org"',
    ],
  ])("%#: says what is wrong", (spoil, message) => {
    const input = lastRequest(history, "2");
    spoil(input);
    expect(() => run("resolve-state", input)).toThrow(message);
  });

  test("version 12 needs the create event, which nothing cites", () => {
    const input = lastRequest(history);
    input.events.shift();
    expect(() => run("resolve-state", input)).toThrow("the create event of that room is missing");
  });
});

describe.each(["1", "11", "12"])("10,000 events in room version %s", (roomVersion) => {
  const COUNT = 10_000;
  const start = Object.values(eventsOf("alice sets up a public room", roomVersion));
  const [create, join, levels, rules] = start.map(({ event_id }) => event_id);
  const { sender, room_id, content: firstLevels } = start[2];
  const event = (id, time, fields, cited) => ({
    event_id: id,
    sender,
    room_id,
    state_key: "",
    depth: 10 + time,
    origin_server_ts: 10 + time,
    auth_events: roomVersion === "12" ? cited : [create, ...cited],
    ...fields,
  });
  const chain = (name, length) =>
    Array.from({ length }, (_, n) => {
      const fields = { type: "m.room.power_levels", content: { ...firstLevels, ban: n % 50 } };
      return event(`$${name}${n}`, n, fields, [join, n === 0 ? levels : `$${name}${n - 1}`]);
    });
  const resolve = (events, ...sets) =>
    run("resolve-state", {
      roomVersion,
      events: [...events.toReversed(), ...start],
      stateSets: sets.map((ids) => [create, join, rules, ...ids]),
    }).state;

  test("in one chain", () => {
    const last = `$a${COUNT - 1}`;
    expect(resolve(chain("a", COUNT), [levels], [last])).toContain(last);
  });

  test("in as many conflicts, at the end of a long chain that loses", () => {
    const side = chain("a", COUNT / 2);
    const end = side.at(-1).event_id;
    const winner = { ...chain("b", 1)[0], depth: COUNT, origin_server_ts: COUNT };
    const joins = Array.from({ length: COUNT / 2 }, (_, n) => {
      const user = `@u${n}:example.org`;
      const fields = { type: "m.room.member", content: { membership: "join" } };
      return event(`$j${n}`, n, { ...fields, sender: user, state_key: user }, [end, rules]);
    });
    const ids = joins.map(({ event_id }) => event_id);
    const state = resolve([...side, winner, ...joins], [end, ...ids], ["$b0"]);
    expect(state).toHaveLength(COUNT / 2 + 4);
    expect(state).toContain("$b0");
  });

  test("in as many states, which share a long chain", () => {
    const shared = chain("a", COUNT / 2);
    const end = shared.at(-1).event_id;
    const topics = Array.from({ length: COUNT / 2 }, (_, n) =>
      event(`$t${n}`, n, { type: "m.room.topic", content: {} }, [join, end]),
    );
    const sets = topics.map(({ event_id }) => [end, event_id]);
    expect(resolve([...shared, ...topics], ...sets)).toContain(topics.at(-1).event_id);
  });

  test("in a cycle", () => {
    const events = chain("a", COUNT);
    events[0].auth_events.push(`$a${COUNT - 1}`);
    expect(() => resolve(events, [levels])).toThrow("→ 9996 more →");
  });
});
