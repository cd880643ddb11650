import { expect, test } from "vitest";
import { vectorsOf } from "../../src/check/generated-files.ts";
import {
  checkFiles,
  expectMarked,
  expectMarkedPage,
  fence,
  statuses,
} from "../support/checking.js";

const rule = (id, conditions, actions = ["notify"]) =>
  fence("json", { rule_id: id, default: true, enabled: true, conditions, actions });
const isType = (pattern) => ({ kind: "event_match", key: "type", pattern });
const DEFAULTS = `## Default override rules\n\n${rule(".mine", [{ kind: "event_match", key: "state_key", pattern: "[the user's Matrix ID]" }])}## Examples\n\n`;
const ALICE = fence('json {id="alice" hidden=true}', { userId: "@alice:example.org" });
const push = (attributes = "") =>
  `json {run="push" rules="defaults" context="@alice" ${attributes}}`;
const invite = {
  type: "x",
  sender: "@bob:example.org",
  state_key: "@alice:example.org",
  content: {},
};

test("a pair is executed against the rules in the page, and so is what it names", async () => {
  const page =
    DEFAULTS +
    ALICE +
    fence(push(), invite) +
    fence("json {output=true}", { ruleId: ".mine", notify: true });
  const result = await expectMarked({ "content/page.md": page });
  expect(statuses(result)).toEqual(["executed", "executed", "executed", "executed"]);
  expect([...result.examples.values()].map(({ runner }) => runner)).toEqual([
    "push",
    "push",
    "push",
    "push",
  ]);
  expect(
    JSON.stringify(result.spec.pages[1].tree.children.map((node) => node.value)),
  ).not.toContain("userId");
});

test("a wrong output is reported at its member, and is no vector", async () => {
  const page =
    DEFAULTS +
    ALICE +
    fence(push(), invite) +
    fence("json {output=true}", '{\n  "ruleId": ".mine",\n  "notify": «output-mismatch»false\n}');
  const result = await expectMarkedPage(page);
  expect(vectorsOf(result, { base: "/" }).map(({ name }) => name)).toEqual([
    "page / Default override rules / An event that .mine wins",
  ]);
});

test("an output must claim something that the runner gives", async () => {
  const pair = (output) => fence(push(), invite) + fence("json {output=true}", output);
  await expectMarkedPage(
    DEFAULTS + ALICE + pair("«output-mismatch»{}") + pair('{"rule": «output-mismatch»".mine"}'),
  );
});

test("canonical JSON is compared as text", async () => {
  const pair = (output) =>
    fence('json {run="canonical-json"}', '{"b": 1, "a": 2}') + fence("json {output=true}", output);
  await expectMarkedPage(
    pair('{"a":2,"b":1}') +
      pair({ text: '{"a":2,"b":1}' }) +
      pair('{"a":«output-mismatch» 2,"b":1}'),
  );
});

test("a refusal is an error unless it is expected", async () => {
  const float = (attributes) => fence(`json {run="canonical-json" ${attributes}}`, '{"a": 0.5}');
  const passing = fence('json {run="canonical-json" «unexpected-pass»fails="run-rejected"}', "{}");
  const result = await expectMarkedPage(
    `«run-rejected»${float("")}${float('fails="run-rejected"')}${passing}`,
  );
  expect(statuses(result)).toEqual(["failed", "executed", "failed"]);
  expect(vectorsOf(result, { base: "/" })).toMatchObject([{ error: true }]);
});

test("unknown attributes, names and runners come with a suggestion", async () => {
  const page = [
    DEFAULTS + ALICE,
    fence('json {run="push" rules="defaults" «bad-attribute»contxt="@alice"}', invite),
    fence('json {run="push" rules="defaults" «unknown-name»context="@alcie"}', invite),
    fence('json {«unknown-runner»run="psuh" rules="defaults"}', invite),
    fence('json {«bad-attribute»fails="wrong-typ"}', "{}"),
  ];
  const { diagnostics } = await expectMarkedPage(page.join(""));
  expect(diagnostics.map(({ message }) => /Did you mean "(.*)"/.exec(message)[1])).toEqual([
    "context",
    "@alice",
    "push",
    "wrong-type",
  ]);
});

test("notation that cannot be carried out is an error", async () => {
  await expectMarkedPage(fence("json {«bad-attribute»output=true}", "{}"));
  await expectMarkedPage(`«bad-attribute»${fence('json {run="sign-json"}', "{}")}`);
  await expectMarkedPage(fence("json {«bad-attribute»skip=true}", "{}"));
  await expectMarkedPage(fence('json {«bad-attribute»schema="x}', "{}"));
  await expectMarkedPage(fence('json {id="a" «bad-attribute»base="@a"}', "{}"));
  await expectMarkedPage(fence('json {run="push" «unknown-name»rules="defaults"}', invite));
});

test("a table runs each row, and reports each wrong one", async () => {
  const rows = `[
  {"name": "mine", "output": {"ruleId": ".mine"}},
  {"name": "another's", "event": {"state_key": "@carol:example.org"}, "output": {"notify": «output-mismatch»true}},
  {"name": "as Carol", "context": {"userId": "@carol:example.org"}, "output": {"ruleId": null}},
  {"name": "misspelt", «bad-attribute»"evnt": {}, "output": {"notify": true}}
]`;
  const base = fence('json {id="invite"}', invite);
  const { examples } = await expectMarkedPage(
    DEFAULTS + ALICE + base + fence(push('base="@invite" cases=true'), rows),
  );
  expect([...examples.values()].at(-1).runs.map(({ passed }) => passed)).toEqual([
    true,
    false,
    true,
  ]);
});

test("a default rule that an earlier one shadows is dead, and the earlier one is named", async () => {
  const twoMembers = { kind: "room_member_count", is: "2" };
  const page = (encrypted) =>
    `## Default underride rules\n\n${rule(".encrypted", encrypted)}${rule(".plain", [twoMembers, isType("m.room.message")])}${rule(".any", [isType("m.room.*")])}`;
  expect(
    statuses(
      await expectMarked({ "content/page.md": page([twoMembers, isType("m.room.encrypted")]) }),
    ),
  ).toEqual(["executed", "executed", "executed"]);
  const { diagnostics } = await checkFiles({ "content/page.md": page([twoMembers]) });
  expect(diagnostics).toMatchObject([
    { code: "unreachable-rule", message: expect.stringMatching(/"\.plain".*"\.encrypted"/) },
  ]);
});

test("a default rule whose conditions contradict each other is dead", async () => {
  const { diagnostics } = await checkFiles({
    "content/page.md": `## Default override rules\n\n${rule(".never", [isType("a"), isType("b")])}`,
  });
  expect(diagnostics).toMatchObject([{ code: "unreachable-rule" }]);
});

test("every kind of condition can be met by a witness", async () => {
  const conditions = [
    { kind: "contains_display_name" },
    { kind: "room_member_count", is: ">500" },
    { kind: "sender_notification_permission", key: "room" },
    { kind: "event_property_contains", key: "content.a\\.b", value: 1 },
    { kind: "related_event_match", rel_type: "m.thread", key: "sender", pattern: "@a:*" },
    {
      kind: "time_and_day",
      timezone: "Asia/Kathmandu",
      intervals: [{ time_of_day: ["09:00", "09:00"], day_of_week: [3] }],
    },
  ];
  expect(
    statuses(
      await expectMarked({
        "content/page.md": `## Default override rules\n\n${rule(".all", conditions)}`,
      }),
    ),
  ).toEqual(["executed"]);
});

test("claims in prose about a condition are run, each at its own place", async () => {
  const page = `**\`event_match\`**

If \`key\` is \`content.topic\`, and \`pattern\` is \`tea*\`, then
the following event will match:

${fence("json", { type: "x", content: { topic: "Tea time" } })}Other \`topic\` values which will match are:

* \`"TEA"\`
* \`«output-mismatch»"coffee"\`

The following \`topic\` values will NOT match:

* \`null\`
* \`«output-mismatch»"teapot"\`
`;
  const { examples } = await expectMarked({ "content/page.md": page });
  expect([...examples.values()][0].runs.map(({ passed }) => passed)).toEqual([
    true,
    true,
    false,
    true,
    false,
  ]);
});
