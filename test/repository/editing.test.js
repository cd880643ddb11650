import { readFileSync, rmSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { Checker, check } from "../../src/project.ts";
import { jsonReport } from "../../src/report/json.ts";
import { Site } from "../../src/site/site.ts";
import { fence, USER_SCHEMA } from "../support/checking.js";
import { makeFolder, writeFiles } from "../support/cli.js";
import { describeShared, sharedPath } from "../support/shared.js";

const API = `openapi: 3.1.0
info: {title: Users, version: "1"}
paths:
  /users:
    post:
      description: See [above](#users).
      requestBody:
        content:
          application/json: {schema: {$ref: user.yaml}, example: {name: 5}}
      responses: {"204": {description: Done}}
`;
const SHOWN = '{{% http-api api="users" %}}\n\n{{% definition path="api/user" %}}\n\n';
const example = (schema, value) => fence(`json {schema="${schema}"}`, value);
const USER = example("api/user", { name: "A" });
const page = (text) => ({ "content/_index.md": text });

/** Each step: what is written, and whether the data may be kept. */
const STEPS = [
  [page(`## Users\n\n${SHOWN}${USER}[A](#gone)`), true],
  [page(`More.\n\n## Users\n\n${SHOWN}${example("api/user", { age: "1" })}`), true],
  [page(`## People {#postusers}\n\n${SHOWN}${USER}`), true],
  [page(`## People {#postusers_request_user}\n\n${SHOWN}${USER}`), true],
  [page(`---\ntitle: Renamed\n---\n## People\n\n${SHOWN}${USER}`), true],
  [page(`---\ndraft: true\n---\n## People\n\n${SHOWN}${USER}`), false],
  [page(`## People\n\n${SHOWN}${USER}`), false],
  [{ "content/api.md": "Takes the URL of the generated pages." }, true],
  [{ "content/other.md": "[A](/#definition-user)" }, true],
  [page(`<!--\n${SHOWN}-->\n\n${USER}`), false],
  [page(SHOWN + example("extra/a", [])), false],
  [{ "extra/a.yaml": "type: [" }, false],
  [page(SHOWN + USER), false],
  [{ "api/user.yaml": `${USER_SCHEMA}example: {name: 1}` }, false],
  [{ "api/new.yaml": "$ref: gone.yaml" }, false],
  [page(`Again.\n\n${SHOWN}${USER}`), true],
  [{ "api/gone.yaml": "type: string" }, false],
];

async function outcomeOf(result) {
  const site = await Site.open(result, { base: "/" });
  return [jsonReport(result), site.urls().map((url) => site.view(url))];
}

test("after each edit, a check that keeps its data equals a cold one", async () => {
  const root = makeFolder({
    ...page(SHOWN + USER),
    "api/users.yaml": API,
    "api/unshown/a.yaml": API.replace("user.yaml", "../user.yaml").replace("/users", "/others"),
    "api/user.yaml": USER_SCHEMA,
  });
  const checker = new Checker(root, { cache: false });
  let { data } = (await checker.check()).spec;
  for (const [files, isKept] of STEPS) {
    writeFiles(root, files);
    const result = await checker.check();
    expect({ files, isKept: result.spec.data === data }).toEqual({ files, isKept });
    expect(await outcomeOf(result)).toEqual(await outcomeOf(await check(root, { cache: false })));
    data = result.spec.data;
  }
  rmSync(join(root, "api/user.yaml"));
  expect(jsonReport(await checker.check())).toEqual(
    jsonReport(await check(root, { cache: false })),
  );
});

describeShared("Matrix v1.19", () => {
  test("after edits to prose, examples and headings, a running check equals a cold one", async () => {
    const root = sharedPath("corpus/matrix-spec-v1.19");
    const path = "content/client-server-api/modules/mentions.md";
    const text = readFileSync(join(root, path), "utf8");
    const checker = new Checker(root, { cache: false, reportOnly: true });
    const { data } = (await checker.check()).spec;
    await checker.check(new Map([[path, text.replace(/^### .*/m, "### Renamed")]]));
    await checker.check(new Map([[path, text]]));
    const unsaved = new Map([
      [path, `${text.replaceAll('"user_ids"', '"user_id"')}\n[A](#gone)\n`],
    ]);
    const warm = await checker.check(unsaved);
    expect(warm.spec.data).toBe(data);
    const cold = await new Checker(root, { cache: false, reportOnly: true }).check(unsaved);
    expect(jsonReport(warm)).toEqual(jsonReport(cold));
    expect(warm.diagnostics.filter(({ file }) => file === path).length).toBeGreaterThan(1);
  }, 300_000);
});
