import { readdirSync, readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { diff } from "../../src/diff/diff.ts";
import { plainText } from "../../src/diff/phrase.ts";
import { exportApi } from "../../src/spec/openapi/export.ts";
import { checkCorpus } from "../support/corpus.js";
import { describeShared, sharedPath } from "../support/shared.js";
import { checkRepository, exportText, faultsOf } from "./support.js";

const errorsOf = ({ diagnostics }) => diagnostics.filter(({ severity }) => severity === "error");

/** What `diff` finds between an API and its export. */
async function changesInExport(result, api) {
  const after = await checkRepository({ "api.json": exportText(result, api) });
  const before = { ...result, spec: { ...result.spec, apis: [api] } };
  return diff(before, after, [])
    .filter(({ area, code }) => area === "api" && !code.startsWith("definition-"))
    .map(({ subject, field, message }) => `${subject} ${field} ${plainText(message)}`);
}

describeShared("the documents that the OpenAPI Initiative tests its schemas with", () => {
  const folder = sharedPath("suites/openapi");
  const names = (verdict) =>
    readdirSync(folder, { recursive: true }).filter((name) => name.match(`${verdict}.+yaml$`));
  const load = (name) => checkRepository({ "openapi.yaml": readFileSync(`${folder}/${name}`) });

  test.each(names("fail"))("%s gets an error", async (name) => {
    expect(errorsOf(await load(name)).map(({ code }) => code)).toContain("bad-openapi");
  });

  /** These have a sound structure, but name things that they do not define. */
  const DANGLING = {
    "operation-object-example.yaml": [/has no \{petId\}/, /has no "petstore_auth"/],
    "3.2/pass/mega.yaml": [/has no "Bar"/],
  };

  test.each(names("pass"))("%s gets no false error, and a faithful export", async (name) => {
    const result = await load(name);
    const [, dangling = []] = Object.entries(DANGLING).find(([end]) => name.endsWith(end)) ?? [];
    const errors = errorsOf(result).map(({ message }) => message);
    expect(errors).toEqual(dangling.map((pattern) => expect.stringMatching(pattern)));
    if (dangling.length > 0) return;
    expect(faultsOf(exportText(result))).toEqual([]);
    expect(await changesInExport(result, result.spec.apis[0])).toEqual([]);
  });
});

describeShared("the exports of real APIs", () => {
  test.each([
    ["museum", 1],
    ["servicebroker", 2],
    ["digitalocean", 1],
  ])("those of %s are valid, small, and mean what their sources do", async (name, count) => {
    const result = await checkCorpus(name);
    expect(result.spec.apis).toHaveLength(count);
    for (const api of result.spec.apis) {
      const text = exportText(result, api);
      expect(text.length).toBeLessThan(4_000_000);
      expect(faultsOf(text)).toEqual([]);
      expect(await changesInExport(result, api)).toEqual([]);
    }
  });

  test("Matrix's have the paths that Matrix publishes", async () => {
    const { spec } = await checkCorpus("matrix-spec-v1.19");
    const pathsIn = (text) =>
      JSON.parse(text.replace(/https:\/\/spec\.matrix\.org(\/v1\.\d+|\/unstable)?/g, "")).paths;
    expect(spec.apis).toHaveLength(5);
    for (const api of spec.apis) {
      const { path, text } = exportApi(api, spec, { base: "/" });
      const expected = sharedPath("expected/openapi-v1.19", path.replace("/api", ""));
      expect(pathsIn(text)).toEqual(pathsIn(readFileSync(expected, "utf8")));
    }
  });
});
