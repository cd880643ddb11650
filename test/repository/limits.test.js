import { readFileSync, truncateSync } from "node:fs";
import { join } from "node:path";
import { afterEach, expect, test } from "vitest";
import { check } from "../../src/project.ts";
import { limits } from "../../src/source/limits.ts";
import { checkFiles, fence } from "../support/checking.js";
import { makeFolder, repository } from "../support/cli.js";
import { checkTree, siteOf } from "./support.js";

const real = { ...limits };
afterEach(() => Object.assign(limits, real));

const numbered = (count, entryOf) =>
  Object.fromEntries(Array.from({ length: count }, (_, index) => entryOf(index)));
const codesOf = ({ diagnostics }) => [...new Set(diagnostics.map(({ code }) => code))];
const include = (name) => `{{% include path="parts/${name}" %}}\n`;
const HEADLESS = { "content/parts/index.md": "---\nheadless: true\n---\n" };
const lists = (depth) => "[".repeat(depth) + "]".repeat(depth);

/** Each row: a limit, a smaller value for it where the real one is costly, and files of size `n`. */
test.each([
  ["textFileBytes", 100, (n) => ({ "content/a.md": "a".repeat(n) })],
  ["dataFileBytes", 100, (n) => ({ "api/a.yaml": "#".repeat(n) })],
  ["depth", undefined, (n) => ({ "content/a.md": fence("json", lists(n)) })],
  ["depth", undefined, (n) => ({ "api/a.json": lists(n) })],
  ["depth", undefined, (n) => ({ "api/a.yaml": lists(n) })],
  ["depth", undefined, (n) => ({ "content/a.md": `${">".repeat(n)} a` })],
  ["depth", undefined, (n) => ({ "content/a.md": `${"- ".repeat(n)}a` })],
  [
    "resolvedDepth",
    undefined,
    (n) => ({
      ...numbered(n, (index) => [`api/s${index}.yaml`, `$ref: s${index + 1}.yaml`]),
      [`api/s${n}.yaml`]: "type: string",
    }),
  ],
  ["expandedValues", 100, (n) => ({ "api/a.yaml": `[&a [1], *a${", 1".repeat(n - 5)}]` })],
  [
    "includeDepth",
    undefined,
    (n) => ({
      ...HEADLESS,
      "content/a.md": include("p1"),
      ...numbered(n, (at) => [
        `content/parts/p${at + 1}.md`,
        at + 1 < n ? include(`p${at + 2}`) : "",
      ]),
    }),
  ],
  [
    "includeDepth",
    undefined,
    (n) => ({
      "content/a.md": `${"{{% boxes/note %}}\n".repeat(n)}a\n${"{{% /boxes/note %}}\n".repeat(n)}`,
    }),
  ],
  [
    "includesPerPage",
    50,
    (n) => ({ ...HEADLESS, "content/a.md": include("a").repeat(n), "content/parts/a.md": "" }),
  ],
  [
    "pageBytes",
    1000,
    (n) => ({
      ...HEADLESS,
      "content/a.md": include("a") + include("b"),
      "content/parts/a.md": "é".repeat(200),
      "content/parts/b.md": "b".repeat(n - 400 - 2 * include("a").length),
    }),
  ],
])("%s allows just that much (row %#)", async (name, smaller, filesOf) => {
  limits[name] = smaller ?? limits[name];
  expect(codesOf(await checkFiles(filesOf(limits[name])))).toEqual([]);
  expect(codesOf(await checkFiles(filesOf(limits[name] + 1)))).toEqual(["limit-exceeded"]);
});

test.each([
  ["static/big.bin", { "content/_index.md": "" }],
  ["big.bin", { "README.md": "[Big](big.bin)" }],
])("%s is published up to the limit, and is an error beyond", async (path, files) => {
  const root = makeFolder({ ...files, [path]: "" });
  const outcomeAt = async (size) => {
    truncateSync(join(root, path), size);
    const result = await check(root, { cache: false });
    return [...codesOf(result), ...result.spec.assets.keys()];
  };
  expect(await outcomeAt(limits.assetBytes)).toEqual(["big.bin"]);
  expect(await outcomeAt(limits.assetBytes + 1)).toEqual(["limit-exceeded"]);
});

test.each([
  [
    "content/",
    (n) => ({ "content/_index.md": "", ...numbered(n - 1, (at) => [`static/${at}/a`, ""]) }),
  ],
  ["a repository", (n) => numbered(n * 2, (at) => [`${at}/a.${at % 2 ? "md" : "go"}`, ""])],
])("the files of %s are counted, and not its folders", async (_, filesOf) => {
  limits.files = 10;
  expect(codesOf(await checkTree(filesOf(10)))).toEqual([]);
  await expect(checkTree(filesOf(11))).rejects.toThrow("past 10 files");
});

test("Markdown is refused when its time is up", async () => {
  const files = { "content/a.md": "[a](b *c ".repeat(300) };
  expect(codesOf(await checkFiles(files))).toEqual([]);
  Object.assign(limits, { markdownMilliseconds: 1, markdownMillisecondsPerByte: 0 });
  const slow = { "content/a.md": "[a](b *c ".repeat(20_000) };
  expect(codesOf(await checkFiles(slow))).toEqual(["limit-exceeded"]);
});

test("validation stops after so many examples have run out of time", async () => {
  limits.validationMilliseconds = 300;
  const stopsAfter = async (count) => {
    const examples = Array.from({ length: count }, (_, at) => `${"a".repeat(60 + at)}b`);
    const schema = `type: string\npattern: "^(a+)+$"\nexamples: [${examples}]`;
    const { diagnostics } = await checkFiles({ "api/a.yaml": schema });
    return diagnostics.map(({ message }) => message.includes("No further example"));
  };
  expect(await stopsAfter(limits.validationTimeouts - 1)).toEqual([false, false]);
  expect(await stopsAfter(limits.validationTimeouts + 1)).toEqual([false, false, true]);
});

test("a diagram whose time is up is shown as its source", async () => {
  limits.diagramMilliseconds = 1;
  const edges = Array.from({ length: 200 }, (_, at) => `N${at} --> N${(at * 7) % 200}`);
  const site = await siteOf({ "README.md": fence("mermaid", `graph TD\n${edges.join("\n")}`) });
  expect(site.html("/")).toContain("could not be drawn");
});

test("the manual gives each limit's value", () => {
  const manual = readFileSync(join(repository, "docs/limits.md"), "utf8");
  const { markdownMillisecondsPerByte, validationTimeouts, ...stated } = limits;
  for (const [name, value] of Object.entries(stated)) {
    const size = name.endsWith("Bytes") ? `${value / 1024 / 1024} MB` : value.toLocaleString("en");
    expect(manual).toContain(name.endsWith("Milliseconds") ? `| ${value / 1000} s` : ` ${size}`);
  }
});
