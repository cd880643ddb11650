import { readFileSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { makeFolder, repository, runCli, writeFiles } from "../support/cli.js";
import { PAGES_WORKFLOW, readWorkflow, runWorkflow, WORKFLOW } from "./workflow.js";

const folder = makeFolder();
runCli(["init", folder, "--pages"]);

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

test.each([WORKFLOW, PAGES_WORKFLOW])("the artefact of %s keeps .well-known/", (path) => {
  const { steps } = readWorkflow(folder, path).jobs.specification;
  const upload = steps.find(({ uses }) => uses?.includes("upload-"));
  expect(upload.with["include-hidden-files"]).toBe(true);
});

test("the Pages workflow installs as the other does, in a job that cannot publish", () => {
  const [checking, publishing] = [WORKFLOW, PAGES_WORKFLOW].map((path) =>
    readWorkflow(folder, path),
  );
  const install = ({ jobs }) => jobs.specification.steps.find(({ id }) => id === "install");
  expect(install(publishing)).toEqual(install(checking));
  expect(publishing.env).toEqual(checking.env);
  expect(Object.keys(publishing.on)).toEqual(["push", "workflow_dispatch"]);
  const { specification, deploy } = publishing.jobs;
  expect(specification.permissions).toEqual({ contents: "read", pages: "read" });
  expect(deploy.steps.filter(({ run }) => run)).toEqual([]);
});

test("the Pages workflow builds the site for the address that GitHub gives it", () => {
  const modules = makeFolder();
  symlinkSync(repository, join(modules, "specproof"));
  writeFiles(folder, { "static/.well-known/security.txt": "Contact" });
  const settings = { NODE_PATH: modules, PAGES_ORIGIN: "https://a.example", PAGES_PATH: "/spec" };
  const { status, output, site } = runWorkflow(folder, settings, process.env, PAGES_WORKFLOW);
  expect(status, output).toBe(0);
  const read = (path) => readFileSync(join(site, path), "utf8");
  expect(read("sitemap.xml")).toContain("<loc>https://a.example/spec/notes/</loc>");
  expect(read(".well-known/security.txt")).toBe("Contact");
});
