import { expect, test } from "vitest";
import { expectMarked, fence, openApi, statuses, USER_SCHEMA } from "../support/checking.js";

test("parameters, headers, bodies, properties and defaults are all examples", async () => {
  const api = openApi(`  /users:
    post:
      parameters:
        - {in: query, name: limit, example: «wrong-type»"ten", schema: {type: integer, default: «wrong-value»0, minimum: 1}}
      requestBody:
        content:
          application/json:
            schema: {$ref: ../user.yaml}
            examples:
              short: {«missing-key»value: {"age": 1}}
      responses:
        "200":
          description: Done.
          headers:
            Retry-After: {schema: {type: integer}, example: «wrong-type»soon}
          content:
            application/json:
              schema:
                properties:
                  state: {enum: [on, off], example: «wrong-value»of}`);
  await expectMarked({ "api/user.yaml": USER_SCHEMA, "api/people/users.yaml": api });
});

test("a slip in a shared example is reported once, where it is written", async () => {
  const use = "$ref: user.yaml\nexample: {$ref: examples/user.json, role: admin}";
  await expectMarked({
    "api/user.yaml": USER_SCHEMA,
    "api/one.yaml": use,
    "api/two.yaml": use,
    "api/examples/user.json": '{\n  "name": "A",\n  "age": «wrong-type»"old"\n}',
  });
});

test("a misspelt key is one problem, though one schema needs it and another does not", async () => {
  await expectMarked({
    "api/strict.yaml": "properties: {name: {}}\nrequired: [name]\nexample: {$ref: examples/a.json}",
    "api/lax.yaml": "properties: {name: {}}\nexample: {$ref: examples/a.json}",
    "api/examples/a.json": '{«missing-key»"nmae": 1}',
  });
});

test("an inherited example must fit the heir that shows it", async () => {
  await expectMarked({
    "api/user.yaml": `${USER_SCHEMA}«missing-key»example: {name: A}\n`,
    "api/admin.yaml": "allOf: [{$ref: user.yaml}]\nrequired: [role]",
    "content/page.md": '{{% definition path="api/admin" %}}',
  });
});

test("an example that is composed with allOf is merged first", async () => {
  await expectMarked({ "api/user.yaml": `${USER_SCHEMA}example: {allOf: [{name: A}, {age: 1}]}` });
});

test("a required name may be declared by a sibling in another file", async () => {
  await expectMarked({
    "api/part.yaml": "properties: {a: {type: string}}\nrequired: [a, b, «undeclared-required»c]",
    "api/whole.yaml": "allOf: [{$ref: part.yaml}, {properties: {b: {type: string}}}]",
  });
});

test("keywords that would be ignored are found", async () => {
  await expectMarked({
    "api/a.yaml": `type: object
«misplaced-keyword»size: {type: integer}
properties:
  «misplaced-keyword»required: [name]
  name: {type: string, «bad-schema»required: true, «unknown-keyword»nullable: true, «bad-schema»pattern: "(", x-note: 1}
  level: {type: string, enum: [low, «bad-schema»2]}
  type: {type: «bad-schema»strnig}`,
  });
});

test("a broken file is one problem, however many use it", async () => {
  await expectMarked({
    "api/user.yaml": 'example: {"a": "b" «yaml-syntax»"c": "d"}',
    "api/other.yaml": "properties: {user: {$ref: user.yaml}}",
    "content/page.md": `{{% definition path="api/user" %}}\n\n[It](#definition-user)\n\n${fence('json {schema="api/user"}', "{}")}`,
  });
});

test("a failed shortcode hides only the broken links that it caused", async () => {
  await expectMarked({
    "content/parts/index.md": "---\nheadless: true\n---\n",
    "content/parts/part.md": "## Inside",
    "content/page.md":
      '«missing-include»{{% include path="parts/prat" %}}\n\n[A](#inside) [B](«broken-anchor»#nowhere)',
  });
});

test("an unknown argument is reported, and the shortcode still does its work", async () => {
  const page = '«bad-shortcode»{{% definition path="api/user" wide=true %}}';
  const { spec } = await expectMarked({ "api/user.yaml": USER_SCHEMA, "content/page.md": page });
  expect(spec.pages[1].anchors.has("definition-user")).toBe(true);
});

const events = {
  "api/event-schemas/schema/m.room.message.yaml":
    "properties: {type: {}, sender: {}, content: {properties: {msgtype: {}, body: {type: string}}, required: [msgtype, body]}}\nrequired: [sender]",
  "api/event-schemas/schema/m.room.message$m.file.yaml":
    "properties: {type: {}, content: {properties: {msgtype: {}, size: {type: integer}}}}",
};

test("an event anywhere is held to the schema of its type and msgtype", async () => {
  const schema = `type: object
example:
  events:
    - {type: m.room.message, «missing-key»content: {body: Hi}}
    - {type: m.room.message, content: {msgtype: m.file, size: «wrong-type»big}}
    - {type: m.room.message, content: {}, unsigned: {redacted_because: {}}}
    - {type: org.example.custom, content: {msgtype: m.file, size: big}}`;
  const { diagnostics } = await expectMarked({
    ...events,
    "api/sync.yaml": schema.replace("unsigned", "«unknown-key»unsigned"),
  });
  expect(diagnostics[0].related.file).toBe("api/event-schemas/schema/m.room.message.yaml");
});

test("an event's own example file needs its whole envelope, but a fence does not", async () => {
  const event = '{"type": "m.room.message", "content": {"msgtype": "m.text", "body": "Hi"}}';
  const result = await expectMarked({
    ...events,
    "api/event-schemas/examples/m.room.message$m.text.yaml": `«missing-key»${event}`,
    "content/page.md": fence("json", event),
  });
  expect(statuses(result)).toEqual(["validated"]);
});

test("a slip in the key that a cue reads does not hide the example", async () => {
  const page = fence("json", '{«missing-key»"msgtpye": "m.text", "body": "Hi"}');
  await expectMarked({ ...events, "content/page.md": page });
});

test("identifiers are checked by format, by key pattern and by name", async () => {
  const schema = `properties:
  owner: {type: string, format: mx-user-id, pattern: "^@"}
  levels: {patternProperties: {"^@": {x-pattern-format: mx-user-id}}}
  key: {format: mx-unpadded-base64}
  more: {type: object}
example:
  owner: «bad-identifier»alice
  levels: {«bad-identifier»"@bob": 1, "@carol:[::1]:8448": 1}
  key: «bad-identifier»YQ==
  more:
    room_id: "!opaque"
    event_id: «bad-identifier»"!wrong"
    alias: «bad-identifier»"#room"
    via: [example.org, «bad-identifier»"https://example.org"]
    picture: «bad-identifier»mxc://example.org/a/b
    user_id: "<user ID>"`;
  await expectMarked({ "api/a.yaml": schema });
});

test("links in descriptions are checked against the page that shows them", async () => {
  await expectMarked({
    "api/a.yaml":
      "title: A\ntype: string\ndescription: >-\n  See [here](#intro),\n  [there](«broken-anchor»/page#outro) and\n  [home](«broken-link»http://localhost:1313/page).",
    "content/page.md":
      '## Intro\n\n{{% definition path="api/a" %}}\n\n[A](/page/#definition-a) «broken-link»[B]() «broken-link»[Text][none]\n',
  });
});
