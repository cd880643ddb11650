import { describe, expect, test } from "vitest";
import {
  checkFiles,
  expectMarked,
  expectMarkedPage,
  fence,
  openApi,
  statuses,
  USER_SCHEMA,
} from "../support/checking.js";

const schemas = { "api/user.yaml": USER_SCHEMA };
const user = (body, attributes = "") => fence(`json {schema="api/user" ${attributes}}`, body);

describe("against a schema", () => {
  test.each([
    ["a wrong type", '{\n  "name": «wrong-type»7\n}'],
    ["a bound", '{"name": "A", "age": «wrong-value»-1}'],
    [
      "a missing key, at the key of its object",
      '{\n  "name": "A",\n  «missing-key»"address": {}\n}',
    ],
    ["a misspelt required key, once", '{«missing-key»"nmae": "A"}'],
    ["an undeclared key", '{"name": "A", «unknown-key»"colour": 1}'],
    ["a stray parent", '{«misplaced-key»"user": {"name": "A", "age": 1}}'],
    [
      "a key one level too high",
      '{"name": "A", «misplaced-key»"city": "B", "address": {"street": "C"}}',
    ],
    ["a syntax slip and a schema slip together", '{"name": «wrong-type»7«trailing-comma»,}'],
    [
      "free-form objects and namespaced keys",
      '{"name": "A", "extras": {"any": 1}, "org.example.key": 1}',
    ],
    [
      "an elision, which excuses its own object alone",
      '{..., «missing-key»"address": {"street": "C"}}',
    ],
    [
      "a placeholder, which excuses its own value alone",
      '{"name": <name>, "role": "<role>", "age": «wrong-type»"1"}',
    ],
    ["a comment that is no elision", '«missing-key»{\n  // Their age.\n  "age": 1\n}'],
  ])("%s", async (_, body) => {
    await expectMarkedPage(user(body), schemas);
  });

  test("of a choice, only the nearest branch is reported", async () => {
    const shape = `oneOf:
  - {type: string}
  - {type: object, properties: {kind: {const: circle}, radius: {type: number}}, required: [kind, radius]}
  - {type: object, properties: {kind: {const: square}, side: {type: number}}, required: [kind, side]}`;
    const page = (body) => fence('json {schema="api/shape"}', body);
    const { diagnostics } = await expectMarkedPage(
      page('{"kind": "square", "side": «wrong-type»"1"}') +
        page('{"kind": «wrong-value»"cirle", "radius": 1}') +
        page('{"kind": "square", "side": "<n>"}'),
      { "api/shape.yaml": shape },
    );
    expect(diagnostics[1].message).toBe(
      '"kind" is "cirle", but must be "circle" or "square". Did you mean "circle"?',
    );
  });

  test("undeclared keys are seen through allOf and patterns", async () => {
    const schema =
      'allOf: [{$ref: user.yaml}, {properties: {level: {type: integer}}}]\npatternProperties: {"^x_": {type: string}}';
    const page = fence(
      'json {schema="api/staff"}',
      '{"name": "A", "level": 1, "x_y": "z", «unknown-key»"levl": 1}',
    );
    await expectMarkedPage(page, { ...schemas, "api/staff.yaml": schema });
  });

  test("a recursive schema is followed to any depth", async () => {
    const tree =
      "type: object\nproperties:\n  size: {type: integer}\n  children: {type: array, items: {$ref: tree.yaml}}";
    const page = fence(
      'json {schema="api/tree"}',
      '{"children": [{"children": [{"size": «wrong-type»"1"}]}]}',
    );
    await expectMarkedPage(page, { "api/tree.yaml": tree });
  });
});

describe("statuses", () => {
  test("say what was really done", async () => {
    const page = [
      user({ name: "A" }),
      user({ age: 1 }, "partial=true"),
      user({ age: 1 }, 'fails="missing-key"'),
      user({ name: 1 }),
      fence("json", { unrelated: true }),
      fence('json {skip="Not JSON yet."}', "{{"),
      fence("python", 'print({"a": 1,})'),
      fence("", "[a-z]+"),
      fence('json {run="canonical-json"}', "{}"),
    ];
    const result = await checkFiles({ ...schemas, "content/page.md": page.join("") });
    expect(statuses(result)).toEqual([
      "validated",
      "validated",
      "validated",
      "failed",
      "parsed",
      "skipped",
      "executed",
    ]);
  });

  test("a lowered severity does not make an example validated", async () => {
    const config = "severity: {wrong-type: warning, unknown-key: off}";
    const result = await checkFiles({
      ...schemas,
      "specproof.yaml": config,
      "content/page.md": user({ name: 1, other: 1 }),
    });
    expect(result.diagnostics).toMatchObject([{ code: "wrong-type", severity: "warning" }]);
    expect(statuses(result)).toEqual(["parsed"]);
  });

  test("nothing counts as validated against a schema with a hole in it", async () => {
    const schema = "allOf: [{$ref: «unresolved-ref»gone.yaml}]\nproperties: {a: {type: string}}";
    expect(
      statuses(await expectMarked({ "api/user.yaml": schema, "content/page.md": user({ b: 1 }) })),
    ).toEqual(["parsed"]);
  });
});

describe("HTTP and curl", () => {
  const api = {
    ...schemas,
    "api/people/users.yaml": openApi(`  /users/{id}:
    parameters: [{in: path, name: id, required: true, schema: {type: string}}]
    put:
      requestBody: {content: {application/json: {schema: {$ref: ../user.yaml}}}}
      responses:
        "200":
          description: Stored.
          content: {application/json: {schema: {type: object, properties: {stored: {type: boolean}}}}}`),
  };

  test.each([
    [
      "a request",
      fence("http", 'PUT /v1/users/7?x=1 HTTP/1.1\nHost: example.org\n\n{"name": «wrong-type»7}'),
    ],
    [
      "an exchange",
      fence(
        "http",
        'PUT /v1/users/7\n\n{"name": "A"}\n\nHTTP/1.1 200 OK\n\n{"stored": «wrong-type»1}',
      ),
    ],
    [
      "a head in a fence of its own",
      fence("", "PUT /v1/users/7") + fence("json", '{"name": «wrong-type»7}'),
    ],
    [
      "curl",
      fence(
        "sh",
        `curl -X PUT https://example.org/v1/users/7 -d \\\n  '{"name": "O'\\''Hara", "age": «wrong-type»"1"}'`,
      ),
    ],
    [
      "curl in double quotes",
      fence(
        "sh",
        'curl -X PUT "https://example.org/v1/users/7" --data "{\\"name\\": «wrong-type»7}"',
      ),
    ],
    [
      "indented curl",
      `Run:\n\n    curl https://example.org/other -d '{\n      "a": 1«trailing-comma»,\n    }'\n`,
    ],
  ])("%s", async (_, page) => {
    await expectMarkedPage(page, api);
  });

  test("a request that the text calls invalid is bound to nothing", async () => {
    const page = `This request is invalid:\n\n${fence("http", 'PUT /v1/users/7\n\n{"name": 7}')}`;
    expect(statuses(await expectMarkedPage(page, api))).toEqual(["parsed"]);
  });
});

describe("cues", () => {
  const bound = async (page, files = schemas) => {
    const { examples } = await checkFiles({ ...files, "content/page.md": page });
    return [...examples.values()].find(({ example }) => example.kind === "fence").schema?.name;
  };
  const twins = {
    ...schemas,
    "api/pet.yaml": "title: Pet\nproperties: {name: {type: string}, age: {type: number}}",
  };

  test("a shape that one schema has binds, and one that two have does not", async () => {
    expect(await bound(fence("json", { name: "A", age: 1 }))).toBe("api/user");
    expect(await bound(fence("json", { name: "A", age: 1 }), twins)).toBeUndefined();
    expect(await bound(fence("json", { name: "A" }))).toBeUndefined();
  });

  test("a nearby definition or a heading settles it", async () => {
    const example = fence("json", { name: "A", age: 1 });
    expect(
      await bound(`## Animals\n\n{{% definition path="api/pet" %}}\n\n${example}`, twins),
    ).toBe("api/pet");
    expect(await bound(`## Pet\n\n${example}`, twins)).toBe("api/pet");
  });

  test("a fragment's key names its definition", async () => {
    expect(await bound(fence("json", '"pet": {"name": "A"}'), twins)).toBe("api/pet");
  });
});

test("a fence in a YAML description is an example too", async () => {
  await expectMarked({
    "api/a.yaml":
      'type: object\ndescription: |\n  Like this:\n\n  ```json\n  {"a": 1«trailing-comma»,}\n  ```\n',
  });
});
