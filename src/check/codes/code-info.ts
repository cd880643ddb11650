import type { Severity } from "../results.ts";

export interface CodeInfo {
  /** The default, which the config may change. */
  severity: Severity;
  /** What to do about it, unless the problem has a better hint. */
  hint: string;
}

export const error = (hint: string): CodeInfo => ({ severity: "error", hint });
export const warning = (hint: string): CodeInfo => ({ severity: "warning", hint });
