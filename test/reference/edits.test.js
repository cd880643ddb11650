import { expect, test } from "vitest";
import { applyEdit } from "../../src/matrix/reference/public.ts";

const envelope = { type: "m.room.message", room_id: "!r:a.org", sender: "@a:a.org" };
const original = { ...envelope, event_id: "$o", content: { body: "old" } };
const relation = { rel_type: "m.replace", event_id: "$o" };

function edit(id, timestamp, newContent) {
  const content = { "m.relates_to": relation, ...(newContent && { "m.new_content": newContent }) };
  return { ...envelope, event_id: id, origin_server_ts: timestamp, content };
}

test("the trace says what came of each edit", () => {
  const edits = [
    edit("$c", 1, { body: "1" }),
    edit("$b", 2, { body: "2" }),
    edit("$a", 2, { body: "3" }),
    edit("$d", 3),
  ];
  expect(applyEdit(original, edits)).toEqual({
    content: { body: "2" },
    trace: [
      { eventId: "$c", outcome: "superseded", reason: '"$b" has a later timestamp.' },
      { eventId: "$b", outcome: "applied", reason: "It is the most recent valid edit." },
      {
        eventId: "$a",
        outcome: "superseded",
        reason: '"$b" has the same timestamp and a larger ID.',
      },
      { eventId: "$d", outcome: "ignored", reason: 'It has no "m.new_content" object.' },
    ],
  });
});

test("a tie goes by code point, not by UTF-16 unit", () => {
  const edits = [
    edit("$\u{10000}", 1, { body: "astral" }),
    edit("$\uffff", 1, { body: "plane 0" }),
  ];
  expect(applyEdit(original, edits).content.body).toBe("astral");
});

test("the original's relation stays, and the new content's is ignored", () => {
  const reply = { "m.in_reply_to": { event_id: "$q" } };
  const edits = [edit("$a", 1, { body: "new", "m.relates_to": { rel_type: "m.thread" } })];
  expect(applyEdit(original, edits).content).toEqual({ body: "new" });
  expect(applyEdit({ ...original, content: { "m.relates_to": reply } }, edits).content).toEqual({
    body: "new",
    "m.relates_to": reply,
  });
});

test.each([
  [{ content: { "m.relates_to": relation } }, {}, "itself an edit"],
  [{ unsigned: { redacted_because: {} } }, {}, "redacted"],
  [{ type: "m.room.encrypted" }, { type: "m.room.encrypted" }, "still encrypted"],
  [{}, { content: { "m.relates_to": relation, "m.new_content": "new" } }, "m.new_content"],
])("with the original %j, the edit %j is ignored", (inOriginal, inEdit, reason) => {
  const event = { ...original, ...inOriginal };
  const { content, trace } = applyEdit(event, [{ ...edit("$a", 1, { body: "new" }), ...inEdit }]);
  expect(content).toEqual(event.content);
  expect(trace[0].reason).toContain(reason);
});

test("an original without an ID is refused", () => {
  expect(() => applyEdit({ content: {} }, [])).toThrow('needs an "event_id"');
});
