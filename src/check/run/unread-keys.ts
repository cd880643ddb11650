import { describePath } from "../../schema/pointer.ts";
import { spanAt } from "../../source/origin.ts";
import { didYouMean } from "../../source/suggest.ts";
import type { PlannedRun } from "./planned-runs.ts";

/** A key that the runner ignores makes the example prove something other than it seems to. */
export function reportUnreadKeys({ parsed, named, input, span }: PlannedRun): void {
  // A refusal has named the fault already.
  if (!named.runner.unreadKeys || parsed.runs.every((run) => !run.output)) return;
  for (const { path, known } of named.runner.unreadKeys(input)) {
    const suggestion = didYouMean(path.at(-1) ?? "", known);
    parsed.problems.push({
      code: "unread-input",
      span: spanAt(input, path, span, "key"),
      message: `The runner "${named.name}" does not read "${describePath(path)}".${suggestion}`,
    });
  }
}
