import { globSync, readFileSync } from "node:fs";
import { join } from "node:path";
import fc from "fast-check";
import yaml from "js-yaml";
import { expect, test } from "vitest";
import { generatedFiles } from "../../src/check/generated-files.ts";
import { Checker } from "../../src/project.ts";
import { Site } from "../../src/site/site.ts";
import { makeFolder, repository, writeFiles } from "../support/cli.js";

const JUNK = [
  null,
  1,
  -1.5,
  "",
  "\ud800",
  true,
  [],
  [null],
  [[1]],
  {},
  { $ref: "#" },
  { allOf: [1] },
  { toString: 1 },
  { "\ud800": 1 },
];

const paths = globSync("{api,content}/**/*.{yaml,md}", { cwd: repository }).sort();
const originals = paths.map((path) => [path, readFileSync(join(repository, path), "utf8")]);

/** Replaces about one value in thirty with something of the wrong shape. */
function damage(value, rolls) {
  if (typeof value !== "object" || value === null) return value;
  for (const key of Object.keys(value)) {
    const roll = rolls.next().value % (JUNK.length * 30);
    value[key] = roll < JUNK.length ? structuredClone(JUNK[roll]) : damage(value[key], rolls);
  }
  return value;
}

function damageFile(path, text, rolls) {
  if (path.endsWith(".yaml")) return yaml.dump(damage(yaml.load(text), rolls));
  const damageFence = (_, opening, body) =>
    `${opening}${JSON.stringify(damage(JSON.parse(body), rolls), null, 1)}\n`;
  return text.replace(/^(```json.*\n)(\{\n[^/<]*?\n\}\n)(?=```)/gm, (...match) =>
    /\.\.\.|```/.test(match[2]) ? match[0] : damageFence(...match),
  );
}

test("values of the wrong shape, anywhere in our own specification, give diagnostics and a site", async () => {
  const root = makeFolder();
  const checker = new Checker(root, { cache: false });
  const survives = async (stream) => {
    const rolls = stream[Symbol.iterator]();
    writeFiles(
      root,
      Object.fromEntries(originals.map(([path, text]) => [path, damageFile(path, text, rolls)])),
    );
    const result = await checker.check();
    expect(result.diagnostics.length).toBeGreaterThan(0);
    expect(generatedFiles(result, { base: "/" }).length).toBeGreaterThan(0);
    const site = await Site.open(result, { base: "/" });
    for (const page of site.pages) expect(site.render(page)).toBeDefined();
  };
  await fc.assert(fc.asyncProperty(fc.noBias(fc.infiniteStream(fc.nat())), survives), {
    seed: 3,
    numRuns: 10,
    endOnFailure: true,
  });
});
