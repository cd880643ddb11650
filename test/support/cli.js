import { spawnSync } from "node:child_process";
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";
import { afterAll } from "vitest";

export const repository = fileURLToPath(new URL("../..", import.meta.url));

/** The command line, run from source. */
export const cliCommand = [process.execPath, join(repository, "src/cli/main.ts")];

const scratch = mkdtempSync(join(tmpdir(), "specproof-test-"));
afterAll(() => rmSync(scratch, { recursive: true, force: true }));

/** A new folder holding `files` (path to content), removed when the test file ends. */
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
    env: { ...process.env, SPECPROOF_CACHE_DIR: join(scratch, "cache"), ...env },
    ...options,
  });
}
