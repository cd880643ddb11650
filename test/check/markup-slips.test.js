import { expect, test } from "vitest";
import { isWeakened, markupSlipsIn } from "../../scripts/bench/markup-slips.ts";
import { Checker } from "../../src/project.ts";
import { fence, openApi, USER_SCHEMA } from "../support/checking.js";
import { makeFolder, writeFiles } from "../support/cli.js";

const API = openApi(`  /members:
    put:
      requestBody: {content: {application/json: {schema: {$ref: ../user.yaml}}}}
      responses: {"204": {description: Stored.}}`);

const PAGES = {
  "a named schema": fence('json {schema="api/user"}', { name: "A" }),
  "a guessed schema": fence("json", { name: "A", age: 1 }),
  YAML: fence('yaml {schema="api/user"}', "name: A"),
  "JSON Lines": fence('jsonl {schema="api/user"}', '{"name": "A"}\n{"name": "B"}'),
  "a request": fence("http", 'PUT /v1/members\n\n{"name": "A"}'),
  "a run": [
    fence('json {id="base" hidden=true}', { a: 1 }),
    fence('json {run="canonical-json"}', { b: 1, a: 2 }),
    fence("json {output=true}", '{"a":2,"b":1}'),
  ].join("Then:\n\n"),
};

test.each(Object.entries(PAGES))("no slip around %s weakens it unnoticed", async (_, fences) => {
  const unnoticed = [];
  for (const ending of ["", `More.\n\n${fence("sh", "ls")}`]) {
    const page = `Text.\n\n${fences}${ending}`;
    const files = { "api/user.yaml": USER_SCHEMA, "api/club/club.yaml": API };
    const root = makeFolder({ ...files, "content/_index.md": page });
    const checker = new Checker(root, { cache: false });
    const clean = await checker.check();
    expect(clean.diagnostics).toEqual([]);
    const slips = [...clean.examples.values()].flatMap(markupSlipsIn);
    expect(slips.length).toBeGreaterThan(10);
    for (const { name, span, text } of slips) {
      writeFiles(root, {
        "content/_index.md": page.slice(0, span.start) + text + page.slice(span.end),
      });
      const result = await checker.check();
      if (result.diagnostics.length === 0 && isWeakened(clean, result)) unnoticed.push(name);
    }
  }
  expect(unnoticed).toEqual([]);
});
