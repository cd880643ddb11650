import { describe, expect, test } from "vitest";
import * as reference from "../../src/matrix/reference/public.ts";
import { run } from "./support/run.js";

const key = { entity: "a.org", keyId: "ed25519:1", seed: "A".repeat(43) };
const keys = { "a.org": { "ed25519:1": reference.publicKeyFromSeed(key.seed) } };

describe("floats in events", () => {
  const content = { users: { "@b:a.org": 50.57 } };
  const event = { type: "m.room.power_levels", sender: "@a:a.org", event_id: "$e:a.org", content };

  test.each(["1", "2", "3", "4", "5"])("room version %s signs and verifies them", (version) => {
    const signed = reference.signEvent(event, version, key);
    expect(signed.canonical).toContain('"@b:a.org":50.57');
    expect(reference.verifyEvent(signed.event, version, keys).outcome).toBe("accepted");
    expect(reference.eventId(signed.event, version)).toMatch(/^\$./);
  });

  test("later versions, and plain JSON, refuse them", () => {
    expect(() => reference.signEvent(event, "6", key)).toThrow("only integers");
    expect(() => reference.eventId(event, "12")).toThrow("only integers");
    expect(() => reference.signJson(event, key)).toThrow("only integers");
    expect(() => reference.contentHash(event)).toThrow("only integers");
  });

  test("they are written as Python writes them", () => {
    expect(reference.lenientCanonicalJson([0.0001, 0.00001, -1.5e-10, 1e100, 2 ** 60, -0])).toBe(
      "[0.0001,1e-05,-1.5e-10,1e+100,1152921504606846976,0]",
    );
  });

  test.each([
    [50.57, 50],
    [-1.9, -1],
    [-0.5, 0],
  ])("the level %d counts as %d", (level, expected) => {
    expect(reference.powerLevelOf("@b", { powerLevels: { users: { "@b": level } } })).toBe(
      expected,
    );
  });
});

describe("set-push-rule", () => {
  const store = (body) =>
    run("set-push-rule", {
      rules: {},
      kind: "override",
      ruleId: "r",
      body: { actions: [], ...body },
    });
  const related = { kind: "im.nheko.msc3664.related_event_match", rel_type: "m.thread" };
  const times = (interval) => ({ kind: "time_and_day", intervals: [interval] });

  test.each([
    [{ ...related, key: "sender" }, 'both "key" and "pattern", or neither'],
    [{ ...related, pattern: "*" }, 'both "key" and "pattern", or neither'],
    [{ ...related, include_fallbacks: "yes" }, '.include_fallbacks" must be true or false'],
    [times({ day_of_week: [7] }), '"conditions[0].intervals[0]" must be an object with days'],
    [times({ day_of_week: [1], time_of_day: ["9:00", "24:00"] }), "two hh:mm times"],
    [{ ...times({ day_of_week: [1] }), timezone: "BST" }, "an IANA time zone"],
    [{ kind: "room_member_count", is: 2 }, '"conditions[0].is" must be a string, but is 2.'],
    [{ kind: "event_property_is", key: "a", value: [] }, "but is a list"],
    [{ kind: "event_match", key: "type" }, '.pattern" must be a string, but is absent'],
    [{ key: "type" }, '"conditions[0].kind" must be a string'],
    [null, '"conditions[0]" must be an object'],
  ])("refuses the condition %j", async (condition, message) => {
    await expect(store({ conditions: [condition] })).rejects.toThrow(message);
  });

  test.each([[1], [null], [["notify"]], [{ set_tweak: 1 }], [{ set_tweak: "sound", value: 1 }]])(
    "refuses the action %j",
    async (action) => {
      await expect(store({ actions: [action] })).rejects.toThrow('"actions[0]');
    },
  );

  test("stores what is well formed or merely unknown", async () => {
    const body = {
      conditions: [related, { kind: "org.example.moon", key: 1 }, times({ day_of_week: [0, 6] })],
      actions: ["org.example.ring", { set_tweak: "highlight" }, { set_tweak: "x", value: [1] }],
    };
    expect((await store(body)).rule).toMatchObject(body);
  });
});

test("only IANA names are time zones", () => {
  const zones = ["UTC", "EST", "CET", "Europe/London", "GB", "EST5EDT", "Etc/GMT+1"];
  const others = ["BST", "bst", "IST", "PST", "CST", "JST", "SystemV/EST5", "+01:00"];
  expect([...zones, ...others].filter(reference.isTimeZone)).toEqual(zones);
});

test("a score is judged only in a report to the moderators", () => {
  const room = { roomId: "!r", members: ["@a:a.org"], eventIds: ["$e"], creators: ["@a:a.org"] };
  const request = { eventId: "$e", reporterId: "@a:a.org", serverName: "a.org" };
  const statusFor = (target) =>
    reference.routeReport({ ...request, report: { score: 10, ...(target && { target }) } }, room)
      .status;
  expect([undefined, "homeserver_admins", "room_moderators"].map(statusFor)).toEqual([
    200, 200, 400,
  ]);
});

test.each([
  ['X-Matrix origin = a.org ,key\t="ed25519:1", sig= "SIG"', true],
  ['X-Matrix , ,origin=a.org,,key=ed25519:1, ,sig="SIG",,', true],
  ['X-Matrix origin=a.org key=ed25519:1,sig="SIG"', false],
  ['X-Matrix origin=,key=ed25519:1,sig="SIG"', false],
  ['X-Matrix,origin=a.org,key=ed25519:1,sig="SIG"', false],
])("the header %s is valid: %s", (header, valid) => {
  const request = { method: "GET", uri: "/", origin: "a.org", destination: "b.org" };
  const { signature } = reference.signRequest(request, key);
  expect(reference.verifyRequest(request, header.replace("SIG", signature), keys).valid).toBe(
    valid,
  );
});
