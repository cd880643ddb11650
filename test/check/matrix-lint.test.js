import { expect, test } from "vitest";
import { expectMarked, fence } from "../support/checking.js";

const KEY = "A6EHv/POEL4dcN0Y50vAmWfk1jCbpQ1fHdyGZBJVMbg";
const page = (...bodies) => ({
  "content/page.md": bodies.map((body) => fence("json", body)).join(""),
});
const expectInMatrix = (files) => expectMarked(files, { preset: "matrix" });

test.each([
  `{"keys": {"ed25519:A": "${KEY}", "curve25519:A": «bad-key-material»"${KEY}A"}}`,
  `{"public_keys": {"ed25519": «bad-key-material»"${KEY.replace("/", "_")}"}}`,
  `{"signatures": {"a.org": {"ed25519:1": «bad-key-material»"${KEY}"}}}`,
  `{"type": "m.key.verification.key", "content": {"key": «bad-key-material»"${KEY}${KEY}"}}`,
  `{"public_key": "${KEY.replace("/", "_")}", "sender_key": "base64+SenderKey+OfTheDevice"}`,
  '{"sender_key": "VGhpcyBpcyBub3QgYSBrZXk", "keys": {"ed25519:<ID>": "A6EHv/POEL4dcN0Y50vAm..."}}',
  '{"keys": {«bad-key-id»"ed25519:A ": "key", "ed25519:a+b/c": "key"}}',
  '{"old_verify_keys": {«bad-key-id»"ed25519:a-1": {}, «bad-key-id»"ed25519;b": {}, "ed25519:c_1": {}}}',
])("keys and hashes: %s", async (body) => {
  await expectInMatrix(page(body));
});

test("a signature that is copied is reported once, and its hint names the copies", async () => {
  const signed = (mark) =>
    `{"server_name": "a.org", "verify_keys": {"ed25519:1": {"key": "${KEY}"}},\n` +
    `"signatures": {"a.org": {"ed25519:1": ${mark}"${KEY}${KEY}"}}}`;
  const { diagnostics } = await expectInMatrix(page(signed("«unverified-signature»"), signed("")));
  expect(diagnostics[0].hint).toContain("content/page.md:8");
});

test("an ID that two events inherit is reported where the list can override it", async () => {
  const list = (second) => ({
    "api/examples/event.json": '{"event_id": "$a", "type": "org.example.a", "content": {}}',
    "api/list.yaml": `type: array\nexample:\n- $ref: examples/event.json\n- ${second}`,
  });
  await expectInMatrix(
    list("«duplicate-event-id»{$ref: examples/event.json, type: org.example.b}"),
  );
  await expectInMatrix(list("{$ref: examples/event.json, type: org.example.b, event_id: $b}"));
});

test("an event is judged by the whole event's keys, though its schema shows only some", async () => {
  const event = "{type: org.example.a, content: {}, room_id: '!a:b.org', «unknown-key»colour: red}";
  await expectInMatrix({
    "api/client_event.yaml": "properties: {room_id: {}}",
    "api/a.yaml": `properties: {type: {}, content: {}}\nexample: ${event}`,
  });
});

test("a mistyped action is not also reported as a claim that fails", async () => {
  const url = "https://example.org/_matrix/client/v3/pushrules/global/content/tea";
  const body =
    '{"pattern": "tea", "actions": ["notify", «unknown-action»{"set_sound": "bell.wav"}]}';
  const lead = "To notify for messages containing the word 'tea' with a specific sound:";
  const { examples } = await expectInMatrix({
    "content/page.md": `${lead}\n\n${fence("sh", `curl -X PUT ${url} -d '${body}'`)}`,
  });
  expect([...examples.values()][0].runs.map(({ passed }) => passed)).toContain(false);
});

test("a misspelt key of a push rule or an event is not ignored in silence", async () => {
  const rules =
    '{"override": [{"rule_id": "a", «unread-input»"conditons": [], "note": 1, "actions": []}]}';
  const event =
    '{"type": "m.room.message", "sender": "@b:example.org", «unread-input»"contnet": {}}';
  const text = fence('json {id="rules"}', rules) + fence('json {run="push" rules="@rules"}', event);
  await expectInMatrix({ "content/page.md": text });
});
