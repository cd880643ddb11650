import { type CodeInfo, error } from "./code-info.ts";

export const runCodes: Record<string, CodeInfo> = {
  "unknown-name": error('Name a fence with {id="NAME"}, and refer to it as "@NAME".'),
  "unknown-runner": error('"specproof run --help" lists the runners.'),
  "run-rejected": error(
    'Correct the input, or mark it {fails="run-rejected"} if it is meant to be refused.',
  ),
  "output-mismatch": error("Correct the expected output, or the input that should give it."),
};
