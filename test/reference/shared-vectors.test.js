import { expect, test } from "vitest";
import { readVectors } from "../../src/conform/read-vectors.ts";
import { RejectedInput } from "../../src/matrix/reference/index.ts";
import { runners } from "../../src/matrix/runners/index.ts";
import { describeShared, sharedPath } from "../support/shared.js";

describeShared("vectors answered by other implementations", () => {
  test("all 1,316 pass", () => {
    const cases = readVectors(sharedPath("vectors"));
    expect(cases).toHaveLength(1316);

    for (const { name, runner, input, output, error } of cases) {
      const run = () => runners[runner].run(input);
      if (error) {
        expect.soft(run, name).toThrow(RejectedInput);
        continue;
      }
      const answer = run();
      const compared = runners[runner].outputs.map((key) => [key, answer[key]]);
      expect.soft(Object.fromEntries(compared), name).toEqual(output);
    }
  });
});
