import { fromMarkdown } from "mdast-util-from-markdown";
import { visit } from "unist-util-visit";
import { expect, test } from "vitest";
import { runCli } from "../support/cli.js";
import { describeShared, sharedPath } from "../support/shared.js";
import { answers, api, object, page, specFolder, string } from "./support.js";

const withFields = (...names) => {
  const schema = object(Object.fromEntries(names.map((name) => [name, string])));
  return specFolder(api({ "/a": { get: { operationId: "a", responses: answers(schema) } } }));
};
const [small, large] = [withFields("id"), withFields("id", "name")];

test("equal trees give an empty report", () => {
  for (const format of ["text", "markdown"]) {
    const run = runCli(["diff", small, withFields("id"), "--format", format, "--fail-on", "any"]);
    expect(run).toMatchObject({ status: 0, stdout: "", stderr: "No changes.\n" });
  }
  expect(JSON.parse(runCli(["diff", small, small, "--format", "json"]).stdout)).toEqual({
    formatVersion: 1,
    summary: { breaking: 0, notable: 0, compatible: 0 },
    changes: [],
  });
});

test("the text report puts breaking changes first, and exits 0", () => {
  const { status, stdout } = runCli(["diff", large, withFields("id", "title")]);
  expect(status).toBe(0);
  expect(stdout).toMatchInlineSnapshot(`
    "Breaking changes (1)
      - GET /a 200 response name was removed
        | was at api/test/main.yaml:19

    New fields (1)
      - GET /a 200 response title was added

    1 breaking, 0 to review, 1 compatible
    "
  `);
});

const brokenLink = specFolder({ "content/_index.md": page("[Nowhere](/nowhere/)") });
const withHeading = specFolder({ "content/_index.md": page("## Old") });

test.each([
  ["breaking", 1, large, small],
  ["breaking", 0, small, large],
  ["any", 1, small, large],
  ["push,errors", 1, withHeading, brokenLink],
  ["errors", 0, brokenLink, withHeading],
  ["anchors", 1, withHeading, brokenLink],
  ["breaking", 0, withHeading, brokenLink],
])("--fail-on %s exits %i", (kinds, status, before, after) => {
  expect(runCli(["diff", before, after, "--fail-on", kinds]).status).toBe(status);
});

test.each([
  [[small], "Name two folders or git revisions"],
  [[small, large, "--fail-on", "braking"], 'Did you mean "breaking"?'],
  [[small, large, "--root", "missing"], "it does not exist"],
])("wrong call %# exits 2", (args, message) => {
  expect(runCli(["diff", ...args])).toMatchObject({
    status: 2,
    stderr: expect.stringContaining(message),
  });
});

const ODD_NAMES = [
  "<b>x</b>",
  "@someone",
  "a`b``c",
  "`",
  "a | b",
  "a\n```\n# b",
  "</details>",
  "[a](b)",
  "\n::error::x",
];

test("authors' text is only ever code in Markdown", () => {
  const { stdout } = runCli([
    "diff",
    withFields("id", ...ODD_NAMES),
    small,
    "--format",
    "markdown",
  ]);
  const found = { text: [], inlineCode: [], html: [], code: [] };
  visit(fromMarkdown(stdout), (node) => void found[node.type]?.push(node.value));
  for (const name of ODD_NAMES) expect(found.inlineCode).toContain(name.replaceAll("\n", " "));
  expect(found.text.join("")).not.toMatch(/[<>@`|[#]/);
  expect([...found.html, ...found.code]).toEqual([]);
});

test("authors' text never starts a line of the text report", () => {
  expect(runCli(["diff", withFields(...ODD_NAMES), small]).stdout).not.toMatch(/^\s*(::|#|```)/m);
});

test("Markdown fits a comment and says what it left out, while JSON is complete", () => {
  const names = Array.from(
    { length: 1500 },
    (_, index) => `/ünïcödé/${"long".repeat(10)}/${index}`,
  );
  const many = specFolder(
    api(
      Object.fromEntries(
        names.map((name) => [name, { get: { operationId: name, responses: answers({}) } }]),
      ),
    ),
  );
  const report = (format) => runCli(["diff", many, small, "--format", format]).stdout;
  const markdown = report("markdown");
  expect(Buffer.byteLength(markdown)).toBeLessThan(65_536);
  const cut = Number(/and (\d+) more, which/.exec(markdown)[1]);
  expect(markdown.match(/was removed/g)).toHaveLength(1500 - cut);
  expect(markdown).toContain("`GET /a`");
  expect(JSON.parse(report("json")).summary.breaking).toBe(1500);
});

describeShared("the Matrix specification", () => {
  const [old, current] = ["v1.8", "v1.19"].map((name) => sharedPath(`corpus/matrix-spec-${name}`));
  const report = (...args) => runCli(["diff", ...args]).stdout;

  test("equals itself", () => {
    expect(report(current, current)).toBe("");
  });

  test("from v1.8 to v1.19 shows the known changes, and few are breaking", () => {
    const { changes, summary } = JSON.parse(report(old, current, "--format", "json"));
    const known = [
      {
        code: "endpoint-removed",
        subject: "PUT /_matrix/federation/v1/send_join/{roomId}/{eventId}",
      },
      { code: "now-required", subject: "m.space.child", field: "content.via", impact: "breaking" },
      { code: "endpoint-added", subject: "GET /_matrix/client/v1/media/config" },
      { code: "rule-removed", subject: ".m.rule.roomnotif" },
      { code: "outcome-changed", subject: ".m.rule.message → .m.rule.suppress_edits" },
      { code: "outcome-changed", subject: ".m.rule.contains_user_name → .m.rule.message" },
      { code: "anchor-repointed", subject: "/client-server-api/#client-behaviour-7" },
    ];
    for (const change of known) expect(changes).toContainEqual(expect.objectContaining(change));
    expect(summary.breaking).toBeLessThan(40);
  });
});
