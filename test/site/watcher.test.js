import { appendFileSync, renameSync, rmSync } from "node:fs";
import { join, relative } from "node:path";
import { expect, onTestFinished, test, vi } from "vitest";
import { DevSession } from "../../src/site/dev/session.ts";
import { SourceWatcher } from "../../src/site/dev/watcher.ts";
import { makeFolder, writeFiles } from "../support/cli.js";

const eventually = (read) => expect.poll(read, { timeout: 30_000 });

/** Gives the root, and the paths whose change has led to a check so far. */
async function watch(files, options = {}) {
  const root = makeFolder(files);
  const reports = vi.spyOn(console, "log").mockImplementation(() => {});
  onTestFinished(() => reports.mockRestore());
  const session = await DevSession.start({ root, cache: false, ...options }, { base: "/" });
  const changes = [];
  const watcher = new SourceWatcher(session.dependencies, async (path) => {
    await session.recheck(path);
    changes.push(relative(session.root, path));
    return session.dependencies;
  });
  onTestFinished(() => watcher.close());
  const errors = async () => (await session.snapshot()).views.frame().problems.diagnostics.length;
  return { root, changes, errors };
}

const example = '```json {schema="models/deep/user.yaml"}\n{ "age": 1 }\n```\n';
const user = (type) => `properties:\n  age: {type: ${type}}\n`;

test("a schema outside the usual folders is watched, even before it exists", async () => {
  const { root, errors } = await watch({ "content/_index.md": example });
  expect(await errors()).toBe(1);
  for (const _ of [1, 2]) {
    writeFiles(root, { "models/deep/user.yaml": user("integer") });
    await eventually(errors).toBe(0);
    rmSync(join(root, "models"), { recursive: true });
    await eventually(errors).toBe(1);
  }
});

test("a config outside the root is watched, however it is saved", async () => {
  const elsewhere = makeFolder({ "config.yaml": "title: A\n" });
  const config = join(elsewhere, "config.yaml");
  const { errors } = await watch({ "content/_index.md": "" }, { config });
  writeFiles(elsewhere, { next: "titel: B\n" });
  renameSync(join(elsewhere, "next"), config);
  await eventually(errors).toBe(1);
  writeFiles(elsewhere, { "config.yaml": "title: C\n" });
  await eventually(errors).toBe(0);
});

test("the file that the reference's command names is watched, and run anew", async () => {
  const program = (answer) => `
    for await (const _ of (await import("node:readline")).createInterface(process.stdin)) {
      console.log(JSON.stringify({ output: { n: ${answer} } }));
    }`;
  const tools = makeFolder({ "program.mjs": program(1) });
  const files = {
    "specproof.yaml": "runners:\n  one: {inputs: {v: json}, mainInput: v, outputs: [n]}\n",
    "content/_index.md": '```json {run="one"}\n{}\n```\n\n```json {output=true}\n{"n": 1}\n```\n',
  };
  const reference = `"${process.execPath}" "${join(tools, "program.mjs")}"`;
  const { errors } = await watch(files, { reference });
  expect(await errors()).toBe(0);
  writeFiles(tools, { "program.mjs": program(2) });
  await eventually(errors).toBe(1);
});

test("a file that no check reads may change unnoticed", async () => {
  const { root, changes } = await watch({ "README.md": "# A", log: "", "node_modules/a/b.md": "" });
  appendFileSync(join(root, "README.md"), "B");
  appendFileSync(join(root, "log"), "line");
  writeFiles(root, { "node_modules/a/b.md": "changed", ".README.md.swp": "" });
  await eventually(() => changes).toEqual(["README.md"]);
});
