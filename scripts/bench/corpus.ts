import { chmodSync, cpSync, mkdtempSync, readdirSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { removeOnExit } from "../../src/source/cleanup.ts";

/** The specification to measure on: the one that is named, or Matrix v1.19 in the reference material. */
export function findCorpus(named: string | undefined): string {
  const shared = process.env.SPECPROOF_SHARED;
  if (named) return resolve(named);
  if (shared) return resolve(shared, "corpus/matrix-spec-v1.19");
  console.error("Name a matrix-spec checkout, or set SPECPROOF_SHARED to the reference material.");
  return process.exit(2);
}

/** A folder that is removed when the process ends. */
export function scratchFolder(): string {
  const folder = mkdtempSync(join(tmpdir(), "specproof-bench-"));
  removeOnExit(folder);
  return folder;
}

export function writableCopy(from: string, to: string): string {
  cpSync(from, to, { recursive: true, filter: (path) => !/[\\/](\.git|node_modules)$/.test(path) });
  chmodSync(to, 0o755);
  for (const entry of readdirSync(to, { recursive: true, withFileTypes: true })) {
    chmodSync(join(entry.parentPath, entry.name), entry.isDirectory() ? 0o755 : 0o644);
  }
  return to;
}
