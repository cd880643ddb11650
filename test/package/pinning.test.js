/** The ways of pinning specproof that docs/publishing.md gives, each used from a fresh clone. */
import { exec } from "node:child_process";
import { once } from "node:events";
import { cpSync, createReadStream, existsSync } from "node:fs";
import { createServer } from "node:http";
import { delimiter, join } from "node:path";
import { pathToFileURL } from "node:url";
import { promisify } from "node:util";
import { afterAll, beforeAll, expect, test } from "vitest";
import { runWorkflow } from "../init/workflow.js";
import { makeFolder, writeFiles } from "../support/cli.js";
import { commitAll, copyOfCheckout, nodes, shell } from "./support.js";

const PATIENCE = 900_000;
const envs = { "the machine's npm": nodes[0].env };
let checkout;
let tarball;
let server;

/** It does not block, so that this process can serve the tarball meanwhile. */
const run = (command, cwd, env) => promisify(exec)(command, { cwd, env });

beforeAll(async () => {
  checkout = copyOfCheckout();
  tarball = join(checkout, shell("npm pack", checkout).trim().split("\n").at(-1));
  const { env } = nodes[1];
  const tools = makeFolder({ "package.json": "{}" });
  shell("npm install npm@12", tools, env);
  envs["npm 12"] = { ...env, PATH: [join(tools, "node_modules/.bin"), env.PATH].join(delimiter) };
  expect(shell("npm --version", tools, envs["npm 12"])).toMatch(/^12\./);
  server = createServer((_, response) => createReadStream(tarball).pipe(response));
  await once(server.listen(0, "127.0.0.1"), "listening");
}, PATIENCE);

afterAll(() => server?.close());

/** Each prepares a project, and gives what to install in it. */
const WAYS = {
  "a committed tarball"(project) {
    cpSync(tarball, join(project, "vendor/specproof.tgz"));
    return "./vendor/specproof.tgz";
  },
  "a tarball's URL"(project) {
    writeFiles(project, { ".npmrc": "allow-remote=root\n" });
    return `http://127.0.0.1:${server.address().port}/specproof.tgz`;
  },
  "a git URL"(project) {
    writeFiles(project, { ".npmrc": "allow-git=root\n" });
    return `git+${pathToFileURL(checkout)}#${shell("git rev-parse HEAD", checkout).trim()}`;
  },
};

test.each([
  ["a committed tarball", "the machine's npm"],
  ["a committed tarball", "npm 12"],
  ["a tarball's URL", "npm 12"],
  ["a git URL", "npm 12"],
])(
  "%s works in a fresh clone with %s and a cold cache",
  async (way, npm) => {
    const env = envs[npm];
    const project = makeFolder({ "package.json": '{ "private": true }' });
    await run(`npm install --save-dev "${WAYS[way](project)}"`, project, env);
    await run("npx --no specproof init .", project, env);
    commitAll(project);

    const clone = makeFolder();
    shell(`git clone -q "${project}" .`, clone);
    const cold = { ...env, npm_config_cache: makeFolder() };
    const { stdout } = await run("npm ci && npx --no specproof build", clone, cold);
    expect(stdout).toContain("0 errors, 0 warnings");
    expect(existsSync(join(clone, "site/notes/index.html"))).toBe(true);
  },
  PATIENCE,
);

test(
  "the workflow installs from a git URL under npm 12",
  () => {
    const spec = makeFolder();
    shell(`node "${join(checkout, "bin/specproof.js")}" init .`, spec, nodes[1].env);
    commitAll(spec);
    writeFiles(spec, { "content/more.md": "More" });
    commitAll(spec);
    const settings = { SPECPROOF_SOURCE: `git+${pathToFileURL(checkout)}` };
    const { status, output, site } = runWorkflow(spec, settings, envs["npm 12"]);
    expect(status, output).toBe(0);
    expect(existsSync(join(site, "more/index.html"))).toBe(true);
  },
  PATIENCE,
);
