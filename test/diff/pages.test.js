import { describe, expect, test } from "vitest";
import { api, changesBetween, page, sentence } from "./support.js";

const front = (...blocks) => ({ "content/_index.md": page(blocks.join("\n\n")) });
const module = (name) => `## ${name}\n\n### Client behaviour`;
const sentences = async (...versions) => (await changesBetween(...versions)).map(sentence);

describe("anchors", () => {
  test("a renamed heading loses its anchor, unless an alias keeps it", async () => {
    expect(await sentences(front("## Old"), front("## New"))).toEqual(["/#old is gone"]);
    expect(await sentences(front("## Old"), front('## New {aliases="old"}'))).toEqual([]);
  });

  test("an operation that moves to another page of its API breaks no link", async () => {
    const get = (operationId, tag) => ({ get: { operationId, tags: [tag] } });
    const tagged = (tag) => api({ "/a": get("a", "one"), "/b": get("b", tag) });
    expect(await changesBetween(tagged("one"), tagged("two"), "anchors")).toEqual([]);
  });

  test("a heading that is given another id is followed", async () => {
    expect(await sentences(front("## Old"), front("## Old {#new}"))).toEqual(["/#old is now #new"]);
  });

  test("a section that is put in between takes over the numbered anchors after it", async () => {
    const before = front(module("Typing"), module("Push"));
    const after = front(module("Typing"), module("Calls"), module("Push"));
    expect(await sentences(before, after)).toEqual([
      "/#client-behaviour-1 now leads to Calls › Client behaviour; Push › Client behaviour is now #client-behaviour-2",
    ]);
  });

  test("renaming the section above a numbered anchor does not move it", async () => {
    const before = front(module("Typing"), module("Push"));
    const after = front(module("Typing"), module("Notifications"));
    expect(await sentences(before, after)).toEqual(["/#push is gone"]);
  });

  test("a page that goes is one change, unless another page has its address as an alias", async () => {
    const before = { "content/a.md": page("## One\n\n## Two") };
    expect(await sentences(before, {})).toEqual(["/a/ is no longer a page"]);
    const moved = { "content/b.md": page("## One", "aliases: [/a/]\n") };
    expect(await sentences(before, moved)).toEqual(["/a/#two is gone"]);
  });
});

describe("diagnostics", () => {
  const [comma, quotes] = ['```json\n{ "a": 1, }\n```', "```json\n{ b: 1 }\n```"];

  test("are new or fixed", async () => {
    expect(await changesBetween(front(comma), front(quotes))).toMatchObject([
      { code: "error-added", details: { code: "unquoted-key" } },
      { code: "error-fixed", details: { code: "trailing-comma" } },
    ]);
  });

  test("survive moved lines and renamed files", async () => {
    expect(await changesBetween(front(comma), front("Words.", comma))).toEqual([]);
    const [before, after] = ["a", "b"].map((name) => ({ [`content/${name}.md`]: page(comma) }));
    expect(await changesBetween(before, after, "diagnostics")).toEqual([]);
  });

  test("do not depend on a baseline", async () => {
    const after = { ...front(comma), "specproof.yaml": "baseline: never-read.json\n" };
    expect(await changesBetween(front(comma), after)).toEqual([]);
  });
});

describe("default push rules", () => {
  const fence = (value) => `\`\`\`json\n${JSON.stringify(value)}\n\`\`\``;
  const rules = (...list) => front("## Default override rules", ...list.map(fence));
  const match = (key, pattern) => ({ kind: "event_match", key, pattern });
  const rule = (id, conditions, actions) => ({
    rule_id: id,
    default: true,
    enabled: true,
    conditions,
    actions,
  });
  const isMessage = match("type", "m.room.message");
  const message = rule(".message", [isMessage], ["notify"]);
  const notice = rule(".notice", [match("content.msgtype", "m.notice")], []);
  const pushChanges = (before, after) => changesBetween(before, after, "push");

  test("an added rule names the example events that it silences", async () => {
    const example = {
      "content/example.md": page(
        fence({ type: "m.room.message", content: { msgtype: "m.notice" } }),
      ),
    };
    const changes = await pushChanges(
      { ...rules(message), ...example },
      { ...rules(notice, message), ...example },
    );
    expect(changes.map(sentence)).toEqual([
      ".notice was added to override",
      ".message → .notice turns a notification into no notification",
    ]);
    expect(changes[1].places).toMatchObject([{ name: "content/example.md:5" }]);
  });

  test("reordering is shown by an event that meets both rules", async () => {
    const [moved, outcome] = await pushChanges(rules(notice, message), rules(message, notice));
    expect(sentence(moved)).toBe(".message now comes before .notice");
    expect(outcome.details).toMatchObject({ before: { notify: false }, after: { notify: true } });
    expect(outcome.places[0].details.event).toMatchObject({
      type: "m.room.message",
      content: { msgtype: "m.notice" },
    });
  });

  test("a changed member count is shown by a room of the size in between", async () => {
    const upTo = (size) =>
      rules(
        rule(".small", [isMessage, { kind: "room_member_count", is: `<=${size}` }], ["notify"]),
      );
    const changes = await pushChanges(upTo(30), upTo(31));
    expect(changes).toMatchObject([
      { code: "rule-changed" },
      { places: [{ part: "in a room of 31" }] },
    ]);
  });

  test.each([
    [[], ".message was removed"],
    [[{ ...message, enabled: false }], ".message is now disabled"],
    [[{ ...message, actions: [] }], '.message changed its actions from ["notify"] to []'],
  ])("case %#: a rule that stops notifying says so", async (after, expected) => {
    const [change, outcome] = await pushChanges(rules(message), rules(...after));
    expect(sentence(change)).toBe(expected);
    expect(outcome.message).toBe("turns a notification into no notification");
  });

  test("a lost condition is shown by an event that did not meet it", async () => {
    const changes = await pushChanges(rules(message), rules({ ...message, conditions: [] }));
    expect(changes[1].message).toBe("turns no notification into a notification");
  });

  test("the order of conditions is no change", async () => {
    const conditions = [isMessage, ...notice.conditions];
    const [before, after] = [conditions, conditions.toReversed()].map((list) =>
      rules(rule(".both", list, [])),
    );
    expect(await pushChanges(before, after)).toEqual([]);
  });

  test("a malformed rule is a change, and no crash", async () => {
    const changes = await pushChanges(
      rules(message),
      rules({ ...message, conditions: 7, actions: "notify" }),
    );
    expect(changes.map(({ code }) => code)).toEqual(["rule-changed"]);
  });
});
