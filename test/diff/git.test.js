import { execFileSync } from "node:child_process";
import {
  existsSync,
  readdirSync,
  readFileSync,
  statSync,
  symlinkSync,
  writeFileSync,
} from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { writeTree } from "../../src/diff/write-tree.ts";
import { makeFolder, runCli, writeFiles } from "../support/cli.js";
import { page } from "./support.js";

const repository = makeFolder({ "README.md": "Before there was a specification.\n" });
const git = (...args) => execFileSync("git", args, { cwd: repository, stdio: "pipe" });

function commit(tag, files) {
  writeFiles(repository, files);
  git("add", ".");
  git("-c", "user.name=Test", "-c", "user.email=test@example.org", "commit", "-m", tag);
  git("tag", tag);
}

const withHeading = (title) => ({ "spec/content/é f.md": page(`## ${title}`) });
git("init");
commit("empty", {});
commit("one", { ...withHeading("One"), ".gitattributes": "*.md filter=mark export-ignore\n" });
commit("two", withHeading("Two"));
symlinkSync(
  join(makeFolder({ "other.md": page("") }), "other.md"),
  join(repository, "spec/content/link.md"),
);
commit("linked", {});
writeFiles(repository, withHeading("Uncommitted"));

// From here on, anything that git runs from this repository leaves a mark.
const mark = join(makeFolder(), "mark");
const marker = `touch "${mark}"; cat`;
for (const key of ["filter.mark.smudge", "filter.mark.clean", "core.fsmonitor"]) {
  git("config", key, marker);
}
for (const hook of ["post-checkout", "post-index-change", "reference-transaction"]) {
  writeFileSync(join(repository, ".git/hooks", hook), `#!/bin/sh\n${marker}\n`, { mode: 0o755 });
}

const diff = (args, folder = ".", env = {}) =>
  runCli(["diff", ...args], { cwd: join(repository, folder), env });

function snapshot() {
  const paths = readdirSync(repository, { recursive: true }).map((path) => join(repository, path));
  return paths.map((path) => [
    path,
    statSync(path).mtimeMs,
    statSync(path).isFile() && readFileSync(path, "hex"),
  ]);
}

test.each([
  ["two revisions", ["one", "two", "--root", "spec"], ".", "#one is gone"],
  ["revisions from a subfolder", ["HEAD~2", "HEAD^"], "spec", "#one is gone"],
  [
    "a root above the current folder",
    ["one", "two", "--root", ".."],
    "spec/content",
    "#one is gone",
  ],
  ["a revision and the work tree", ["two", ".", "--root", "spec"], ".", "#two is gone"],
  ["the work tree and a revision", [".", "two"], "spec", "#uncommitted is gone"],
  ["a link that leaves the root", ["two", "linked"], "spec", "error outside-root"],
])("reads %s, and changes, runs and leaves nothing", (_, args, folder, expected) => {
  const [before, TMPDIR] = [snapshot(), makeFolder()];
  expect(diff(args, folder, { TMPDIR })).toMatchObject({
    status: 0,
    stdout: expect.stringContaining(expected),
  });
  expect(snapshot()).toEqual(before);
  expect(existsSync(mark)).toBe(false);
  expect(readdirSync(TMPDIR).filter((name) => name.startsWith("specproof"))).toEqual([]);
});

test("a revision from before the specification counts as empty", () => {
  expect(diff(["empty", "one"], "spec")).toMatchObject({
    status: 0,
    stderr: expect.stringContaining("everything is new"),
  });
});

test.each([
  [["nowhere", "two"], '"nowhere" is neither a folder nor a git revision.'],
  [["one..two", "two"], '"one..two" is neither a folder nor a git revision.'],
  [["--", "--all", "two"], 'it starts with "-"'],
  [
    ["one", "two", "--root", "other"],
    'two has no specification in "other". --root names its folder.',
  ],
  [["one", "two", "--root", ".."], "is outside the repository"],
])("%j is a clear error", (args, message) => {
  expect(diff(args)).toMatchObject({
    status: 2,
    stdout: "",
    stderr: expect.stringContaining(message),
  });
});

test("outside a repository, a name that is no folder is a clear error", () => {
  const { status, stderr } = runCli(["diff", "one", "two"], { cwd: makeFolder() });
  expect(status).toBe(2);
  expect(stderr).toMatch(/neither a folder nor a git revision.*not a git repository/);
});

test("a submodule is said to be skipped, and is a change if it has moved", () => {
  const cwd = makeFolder({ "content/_index.md": page("") });
  const run = (...args) => execFileSync("git", args, { cwd, stdio: "pipe" });
  run("init");
  run("add", ".");
  for (const digit of ["1", "2"]) {
    run("update-index", "--add", "--cacheinfo", `160000,${digit.repeat(40)},api/shared`);
    run("-c", "user.name=Test", "-c", "user.email=test@example.org", "commit", "-m", digit);
  }
  expect(runCli(["diff", "HEAD^", "HEAD", "--fail-on", "notable"], { cwd })).toMatchObject({
    status: 1,
    stdout: expect.stringContaining("api/shared is a submodule that went from 1111111 to 2222222"),
  });
  expect(runCli(["diff", "HEAD", "."], { cwd })).toMatchObject({
    stdout: "",
    stderr:
      'Skipped the submodule api/shared in "HEAD" and ".".\nNothing differs in what was read.\n',
  });
  expect(runCli(["diff", "HEAD^", "HEAD", "--root", "api/shared"], { cwd }).stderr).toContain(
    "api/shared is a submodule",
  );
});

test("where links cannot be made, copies stand in for those that stay inside the revision", () => {
  const stored = (isLink) => (path, text) => ({
    path,
    isLink,
    size: 1,
    content: Buffer.from(text),
  });
  const [file, link] = [stored(false), stored(true)];
  const files = [
    file("docs/a.md", "A"),
    link("README.md", "docs/a.md"),
    link("again.md", "README.md"),
    link("site/pages", "../docs"),
    link("docs/loop", "."),
    link("outside", "../secret"),
  ];
  const folder = makeFolder();
  const leftOut = writeTree(files, folder, () => {
    throw new Error("EPERM");
  });
  expect(leftOut).toEqual(["docs/loop", "outside"]);
  for (const path of ["README.md", "again.md", "site/pages/a.md"]) {
    expect(readFileSync(join(folder, path), "utf8")).toBe("A");
  }
});
