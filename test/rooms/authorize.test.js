import { describe, expect, test } from "vitest";
import { publicKeyFromSeed, signEvent } from "../../src/matrix/reference/index.ts";
import { lastRequest, run, verdict } from "./support.js";

const room = "alice sets up a public room\nbob joins\ncarol joins\nalice sets levels bob=50\n";

const decision = (request) => {
  const { allowed, rule } = run("authorize", request);
  return `${allowed ? "allowed" : "rejected"} ${rule}`;
};

describe("where the text and Synapse part", () => {
  test.each([
    ['{"m.federate": false}', "alice invites @zara:example.com", "allowed 5.4.4"],
    ['{"m.federate": null}', "@zara:example.com joins", "allowed 5.3.6"],
    ['{"m.federate": "false"}', "@zara:example.com joins", "allowed 5.3.6"],
  ])("with %s, %s", (content, line, expected) => {
    expect(verdict(`alice sets up a public room ${content}\n${line}`)).toBe(expected);
  });

  test("without a join rule, an invite admits nobody", () => {
    const history = "alice creates the room\nalice joins\nalice invites bob\nbob joins";
    expect(verdict(history)).toBe("rejected 5.3.7");
  });

  test.each([
    ["2", "carol sends m.room.redaction", "rejected 11.3"],
    ["12", 'alice sets state m.room.power_levels {"ban": 1}', "allowed 10.11"],
    ["12", 'alice sets levels {"users": {"@bob:": 1}}', "rejected 10.3"],
    ["12", 'alice sets levels {"users": {"@bob:a_b": 1}}', "rejected 10.3"],
    ["12", `alice sets levels {"users": {"@${"é".repeat(125)}:x.org": 1}}`, "rejected 10.3"],
    ["12", 'alice sets levels {"users": {"@:x.org": 1}}', "allowed 10.11"],
    ["9", 'alice sets levels carol="1_0"', "rejected 9.1"],
    ["9", 'alice sets levels carol="١٠"', "rejected 9.1"],
    ["9", 'alice sets levels {"users": {"@carol:example.org": true}}', "rejected 9.1"],
    ["9", 'alice sets levels ban="ten"', "allowed 9.8"],
    [
      "12",
      'bob sets state m.room.power_levels for x {"users": {"@bob:example.org": 99}}',
      "rejected 10.10.1",
    ],
  ])("in version %s, %s", (version, line, expected) => {
    expect(verdict(room + line, version)).toBe(expected);
  });
});

describe("a third-party invite", () => {
  const invite = () => {
    const request = lastRequest(`${room}bob offers token t\nbob invites eve with token t`);
    const offer = request.state.find(({ type }) => type === "m.room.third_party_invite").content;
    return { request, offer, signed: request.event.content.third_party_invite.signed };
  };

  test("needs only one good signature and one good key", () => {
    const { request, offer, signed } = invite();
    signed.signatures = {
      "a.example": { "ed25519:x": "A".repeat(86) },
      b: 1,
      ...signed.signatures,
    };
    offer.public_keys = [null, { public_key: offer.public_key }];
    offer.public_key = "not a key";
    expect(decision(request)).toBe("allowed 5.4.1.7");
  });

  test("is refused if it would take too many tries", () => {
    const { request, signed } = invite();
    signed.signatures = Object.fromEntries(
      Array.from({ length: 257 }, (_, n) => [`s${n}`, { "ed25519:0": "x" }]),
    );
    expect(() => decision(request)).toThrow("At most 256 pairs are tried.");
  });
});

test.each([
  ["8", "4"],
  ["12", "5"],
])("in version %s, the authorising server's signature is checked given keys", (version, rule) => {
  const history = `${room}alice sets the join rule to restricted\n@zara:example.com joins via bob`;
  const request = lastRequest(history, version);
  const key = { keyId: "ed25519:1", seed: "A".repeat(43) };
  const known = { "ed25519:1": publicKeyFromSeed(key.seed) };
  const keys = { "example.org": known, "example.com": known };
  const signedBy = (entity) => {
    const { event } = signEvent(request.event, version, { ...key, entity });
    return decision({ ...request, keys, event: { ...event, event_id: "$shown-beside-it" } });
  };
  expect(decision(request)).toBe(`allowed ${rule}.3.5.3`);
  expect(signedBy("example.org")).toBe(`allowed ${rule}.3.5.3`);
  expect(signedBy("example.com")).toBe(`rejected ${rule}.2.1`);
});

describe("numbers", () => {
  const withContent = (version, line, content) => {
    const request = lastRequest(room + line, version);
    Object.assign(request.event.content, content);
    return decision(request);
  };

  test("a float is a level until version 5", () => {
    const users = { "@alice:example.org": 100, "@bob:example.org": 100.9 };
    expect(withContent("5", "alice sets levels", { users })).toBe("allowed 10.8");
    expect(withContent("6", "alice sets levels", { users })).toBe("rejected 9.1");
  });

  test("from version 6, no event may hold one", () => {
    expect(withContent("5", "bob says Hi", { size: [1.5] })).toBe("allowed 11");
    expect(withContent("6", "bob says Hi", { size: [1.5] })).toBe("rejected null");
    expect(withContent("12", "alice sets levels", { ban: 2 ** 53 })).toBe("rejected null");
  });

  test("a level beyond a double is rejected", () => {
    expect(withContent("1", "alice sets levels", JSON.parse('{"ban": 1e999}'))).toBe(
      "rejected null",
    );
  });
});

test("the trace lists each rule tried, and the reason gives the values", () => {
  const { trace, reason } = run("authorize", lastRequest(`${room}carol bans bob`, "7"));
  expect(trace.map(({ rule, outcome }) => `${rule} ${outcome}`).slice(-6)).toEqual([
    "4.3 passed",
    "4.4 passed",
    "4.5 entered",
    "4.5.1 passed",
    "4.5.2 passed",
    "4.5.3 rejected",
  ]);
  expect(reason).toContain("@carol:example.org has level 0, and the ban level is 50.");
});

test("state that the event does not cite is not used, and is listed", () => {
  const request = lastRequest(`${room}bob sets the topic to Peas`);
  const levels = request.state.find(({ type }) => type === "m.room.power_levels").event_id;
  request.event.auth_events = request.event.auth_events.filter((id) => id !== levels);
  expect(run("authorize", request)).toMatchObject({ allowed: false, uncited: [levels] });
});

test.each([
  [{ roomVersion: "13" }, 'The room version must be one of "1" to "12"'],
  [{ state: [] }, 'which is not in "state"'],
  [{ state: [{ type: "x" }] }, '"state[0].event_id" must be a string, but is absent.'],
  [{ rejected: ["$x"] }, '"rejected" lists "$x", which is not in "state".'],
  [{ event: { type: "x", sender: "y", content: [] } }, '"event.content" must be an object'],
  [
    { event: { type: "x", sender: "y", content: {}, auth_events: [1] } },
    '"event.auth_events[0]" must be an event ID, but is 1.',
  ],
])("refuses %j", (change, message) => {
  expect(() => run("authorize", { ...lastRequest(`${room}bob says Hi`), ...change })).toThrow(
    message,
  );
});

describe("server-acl", () => {
  const acl = { allow: ["*"], allow_ip_literals: false };

  test.each([
    ["192.000.002.001", 2],
    ["[::1]:8448", 2],
    ["256.0.0.1", 4],
    ["1.2.3", 4],
  ])("%s is decided at step %i", (server, step) => {
    expect(run("server-acl", { acl, server }).step).toBe(step);
  });

  test("an IPv6 literal keeps its brackets and loses its port", () => {
    const input = { acl: { allow: ["[::1]"] }, server: "[::1]:80" };
    expect(run("server-acl", input).allowed).toBe(true);
  });

  test("refuses what is no server name", () => {
    expect(() => run("server-acl", { acl, server: "https://x.org" })).toThrow("not a server name");
  });
});
