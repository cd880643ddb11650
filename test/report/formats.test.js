import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { readCodeDocs } from "../../src/report/code-docs.ts";
import { formatSarif } from "../../src/report/sarif.ts";
import { formatText } from "../../src/report/text.ts";
import { checkFiles, fence, USER_SCHEMA } from "../support/checking.js";
import { makeFolder, runCli } from "../support/cli.js";

const FILES = {
  "api/user.yaml": USER_SCHEMA,
  "content/page.md":
    fence('json {schema="api/user"}', { name: 7, rolle: "admin" }) + fence("json", "[]"),
};

test("the text report has a frame, the schema and a hint, and no colour in a pipe", () => {
  const { status, stdout } = runCli(["check", makeFolder(FILES), "--list-weak"]);
  expect(status).toBe(1);
  expect(stdout).toBe(`content/page.md:3:11  error  wrong-type
  "name" is an integer (7), but must be a string.
  3 |   "name": 7,
    |           ^
  schema: api/user.yaml:4
  hint: Correct the example, or the schema if the example is right.

content/page.md:4:3  warning  unknown-key
  "rolle" is not a property of User. Did you mean "role"?
  4 |   "rolle": "admin"
    |   ^^^^^^^
  schema: api/user.yaml:1
  hint: Correct the key, or declare it in the schema.

Examples that were neither validated nor executed:
  content/page.md:8  parsed

Read 1 Markdown file and 1 schema file
2 examples: 0 executed, 0 validated, 1 only parsed, 0 skipped, 1 failed
1 error, 1 warning
`);
});

test("colour is there when it is asked for", async () => {
  expect(formatText(await checkFiles(FILES), { colour: true })).toContain("\u001b[1;31merror");
});

test("the JSON report has the promised keys", () => {
  expect(JSON.parse(runCli(["check", makeFolder(FILES), "--format", "json"]).stdout)).toMatchObject(
    {
      diagnostics: [
        { file: "content/page.md", line: 3, column: 11, severity: "error", code: "wrong-type" },
        { severity: "warning" },
      ],
      examples: [
        { file: "content/page.md", line: 1, status: "failed", schema: "api/user" },
        { line: 8, status: "parsed" },
      ],
    },
  );
});

test("GitHub and SARIF paths are those of the repository", () => {
  const inFolder = Object.entries(FILES).map(([path, text]) => [`my spec/${path}`, text]);
  const root = join(makeFolder({ ".git/HEAD": "", ...Object.fromEntries(inFolder) }), "my spec");
  expect(runCli(["check", root, "--format", "github"]).stdout).toMatch(
    /^::error file=my spec\/content\/page.md,line=3,col=11,endColumn=12,title=wrong-type::"name" is/,
  );
  const { version, runs } = JSON.parse(runCli(["check", root, "--format", "sarif"]).stdout);
  expect(version).toBe("2.1.0");
  expect(runs[0].tool.driver.rules[runs[0].results[0].ruleIndex].id).toBe("wrong-type");
  expect(runs[0].results[0].locations[0].physicalLocation).toMatchObject({
    artifactLocation: { uri: "my%20spec/content/page.md" },
    region: { startLine: 3, startColumn: 11 },
  });
});

test.each(["text", "github"])("authors' text stays text in the %s report", (format) => {
  const page = fence('json {schema="api/user"}', {
    name: "A",
    "x\n::error::forged\u001b[2J%0A##[error]": 1,
  });
  const { stdout } = runCli([
    "check",
    makeFolder({ ...FILES, "content/page.md": page }),
    "--format",
    format,
  ]);
  expect(stdout).toContain("forged");
  expect(stdout).not.toMatch(/^\s*::error::|##\[/m);
  expect(stdout).not.toContain("\u001b");
});

test.each([
  [["chek"], /Did you mean "check"/],
  [["check", "--fromat", "json"], /Did you mean "--format"/],
  [["check", "--format", "xml"], /takes one of text, json/],
  [["check", "no-such-folder"], /Cannot read the folder no-such-folder: it does not exist/],
  [["check", "no-such-file.md"], /Cannot read no-such-file.md: it does not exist/],
  [["check"], /Found nothing to check/],
])("%j is a wrong call", (args, message) => {
  const { status, stderr } = runCli(args, { cwd: makeFolder() });
  expect(status).toBe(2);
  expect(stderr).toMatch(message);
  expect(stderr).not.toMatch(/^\s+at /m);
});

test("a proposal may add keys and values, but not break what exists", () => {
  const proposal = fence('json {schema="api/user"}', {
    name: "A",
    mood: "new",
    role: "owner",
    age: "1",
  });
  const file = join(
    makeFolder({ "proposal.md": `${proposal}[Elsewhere](../other.md)` }),
    "proposal.md",
  );
  const { status, stdout } = runCli([
    "check",
    file,
    "--spec",
    makeFolder(FILES),
    "--format",
    "json",
  ]);
  expect(JSON.parse(stdout)).toMatchObject({
    diagnostics: [{ line: 6, code: "wrong-type" }],
    examples: [{ line: 1 }],
  });
  expect(status).toBe(1);
});

test("GitHub is told what it hides, and the job summary has everything as text", () => {
  const page = fence("json", '["<img src=x> ``` [a](b)",]').repeat(13);
  const summary = join(makeFolder({ "summary.md": "Earlier.\n" }), "summary.md");
  const { stdout } = runCli(
    ["check", makeFolder({ "content/_index.md": page }), "--format", "github"],
    {
      env: { GITHUB_STEP_SUMMARY: summary },
    },
  );
  expect(stdout).toMatch(/^::notice .*hides 3 more errors\./m);
  const text = readFileSync(summary, "utf8");
  expect(text).toMatch(/^Earlier\.\n## specproof/);
  expect(text.match(/trailing-comma/g)).toHaveLength(13);
  expect(
    text.split("\n").filter((line) => line.includes("<img") && !line.startsWith("    ")),
  ).toEqual([]);
});

test("each SARIF rule has a description and help", async () => {
  const [{ tool }] = JSON.parse(formatSarif(await checkFiles(FILES))).runs;
  expect(tool.driver.rules).toHaveLength(2);
  for (const { fullDescription, help } of tool.driver.rules) {
    expect(fullDescription.text).toMatch(/^[A-Z].*\.$/);
    expect(help.markdown).toContain("```");
    expect(help.text).toContain(fullDescription.text);
  }
});

test("every built-in code is described in a sentence", () => {
  const undescribed = [...readCodeDocs()].filter(
    ([, { summary }]) => !/^(?!```).+[.:)]$/.test(summary),
  );
  expect(undescribed.map(([code]) => code)).toEqual([]);
});
