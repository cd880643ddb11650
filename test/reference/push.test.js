import { expect, test } from "vitest";
import {
  applyActions,
  evaluateCondition,
  evaluatePushRules,
  isInvertedInterval,
  setPushRule,
} from "../../src/matrix/reference/index.ts";

// The examples in content/ cover what the specification states. These cover the rest.

const event = {
  type: "m.room.message",
  sender: "@bob:b.org",
  room_id: "!r:a.org",
  content: { body: "tea for alice", list: ["v"], half: 0.5, "m.mentions": {} },
};
const context = { userId: "@alice:a.org", memberCount: 2, now: Date.UTC(2026, 0, 10, 12) };
const rule = (id, rest) => ({ rule_id: id, enabled: true, actions: ["notify"], ...rest });

test("the trace says what became of every rule", () => {
  const conditions = [
    { kind: "room_member_count", is: ">2" },
    { kind: "event_match", key: "type", pattern: "m.room.*" },
  ];
  const rules = {
    underride: [rule("last")],
    content: [
      rule(".m.rule.contains_user_name", { pattern: "alice" }),
      rule("t", { pattern: "tea" }),
    ],
    override: [rule("big", { conditions }), rule(".m.rule.master", { enabled: false })],
  };
  const { trace } = evaluatePushRules(rules, event, context);

  expect(trace.map(({ ruleId, outcome, reason }) => `${ruleId} ${outcome}: ${reason}`)).toEqual([
    ".m.rule.master disabled: The rule is disabled.",
    "big unmatched: The room has 2 members, but the rule wants more than 2.",
    ".m.rule.contains_user_name skipped: The event has m.mentions, which switches this legacy rule off.",
    "t matched: Every condition holds.",
    "last not-reached: The content rule t matched first.",
  ]);
  expect(trace[1].conditions[1]).toEqual({
    kind: "event_match",
    matched: true,
    reason: `The event's type is "m.room.message", which matches "m.room.*".`,
  });
});

test.each([
  null,
  { kind: "constructor" },
  { kind: "event_match", key: "type" },
  { kind: "event_match", key: "content.list.0", pattern: "v" },
  { kind: "event_match", key: "content.constructor.name", pattern: "*" },
  { kind: "event_property_is", key: "content.absent" },
  { kind: "event_property_is", key: "content.half", value: 0.5 },
  { kind: "event_property_is", key: "content.list.length", value: 1 },
  ...["", "=2", "===2", " 2", "2\n", "+2", "2.0", "0x2", 2].map((is) => ({
    kind: "room_member_count",
    is,
  })),
  { kind: "related_event_match" },
  { kind: "time_and_day" },
  { kind: "time_and_day", intervals: [] },
  { kind: "time_and_day", intervals: [{ day_of_week: [6, 7] }] },
  { kind: "time_and_day", intervals: [{ day_of_week: ["6"] }] },
  { kind: "time_and_day", intervals: [{ day_of_week: [6], time_of_day: ["00:00", "24:00"] }] },
  { kind: "time_and_day", intervals: [{ day_of_week: [6] }], timezone: "+01:00" },
])("%j never matches", (condition) => {
  expect(evaluateCondition(condition, event, context).matched).toBe(false);
});

test("an inverted interval does not spoil its neighbours", () => {
  const intervals = [{ day_of_week: [6], time_of_day: ["22:00", "06:00"] }, { day_of_week: [6] }];
  expect(intervals.map(isInvertedInterval)).toEqual([true, false]);
  expect(evaluateCondition({ kind: "time_and_day", intervals }, event, context).reason).toBe(
    "It is Saturday 12:00 in UTC, which is in interval 2.",
  );
});

test("room and sender rules compare IDs exactly", () => {
  const rules = { room: [rule("!*:a.org"), rule("!R:a.org")], sender: [rule("@BOB:b.org")] };
  expect(evaluatePushRules(rules, event, context).ruleId).toBeNull();
});

test("power levels may be strings, and only room has a default", () => {
  const powerful = { ...context, powerLevels: { users: { [event.sender]: "100" } } };
  const permits = (key) =>
    evaluateCondition({ kind: "sender_notification_permission", key }, event, powerful).matched;
  expect([permits("room"), permits("other")]).toEqual([true, false]);
});

test("tweaks pass through whatever their name or value", () => {
  const { tweaks } = applyActions([
    { set_tweak: "__proto__", value: null },
    { set_tweak: "led" },
    7,
  ]);
  expect(JSON.stringify(tweaks)).toBe('{"__proto__":null,"led":true}');
});

test("a new override goes below the master rule and above the other defaults", () => {
  const rules = { override: [rule(".m.rule.master"), rule(".m.rule.reaction")] };
  const updated = setPushRule(rules, { kind: "override", ruleId: "new", body: { actions: [] } });
  const ids = updated.override.map((each) => each.rule_id);
  expect(ids).toEqual([".m.rule.master", "new", ".m.rule.reaction"]);
  expect(rules.override).toHaveLength(2);
});
