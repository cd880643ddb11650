import { spawnSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { delimiter, join } from "node:path";
import { load } from "js-yaml";
import { makeFolder } from "../support/cli.js";

export const WORKFLOW = ".github/workflows/specproof.yml";

export const PAGES_WORKFLOW = ".github/workflows/specproof-pages.yml";

export const readWorkflow = (folder, path = WORKFLOW) =>
  load(readFileSync(join(folder, path), "utf8"));

/** Runs the scripts of a folder's workflow as GitHub would for a pull request, up to one that fails. */
export function runWorkflow(cwd, settings = {}, machine = process.env, path = WORKFLOW) {
  const { env: defaults, jobs } = readWorkflow(cwd, path);
  const RUNNER_TEMP = makeFolder({ path: "", summary: "" });
  const [GITHUB_PATH, GITHUB_STEP_SUMMARY] = ["path", "summary"].map((name) =>
    join(RUNNER_TEMP, name),
  );
  const env = {
    ...machine,
    ...defaults,
    RUNNER_TEMP,
    GITHUB_PATH,
    GITHUB_STEP_SUMMARY,
    ...settings,
  };
  let last;
  for (const step of jobs.specification.steps.filter(({ run }) => run)) {
    const added = readFileSync(GITHUB_PATH, "utf8").split("\n").filter(Boolean);
    const options = {
      cwd,
      encoding: "utf8",
      env: { ...env, PATH: [...added, env.PATH].join(delimiter) },
    };
    last = spawnSync("bash", ["-eo", "pipefail", "-c", step.run], options);
    if (last.status !== 0) break;
  }
  const summary = readFileSync(GITHUB_STEP_SUMMARY, "utf8");
  return {
    status: last.status,
    output: last.stdout + last.stderr,
    summary,
    site: join(RUNNER_TEMP, "site"),
  };
}
