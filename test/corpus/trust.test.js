import { spawnSync } from "node:child_process";
import { expect, test } from "vitest";
import { cliCommand } from "../support/cli.js";
import { describeShared, sharedPath } from "../support/shared.js";

describeShared("the cases of trust", () => {
  test("all pass", () => {
    const args = [sharedPath("cases/trust"), "--", ...cliCommand];
    const { status, stdout } = spawnSync(sharedPath("tools/cases"), args, { encoding: "utf8" });
    expect(stdout).toMatch(/^[1-9]\d* passed, 0 failed$/m);
    expect(status).toBe(0);
  });
});
