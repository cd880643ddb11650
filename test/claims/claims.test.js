import { createHash } from "node:crypto";
import { describe, expect, test } from "vitest";
import { checkFiles, expectMarked, fence, statuses } from "../support/checking.js";

const sha256 = (text) => createHash("sha256").update(text).digest("base64url");
const VERIFIER = "v".repeat(43);
const child = (id, order) =>
  `{"type": "m.space.child", "state_key": "!${id}:a.org", "origin_server_ts": 1, "content": {"order": "${order}", "via": ["a.org"]}}`;
const curl = (path, body) =>
  fence(
    "sh",
    `curl -X PUT "https://a.org/_matrix/client/v3/pushrules/global/${path}" -d '${body}'`,
  );

/** Each claim as a true page, then slips in it: the text to find, and what replaces it. */
const CLAIMS = {
  base64: {
    page: '    UNPADDED_BASE64("a") = "YQ"\n    UNPADDED_BASE64("é") = "w6k"\n',
    examples: 1,
    slips: [['"w6k"', '"«output-mismatch»w6k="']],
  },
  "lookup hashes": {
    page: `With the pepper \`salt\`:\n\n    "a@a.org email salt" -> "${sha256("a@a.org email salt")}"\n`,
    examples: 1,
    slips: [
      ['-> "', '-> "«output-mismatch»x'],
      ["`salt`", "`«output-mismatch»mace`"],
    ],
  },
  links: {
    page: [
      "- Link to `$e` in\n  `!r:a.org`: `matrix:roomid/r:a.org/e/e`",
      "- Link to chat with `@u:a.org`: `matrix:u/u:a.org?action=chat`",
      "- Room alias: `https://matrix.to/#/%23r:a.org`",
      "- Link to `#r:a.org`: `https://chat.example/#/room/r`\n",
    ].join("\n"),
    examples: 3,
    slips: [
      ["matrix:roomid/r:a.org/e/e", "«output-mismatch»matrix:roomid/r:a.org/e/f"],
      ["matrix:u/u:a.org?action=chat", "«output-mismatch»matrix:u/u:a.org?action=join"],
      ["matrix:u/", "«run-rejected»matrx:u/"],
      ["https://matrix.to/#/%23", "«output-mismatch»https://matrix.to/#/%21"],
    ],
  },
  "server names": {
    page: "Some valid server\nnames:\n\n* `a.org`\n* `[::1]:80` (IPv6 literal with a port)\n\nInvalid server names are:\n\n1. `a_b`\n",
    examples: 3,
    slips: [
      ["`a.org`", "`«run-rejected»a.org:`"],
      ["[::1]:80", "«output-mismatch»[::1]"],
      ["a_b", "«output-mismatch»a-b"],
    ],
  },
  "property paths": {
    page: "## Paths\n\nIn a path, a property `m.x` in the `content` would be\nexpressed as `content.m\\.x`. `\\q` would be treated as a literal backslash followed by 'q'.\n",
    examples: 2,
    slips: [["content.m\\.x", "«output-mismatch»content.m.x"]],
  },
  "local parts": {
    page: "## Mapping from other character sets\n\n1. Escape upper-case letters: `B` becomes `_b`.\n2. `B!` becomes `b=21`.\n\n## Other\n\n`a` becomes `b`.\n",
    examples: 2,
    slips: [["b=21", "«output-mismatch»b=22"]],
  },
  addresses: {
    page: "As a 3PID, `Maß@A.org` must be considered to be `mass@a.org`.\n",
    examples: 1,
    slips: [["mass@", "«output-mismatch»maß@"]],
  },
  PKCE: {
    page:
      fence("text", `code_challenge=${sha256(VERIFIER)}&code_challenge_method=S256`) +
      fence("text", `code=1&code_verifier=${VERIFIER}`),
    examples: 2,
    slips: [["code_challenge=", "code_challenge=«output-mismatch»x"]],
  },
  "QR payloads": {
    page: `A QR code:\n\n${fence("text", '"MATRIX"\n4D 41 54 52 49 58 02 00 00 09 24 61 ...\n00 01 02 ... 10 11 12 ... 20 21 22')}Mode \`0x00\`, for the event "$a...", with \`000102...\` (which is "AAEC..." in base64).\n`,
    examples: 1,
    slips: [
      ["24 61", "«output-mismatch»21 61"],
      ["4D 41 54 52 49 58 02", "«run-rejected»4D 41 54 52 49 58 03"],
      ["00 01 02", "«output-mismatch»00 01 03"],
      ["AAEC", "«output-mismatch»AAED"],
      ["0x00", "«output-mismatch»0x01"],
    ],
  },
  "power levels": {
    page: `---\ntitle: Room Version 3\n---\n\n## Power levels as floats\n\n\`7.9\` becomes \`7\`. This is a valid \`m.room.power_levels\` event in this room version:\n\n${fence("json", '{"type": "m.room.power_levels", "content": {"ban": "5", "users": {"@a:a.org": 5, "@b:a.org": 5.5}}}')}\`@a:a.org\` and \`@b:a.org\` have the same power level of \`5\`.\n\n## Power levels as strings\n\nIn \`m.room.power_levels\` they must be in the following format:\n\n* with a sign (\`"+1"\`)\n`,
    examples: 3,
    slips: [
      ["`7`", "`«output-mismatch»8`"],
      ["5.5", "«output-mismatch»6.5"],
      ['"5"', '«run-rejected»"five"'],
      ["of `5`", "of `«output-mismatch»6`"],
      ["+1", "«run-rejected»+1.0"],
    ],
  },
  "space children": {
    page: `The following children are ordered:\n\n${fence("json", `[${["a", "b", "c"].map((id) => child(id, id)).join(",\n")}]`)}1. \`!a:a.org\` is first.\n`,
    examples: 1,
    slips: [
      ['"order": "a"', '"order": «output-mismatch»"d"'],
      ["`!a:a.org`", "`«output-mismatch»!b:a.org`"],
    ],
  },
  edits: {
    page: `Given:\n\n${fence("json", '{"event_id": "$o", "content": {"body": "a"}}')}${fence("json", '{"content": {"m.new_content": {"body": "b"}, "m.relates_to": {"rel_type": "m.replace", "event_id": "$o" }}}')}the result is:\n\n${fence("json", '{"event_id": "$o", "content": {"body": "b" }}')}`,
    examples: 3,
    slips: [
      ['"$o" }', '«output-mismatch»"$p" }'],
      ['"m.replace"', '«output-mismatch»"m.replaces"'],
      ['"b" }', '«output-mismatch»"a" }'],
    ],
  },
  "a room rule": {
    page: `To mute the room \`!r:a.org\`:\n\n${curl("room/%21r%3Aa.org", '{"actions": []}')}`,
    examples: 1,
    slips: [["room/%21", "sender/«output-mismatch»%21"]],
  },
  "curl commands": {
    page: `To always notify for the word 'tea', with a custom sound:\n\n${curl("content/tea", '{"pattern": "tea", "actions": ["notify", {"set_tweak": "sound", "value": "a"}]}')}To mute messages with 'tea' then 'time', superseding that:\n\n${curl("content/time?before=tea", '{"pattern": "tea*time", "actions": []}')}To mute rooms of 5 members or more:\n\n${curl("override/big", '{"conditions": [{"kind": "room_member_count", "is": ">4"}], "actions": [ ]}')}`,
    examples: 3,
    slips: [
      ['"tea", "actions"', '«output-mismatch»"pea", "actions"'],
      [
        '"actions": ["notify", {"set_tweak": "sound", "value": "a"}]',
        '«output-mismatch»"actions": ["notify"]',
      ],
      ['"actions": []', '«output-mismatch»"actions": ["notify"]'],
      ["time?before=tea", "«output-mismatch»time?after=tea"],
      ["time?before=tea", "«run-rejected»time?before=pea"],
      [
        '{"kind": "room_member_count", "is": ">4"}',
        '«output-mismatch»{"kind": "room_member_count", "is": ">3"}',
      ],
    ],
  },
};

/** Makes the specification one about Matrix. */
const MATRIX = { "specproof.yaml": "preset: matrix\n" };

describe.each(Object.entries(CLAIMS))("%s", (_name, { page, examples, slips }) => {
  test.each(["\n", "\r\n"])("are executed, with the line end %j", async (lineEnd) => {
    const result = await expectMarked({
      ...MATRIX,
      "content/page.md": page.replaceAll("\n", lineEnd),
    });
    expect(statuses(result)).toEqual(Array(examples).fill("executed"));
  });

  test.each(slips)("fail where %s becomes %s", async (right, wrong) => {
    const result = await expectMarked({
      ...MATRIX,
      "content/page.md": page.replace(right, () => wrong),
    });
    expect(statuses(result)).toContain("failed");
  });
});

test("a claim in an included file is placed in its section", async () => {
  const { examples } = await checkFiles({
    ...MATRIX,
    "content/page.md": '---\ntitle: Page\n---\n\n{{% include path="parts/part" %}}\n',
    "content/parts/index.md": "---\nheadless: true\n---\n",
    "content/parts/part.md": "## Names\n\nValid server names:\n\n- `a.org`\n",
  });
  expect([...examples.keys()].map(({ placement }) => placement)).toEqual([
    { url: "/page/", anchor: "names", trail: ["Page", "Names"] },
  ]);
});

test("sentences that say less than they seem to are not held against an example", async () => {
  const notify = '{"pattern": "alice", "actions": ["notify"]}';
  const edit = { "m.new_content": {}, "m.relates_to": { rel_type: "m.replace", event_id: "..." } };
  const trimmed = ["a", "b"].map((order) => ({
    type: "m.space.child",
    state_key: `!${order}`,
    content: { order },
  }));
  const page = [
    `To get notified of the word 'alice', but not at night:\n\n${curl("content/a", notify)}`,
    `To hear the sound 'bell' for messages with my name:\n\n${curl("content/b?after=a", notify)}`,
    `## Later\n\nTo put it above a rule of yours:\n\n${curl("content/c?before=yours", notify)}`,
    `## Spaces\n\nThese children are sorted:\n\n${fence("json", trimmed)}`,
    `## Edits\n\n${fence("json", { event_id: "$o", content: {} })}An edit:\n\n${fence("json", { content: edit })}`,
  ].join("");
  const result = await expectMarked({ ...MATRIX, "content/page.md": page });
  expect(statuses(result)).toEqual([...Array(4).fill("executed"), "parsed", "parsed"]);
});

test("text in comments, in code and with placeholders claims nothing", async () => {
  const wrong = "- Link to `@a:a.org`: `matrix:u/b:a.org`";
  const page = [
    `<!--\n${wrong}\n-->\n`,
    fence("markdown", wrong),
    "- Link to `@a:a.org`: `matrix:u/{user}`\n",
    fence("text", "code_challenge=<challenge>&code_challenge_method=S256"),
    fence("text", "code_verifier=CODE_VERIFIER"),
    fence('text {skip="A sketch."}', 'UNPADDED_BASE64("a") = "wrong"'),
  ].join("\n");
  const result = await expectMarked({ ...MATRIX, "content/page.md": page });
  expect(statuses(result)).not.toContain("executed");
});
