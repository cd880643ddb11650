import { cpSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { check } from "../../src/project.ts";
import { makeFolder, writeFiles } from "../support/cli.js";
import { checkCorpus } from "../support/corpus.js";
import { describeShared, sharedPath } from "../support/shared.js";

const corpus = sharedPath("corpus/matrix-spec-v1.19");
const APPENDICES = "content/appendices.md";
const CLIENT_API = "content/client-server-api/_index.md";
const moduleFile = (name) => `content/client-server-api/modules/${name}.md`;

const PUBLISHED_MISTAKES = [
  `${APPENDICES}:910`,
  `${APPENDICES}:918`,
  `${CLIENT_API}:1910`,
  `${moduleFile("end_to_end_encryption")}:1301`,
  `${moduleFile("event_replacements")}:164`,
  `${moduleFile("push")}:906`,
];

/** One slip in each kind of claim. None changes the number of lines. */
const SLIPS = [
  [APPENDICES, '"Zm9vYmE"', '"Zm9vYmF"'],
  [APPENDICES, "`1.2.3.4:1234`", "`1.2.3.4:123456`"],
  [APPENDICES, "`=23`", "`=24`"],
  [APPENDICES, "matrix:r/somewhere", "matrix:u/somewhere"],
  [APPENDICES, "#/%40alice", "#/%40alicia"],
  [APPENDICES, "content.m\\.relates_to", "content.m.relates_to"],
  [APPENDICES, "`strauss@", "`straus@"],
  [CLIENT_API, "72xySjpng", "72xySjpnh"],
  ["content/identity-service-api.md", "LJwSazmv", "LJwSazmw"],
  ["content/rooms/fragments/v1-floaty-power-levels.md", ": 50.57", ": 51.57"],
  ["content/rooms/fragments/v1-stringy-power-levels.md", '"000100"', '"0x0100"'],
  [moduleFile("end_to_end_encryption"), "ICEiIyQlJic", "ICEiIyQlJid"],
  [
    moduleFile("event_replacements"),
    '\n        "com.example.extension_property": "chocolate"',
    '\n        "com.example.extension_property": "vanilla"',
  ],
  [moduleFile("push"), '"is": "<=10"}', '"is": "<10"}'],
  [moduleFile("spaces"), '"order": " "', '"order": "z"'],
];

function disproved({ diagnostics }) {
  const claims = diagnostics.filter(({ code }) => /^(output-mismatch|run-rejected)$/.test(code));
  return claims.map(({ file, line }) => `${file}:${line}`).sort();
}

describeShared("the claims of Matrix v1.19", () => {
  test("at least 70 examples are executed, and six claims are wrong as published", async () => {
    const result = await checkCorpus("matrix-spec-v1.19");
    const executed = [...result.examples.values()].filter(({ status }) => status === "executed");
    expect(executed.length).toBeGreaterThanOrEqual(70);
    expect(disproved(result)).toEqual(PUBLISHED_MISTAKES.toSorted());
  });

  test("a changed value fails at its line", async () => {
    const root = makeFolder();
    cpSync(corpus, root, { recursive: true });
    const places = SLIPS.map(([file, right, wrong]) => {
      const text = readFileSync(join(root, file), "utf8");
      writeFiles(root, { [file]: text.replace(right, () => wrong) });
      return `${file}:${text.slice(0, text.indexOf(right) + right.length).split("\n").length}`;
    });
    const result = await check(root, { cache: false, reportOnly: true });
    expect(disproved(result)).toEqual([...PUBLISHED_MISTAKES, ...places].sort());
  });
});
