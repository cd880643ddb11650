import { expect, test } from "vitest";
import { readVectors } from "../../src/conform/read-vectors.ts";
import { RejectedInput } from "../../src/matrix/reference/index.ts";
import { runners } from "../../src/matrix/runners/index.ts";
import { describeShared, sharedPath } from "../support/shared.js";

describeShared("vectors answered by other implementations", () => {
  test.each([
    ["vectors", 1316],
    ["vectors/clients", 212],
  ])("in %s, all %i pass", async (folder, count) => {
    const cases = readVectors(sharedPath(folder));
    expect(cases).toHaveLength(count);

    for (const { name, runner, input, output, error } of cases) {
      await runners[runner].load?.();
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
