import { join, resolve } from "node:path";
import { describe } from "vitest";

const folder = process.env.SPECPROOF_SHARED;

/** A path inside the reference material (the Matrix corpus, vectors and expected results). */
export function sharedPath(...parts) {
  return join(resolve(folder ?? "."), ...parts);
}

/** Like `describe`, for tests that need the reference material. Says so when it is absent. */
export function describeShared(name, body) {
  if (folder) {
    describe(name, body);
    return;
  }
  console.warn(`skipped, because SPECPROOF_SHARED is not set: ${name}`);
  describe(name, (test) => test.skip("needs SPECPROOF_SHARED", () => {}));
}
