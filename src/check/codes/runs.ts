import { type CodeInfo, error, warning } from "./code-info.ts";

export const runCodes: Record<string, CodeInfo> = {
  "unknown-name": error('Name a fence with {id="NAME"}, and refer to it as "@NAME".'),
  "unknown-runner": error(
    'Declare it under "runners" in the config, or name the --preset that has it. "specproof run --help" lists those built in.',
  ),
  "run-rejected": error(
    'Correct the input, or mark it {fails="run-rejected"} if it is meant to be refused.',
  ),
  "output-mismatch": error("Correct the expected output, or the input that should give it."),
  "reference-failed": error(
    "Mend the reference. A program answers each line with one line, and logs to standard error.",
  ),
  "not-executed": warning(
    "Run with --reference 'COMMAND', such as --reference 'python3 reference.py'.",
  ),
  "unread-input": warning("Correct the key, or remove it."),
  "unchecked-output": warning('Add {output=true}, or {skip="reason"} if it is something else.'),
};
