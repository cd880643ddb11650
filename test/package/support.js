import { execFileSync, spawnSync } from "node:child_process";
import { cpSync, existsSync, symlinkSync } from "node:fs";
import { delimiter, dirname, join } from "node:path";
import { makeFolder, repository } from "../support/cli.js";

/** A user's shell has neither this repository's tools nor the settings that `npm run` exports. */
const userPath = process.env.PATH.split(delimiter).filter(
  (folder) => !folder.includes("node_modules"),
);
const isInherited = ([name]) => !/^(npm_|NODE_ENV$|NODE_PATH$|VITEST|INIT_CWD$)/.test(name);

export const userEnv = {
  ...Object.fromEntries(Object.entries(process.env).filter(isInherited)),
  PATH: userPath.join(delimiter),
  SPECPROOF_CACHE_DIR: makeFolder(),
  ASTRO_TELEMETRY_DISABLED: "1",
  npm_config_prefer_offline: "true",
  npm_config_audit: "false",
};

const hostNode = userPath.map((folder) => join(folder, "node")).find(existsSync);

/** The machine's own Node, and the one that this repository pins. */
export const nodes = [hostNode, process.execPath].map((path) => ({
  version: execFileSync(path, ["--version"], { encoding: "utf8" }).trim(),
  env: { ...userEnv, PATH: [dirname(path), userEnv.PATH].join(delimiter) },
}));

/** Runs a shell command that has to succeed, and returns its standard output. */
export function shell(command, cwd, env = userEnv) {
  const { status, stdout, stderr } = spawnSync(command, {
    cwd,
    env,
    shell: true,
    encoding: "utf8",
  });
  if (status !== 0) throw new Error(`${command} exited with ${status}:\n${stdout}${stderr}`);
  return stdout;
}

export function commitAll(folder) {
  const author = "-c user.name=Test -c user.email=test@example.org";
  shell(`git init -q && git add . && git ${author} commit -qm Test`, folder);
}

/** A repository of the work tree as it stands, so that packing it disturbs nothing here. */
export function copyOfCheckout() {
  const copy = makeFolder();
  const paths = shell("git ls-files -z --cached --others --exclude-standard", repository).split(
    "\0",
  );
  for (const path of paths.filter((name) => name && existsSync(join(repository, name)))) {
    cpSync(join(repository, path), join(copy, path));
  }
  commitAll(copy);
  symlinkSync(join(repository, "node_modules"), join(copy, "node_modules"));
  return copy;
}

/** A new project outside the checkout, with specproof installed by the machine's own npm. */
export function projectWith(source) {
  const project = makeFolder({ "package.json": '{ "private": true, "type": "module" }' });
  shell(`npm install --save-dev "${source}"`, project);
  return project;
}
