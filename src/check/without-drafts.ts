import type { CheckResult } from "./results.ts";

/** What a site or an export may show of a check: a draft's examples and problems would give it away. */
export function withoutDrafts<
  Result extends Pick<CheckResult, "spec" | "examples" | "diagnostics">,
>(result: Result): Result {
  const { draftFiles } = result.spec;
  if (draftFiles.size === 0) return result;
  const examples = [...result.examples].filter(([{ span }]) => !draftFiles.has(span.file.path));
  const diagnostics = result.diagnostics.filter(({ file }) => !draftFiles.has(file));
  return { ...result, examples: new Map(examples), diagnostics };
}
