import { execFileSync } from "node:child_process";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";

/** Compiles the command line, which then starts in a third of the time, and makes a scratch folder. */
export default function setUp() {
  execFileSync(process.execPath, ["scripts/compile.ts", "--no-types"]);
  const scratch = mkdtempSync(join(tmpdir(), "specproof-test-"));
  process.env.SPECPROOF_TEST_SCRATCH = scratch;
  process.env.SPECPROOF_CACHE_DIR = join(scratch, "cache");
  // Some hundred processes load the same code.
  process.env.NODE_COMPILE_CACHE = join(scratch, "code");
  // The tests' own runs are not the job's.
  delete process.env.GITHUB_STEP_SUMMARY;
  return () => rmSync(scratch, { recursive: true, force: true });
}
