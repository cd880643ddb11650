import { spawnSync } from "node:child_process";
import { mkdirSync, mkdtempSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";

export const repository = fileURLToPath(new URL("../..", import.meta.url));

/** The command line, as `global-setup.js` has just compiled it. */
export const cliCommand = [process.execPath, join(repository, "bin/specproof.js")];

const scratch = process.env.SPECPROOF_TEST_SCRATCH;

/** A new folder holding `files` (path to content), removed when the tests end. */
export function makeFolder(files = {}) {
  const folder = mkdtempSync(join(scratch, "tree-"));
  writeFiles(folder, files);
  return folder;
}

export function writeFiles(folder, files) {
  for (const [path, content] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, path)), { recursive: true });
    writeFileSync(join(folder, path), content);
  }
}

/** Runs specproof to its end, and returns `status`, `stdout` and `stderr`. */
export function runCli(args, { env, ...options } = {}) {
  const [program, ...programArgs] = cliCommand;
  return spawnSync(program, [...programArgs, ...args], {
    encoding: "utf8",
    maxBuffer: 256 * 1024 * 1024,
    env: { ...process.env, ...env },
    ...options,
  });
}
