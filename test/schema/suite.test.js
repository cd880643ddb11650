import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { checkFiles } from "../support/checking.js";
import { describeShared, sharedPath } from "../support/shared.js";

const DRAFTS = [
  ["draft4", "http://json-schema.org/draft-04/schema#", 561],
  ["draft7", "http://json-schema.org/draft-07/schema#", 798],
  ["draft2020-12", "https://json-schema.org/draft/2020-12/schema", 1113],
];

/** specproof asserts formats, and never fetches the documents that the suite serves on localhost. */
function groupsOf(folder) {
  const names = readdirSync(folder).filter((name) => name !== "format.json");
  return names.flatMap((name) => JSON.parse(readFileSync(join(folder, name), "utf8")));
}

describeShared("the JSON Schema Test Suite", () => {
  test.each(DRAFTS)("%s passes, as schema files and fences", async (draft, $schema, atLeast) => {
    const groups = groupsOf(sharedPath(`suites/json-schema/${draft}`));
    const files = {};
    groups.forEach(({ schema, tests }, number) => {
      const labelled = typeof schema === "object" ? { $schema, ...schema } : schema;
      files[`api/${number}.json`] = JSON.stringify(labelled);
      files[`content/${number}.md`] = tests
        .map(({ data }) => `\`\`\`json {schema="api/${number}"}\n${JSON.stringify(data)}\n\`\`\`\n`)
        .join("");
    });
    const { diagnostics, examples } = await checkFiles(files);
    const isRemote = (number) =>
      /localhost:1234/.test(files[`api/${number}.json`]) &&
      (diagnostics.some(
        ({ file, code }) =>
          file === `api/${number}.json` && /outside-root|unresolved-ref|unknown-dialect/.test(code),
      ) ||
        groups[number].description.includes("remote"));
    const results = Map.groupBy(examples.values(), ({ example }) => example.span.file.path);
    const outcomes = groups.flatMap(({ description, tests }, number) =>
      (isRemote(number) ? [] : tests).map((each, index) => {
        const { status } = results.get(`content/${number}.md`)[index];
        const isRight = status === (each.valid ? "validated" : "failed");
        return { isRight, name: `${description}: ${each.description}: ${status}` };
      }),
    );
    expect(outcomes.filter(({ isRight }) => !isRight).map(({ name }) => name)).toEqual([]);
    expect(outcomes.length).toBeGreaterThanOrEqual(atLeast);
  });
});
