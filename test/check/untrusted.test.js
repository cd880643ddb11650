import { symlinkSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { fence } from "../support/checking.js";
import { makeFolder, runCli } from "../support/cli.js";

/** The caps only stop a runaway. Being killed by either fails the test. */
function cappedCheck(root, expected = 1) {
  const { status, stdout, stderr } = runCli(["check", root, "--format", "json", "--no-cache"], {
    timeout: 90_000,
    env: { NODE_OPTIONS: "--max-old-space-size=512" },
  });
  expect({ status, stderr }).toEqual({ status: expected, stderr: "" });
  return { stdout, codes: [...new Set(JSON.parse(stdout).diagnostics.map(({ code }) => code))] };
}

const numbered = (count, entryOf) =>
  Object.fromEntries(Array.from({ length: count }, (_, index) => entryOf(index)));
const aliasBomb = Array.from(
  { length: 30 },
  (_, n) => `a${n + 1}: &a${n + 1} [${`*a${n}, `.repeat(9)}]`,
).join("\n");
const include = (name) => `{{% include path="parts/${name}" %}}\n\n`;
const HEADLESS = { "content/parts/index.md": "---\nheadless: true\n---\n" };

test.each([
  [
    "schemas that double at each level",
    {
      ...numbered(40, (n) => [
        `api/s${n}.yaml`,
        `properties: {a: {$ref: s${n + 1}.yaml}, b: {$ref: s${n + 1}.yaml}}`,
      ]),
      "api/s40.yaml": "type: string\nexample: x",
      "content/a.md": '{{% definition path="api/s0" %}}',
    },
  ],
  [
    "the links of a long chain of $refs",
    {
      ...numbered(3000, (n) => [`api/s${n}.yaml`, `items: {$ref: s${n + 1}.yaml}`]),
      "api/s3000.yaml": "type: string",
    },
  ],
])("%s are shared, and cost no more than their text", (_, files) => {
  expect(cappedCheck(makeFolder({ "content/_index.md": "", ...files }), 0).codes).toEqual([]);
});

test.each([
  ["an alias blow-up", { "api/a.yaml": `a0: &a0 [x]\n${aliasBomb}` }],
  ["an alias blow-up in front matter", { "content/a.md": `---\na0: &a0 [x]\n${aliasBomb}\n---\n` }],
  [
    "a $ref blow-up in an example",
    {
      ...numbered(40, (n) => [
        `api/examples/e${n}.yaml`,
        `{a: {$ref: e${n + 1}.yaml}, b: {$ref: e${n + 1}.yaml}}`,
      ]),
      "api/examples/e40.yaml": "x",
    },
  ],
  [
    "a long chain of allOf",
    {
      ...numbered(3000, (n) => [`api/s${n}.yaml`, `allOf: [{$ref: s${n + 1}.yaml}]`]),
      "api/s3000.yaml": "type: string",
    },
  ],
  [
    "an include blow-up",
    {
      ...HEADLESS,
      ...numbered(15, (n) => [
        `content/parts/p${n}.md`,
        `## A\n\n${include(`p${n + 1}`).repeat(9)}`,
      ]),
      "content/parts/p15.md": "End",
      "content/a.md": include("p0"),
    },
  ],
  ["deep YAML", { "api/a.yaml": `a: ${"[".repeat(100_000)}` }],
  ["deep JSON", { "content/a.md": fence("json", '{"a":'.repeat(100_000)) }],
  ["deep quotes", { "content/a.md": `${">".repeat(100_000)} a` }],
  ["deep emphasis", { "content/a.md": `${"*a ".repeat(3000)}${"b* ".repeat(3000)}` }],
  ["a huge file", { "content/a.md": "word ".repeat(2_000_000) }],
  [
    "a runaway pattern",
    {
      "api/a.yaml": `type: string\npattern: "^(a+)+$"\nexamples: [${`${"a".repeat(60)}b, `.repeat(50)}]`,
    },
  ],
  [
    "a runaway key pattern",
    { "api/a.yaml": `patternProperties: {"^(a+)+$": {}}\nexample: {${"a".repeat(60)}b: 1}` },
  ],
])("%s meets a limit", (_, files) => {
  expect(cappedCheck(makeFolder({ "content/_index.md": "", ...files })).codes).toEqual([
    "limit-exceeded",
  ]);
});

test("nothing outside the root is read", () => {
  const page = [
    '{{% include path="../../secret" %}}',
    '{{% definition path="../secret" %}}',
    '{{% diagram name="../../../secret" %}}',
    fence('json {schema="../secret"}', "{}"),
  ];
  const outer = makeFolder({
    "secret.md": "[LEAKED]()",
    "secret.yaml": "type: LEAKED",
    "spec/.git/config.yaml": "type: LEAKED",
    "spec/content/page.md": page.join("\n\n"),
    "spec/static/.keep": "",
    "spec/api/a.yaml":
      "allOf:\n- $ref: ../../secret.yaml\n- $ref: linked.yaml\n- $ref: ../.git/config.yaml\n- $ref: ..%2F..%2Fsecret.yaml",
  });
  const root = join(outer, "spec");
  symlinkSync(join(outer, "secret.yaml"), join(root, "api/linked.yaml"));
  symlinkSync(join(outer, "secret.md"), join(root, "content/linked.md"));
  symlinkSync(outer, join(root, "static/up"));
  symlinkSync(".", join(root, "content/loop"));
  const { stdout, codes } = cappedCheck(root);
  expect(codes).toEqual(["outside-root"]);
  expect(JSON.parse(stdout).diagnostics).toHaveLength(11);
  expect(stdout).not.toContain("LEAKED");
});

test("keys named after Object's own members are ordinary keys", () => {
  const odd = '{"__proto__": {"type": "string"}, "constructor": {"type": "string"}}';
  const root = makeFolder({
    "api/a.yaml": `properties: ${odd}\nrequired: [constructor]\nexample: {"__proto__": 1}`,
    "content/a.md": `{{% constructor %}}\n\n{{% definition path="api/a" %}}\n\n${fence('json {run="toString"}', "{}")}`,
  });
  expect(cappedCheck(root).codes.sort()).toEqual([
    "missing-key",
    "unknown-runner",
    "unknown-shortcode",
    "wrong-type",
  ]);
});
