/** The options that name code to run. Nothing else can: the config is only data. */
import type { CheckOptions } from "../project.ts";
import { secondsOf } from "./arguments.ts";

export const CODE_OPTIONS = {
  preset: { type: "string" },
  reference: { type: "string" },
  "reference-timeout": { type: "string" },
} as const;

export const CODE_USAGE = `Code to run:
  --preset plain|matrix|FILE   The protocol's conventions, or a module that exports a preset
  --reference 'COMMAND ARGS'   The program that answers the runners which the config declares
  --reference-timeout SECONDS  How long it may take over one answer (default: 10)`;

export type CodeOptions = Pick<CheckOptions, "preset" | "reference" | "referenceTimeout">;

export function codeOptions(
  values: Partial<Record<keyof typeof CODE_OPTIONS, string>>,
): CodeOptions {
  const { preset, reference, "reference-timeout": timeout } = values;
  const referenceTimeout =
    timeout === undefined ? undefined : secondsOf("reference-timeout", timeout);
  return { preset, reference, referenceTimeout };
}
