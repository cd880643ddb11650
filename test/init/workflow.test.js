import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { makeFolder, repository, runCli } from "../support/cli.js";
import { readWorkflow, runWorkflow, WORKFLOW } from "./workflow.js";

const folder = makeFolder();
runCli(["init", folder]);

test("this repository has the workflow that init writes", () => {
  const [ours, theirs] = [repository, folder].map((root) =>
    readFileSync(join(root, WORKFLOW), "utf8"),
  );
  expect(ours).toBe(theirs);
});

test("it can only read, and puts no expression into a script", () => {
  const { on, permissions, jobs } = readWorkflow(folder);
  expect(Object.keys(on)).toEqual(["pull_request", "push"]);
  expect(permissions).toEqual({ contents: "read" });
  const scripts = jobs.specification.steps.flatMap(({ run }) => run ?? []);
  expect(scripts.join("\n")).not.toMatch(/\$\{\{|npx/);
});

test("with no source for specproof, it stops and says what to do", () => {
  const { status, output } = runWorkflow(folder, { NODE_PATH: "" });
  expect(status).toBe(1);
  expect(output).toMatch(/^::error::specproof is not installed\. Set SPECPROOF_SOURCE/);
});
