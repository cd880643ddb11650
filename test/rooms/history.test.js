import { describe, expect, test } from "vitest";
import { contentHashInVersion, eventId } from "../../src/matrix/reference/signing/event-hashes.ts";
import { roomRunners } from "../../src/matrix/runners/rooms/index.ts";
import { MAX_STEPS } from "../../src/matrix/runners/rooms/play.ts";
import { eventsOf, play, run } from "./support.js";

const start = "alice sets up a public room\n";
const lastEvent = (line, version) => play(start + line, version).steps.at(-1).pdu;

const forked = `${start}bob joins
alice sets levels bob=50
fork
  peas: bob sets the topic to Peas
  eve says Hello
meanwhile
  ban: alice bans bob
merge
done: alice says Done`;

describe.each(["1", "2", "3", "10", "11", "12"])("in room version %s", (version) => {
  const idsIn = (references) => references.map((each) => (Array.isArray(each) ? each[0] : each));

  test("IDs, hashes, depths and links are derived", () => {
    const { steps } = play(forked, version);
    for (const { id, pdu } of steps.filter(({ kind }) => kind === "event")) {
      expect(eventId(pdu, version)).toBe(id);
      expect(contentHashInVersion(pdu, version).hash).toBe(pdu.hashes.sha256);
    }
    const events = eventsOf(forked, version);
    const ids = (...names) => names.map((name) => events[name].event_id);
    const create = version === "12" ? [] : ids("alice creates the room");
    expect(idsIn(events.done.prev_events)).toEqual(ids("peas", "ban"));
    expect(events.done.depth).toBe(8);
    expect(idsIn(events.ban.auth_events)).toEqual([
      ...create,
      ...ids("alice sets levels bob=50", "alice joins", "bob joins"),
    ]);
  });

  test("the exported cases run without the notation", () => {
    const input = { history: forked, roomVersion: version };
    const cases = roomRunners["room-history"].vectors(input, play(forked, version));
    expect(cases.map(({ runner }) => runner)).toEqual([
      ...Array(9).fill("authorize"),
      "resolve-state",
      "authorize",
    ]);
    for (const { runner, input, output } of cases) expect(run(runner, input)).toMatchObject(output);
  });
});

test("forks that end together are resolved at once", () => {
  const topic = (text) => `alice sets the topic to ${text}`;
  const inner = ["fork", topic("B"), "meanwhile", topic("C"), "merge"];
  const lines = ["fork", topic("A"), "meanwhile", ...inner, "merge"];
  const { steps, won } = play(start + lines.join("\n"));
  expect(steps.filter(({ kind }) => kind === "merge")).toMatchObject([{ parents: [4, 5, 6] }]);
  expect(won).toEqual([topic("C")]);
});

test("a line that is repeated gets a number", () => {
  const { rejected, state } = play(`${start}bob leaves\nbob leaves\nbob joins\nbob joins`);
  expect(Object.keys(rejected)).toEqual(["bob leaves", "bob leaves (2)"]);
  expect(state.at(-1)).toBe("bob joins (2)");
});

test.each([
  ['Alice says "Hi, # {all}" twice # a comment', { content: { body: "Hi, # {all} twice" } }],
  ["alice says We're no#1\r", { content: { body: "We're no#1" } }],
  [
    'alice bans bob {"reason": "a } b"}, at 99',
    { content: { reason: "a } b" }, origin_server_ts: 99 },
  ],
  ["@bob:[::1]:80 knocks", { sender: "@bob:[::1]:80", state_key: "@bob:[::1]:80" }],
  ['alice sets state x.y for "a b"', { type: "x.y", state_key: "a b" }],
  ["alice says Hi, citing nothing", { auth_events: [] }],
  [
    'alice sets levels ban=-1 m.room.name="5" notifications.room=2 @b.c:x.org=3',
    {
      content: {
        ban: -1,
        events: { "m.room.name": "5" },
        notifications: { room: 2 },
        users: { "@b.c:x.org": 3 },
      },
    },
  ],
])("reads %s", (line, expected) => {
  expect(lastEvent(line)).toMatchObject(expected);
});

test("a redaction names its target where the room version has it", () => {
  const line = 'alice redacts "alice joins"';
  expect(lastEvent(line, "1").redacts).toBe("$2:example.org");
  expect(lastEvent(line, "11").content.redacts).toBe(eventsOf(start, "11")["alice joins"].event_id);
});

test.each([
  ["bob jions", '"jions" is not an action. Did you mean "joins"?'],
  ["bob waltzes", "An action starts with one of: sets, creates, joins,"],
  ["alice bans", '"bans" is not an action. Write "bans USER".'],
  ["bob", "A line names a user and an action"],
  ["meanwile", 'Did you mean "meanwhile"?'],
  ["@bob joins", '"@bob" is not a user.'],
  ["bob says Hi, all", "Put text that has a comma in quotes."],
  ["bob joins, at 1, at 2", "repeats a clause"],
  ['bob says "Hi', "A quotation mark is never closed."],
  ["bob joins {reason: 1}", "The content is not valid JSON."],
  ['bob joins {"a": 1', 'lacks its closing "}"'],
  ["bob joins {} now", "Only a comma and a clause may follow the content."],
  [`bob joins ${'{"a":'.repeat(50_000)}1${"}".repeat(50_000)}`, "nested more than"],
  ["alice sets levels bob", '"bob" is not a change of level'],
  ["alice sets levels bob=high", "A level is a number"],
  ["alice sets levels user_default=1", 'Did you mean "users_default"?'],
  ["alice sets levels bob=1.5", "Canonical JSON allows only integers"],
  ["bob sets up a private room", "A room is set up as one of public,"],
  ["x: bob sets up a public room", "takes no label and no clause"],
  ['bob joins, citing "alice join"', 'Did you mean "alice joins"?'],
  ["x: bob joins\nx: bob leaves", 'already has the label "x"'],
  ["x: alice says Hi\nreset to x", '"x" is not an accepted state event.'],
  ["merge", 'This "merge" has no "fork" above it.'],
  ["fork now", '"fork" stands alone on its line.'],
  ["fork", 'This "fork" has no "merge".'],
  ["fork\nbob joins\nmerge", "A fork needs a second branch."],
  ["fork\nbob joins, at 9\nmeanwhile\nbob joins, at 9", "This very event was sent before."],
])("refuses mistake %#, at its line", (lines, message) => {
  const line = lines.split("\n").length + 1;
  expect(() => play(start + lines)).toThrow(
    expect.objectContaining({ line, message: expect.stringContaining(message) }),
  );
});

test("a mistake in the earlier history says so", () => {
  expect(() => play("bob joins", "12", "fork")).toThrow(
    expect.objectContaining({
      line: undefined,
      message: 'Line 1 of "before": A room cannot fork before it exists.',
    }),
  );
});

test("a history must have an event, and not too many", () => {
  expect(() => play("# nothing", "12", start)).toThrow("The history has no event.");
  const ofLength = (steps) => start + "alice says Hi\n".repeat(steps - 4);
  expect(play(ofLength(MAX_STEPS)).steps).toHaveLength(MAX_STEPS);
  expect(() => play(ofLength(MAX_STEPS + 1))).toThrow("at most 500 events and merges");
});
