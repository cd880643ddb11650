import { unmatched } from "../check/baseline.ts";
import type { Diagnostic } from "../check/results.ts";
import type { Change, Side } from "./change.ts";
import { pairUp } from "./pair-up.ts";
import { say, unquoted } from "./phrase.ts";

function changeOf(version: Side, diagnostic: Diagnostic): Change {
  const { file, line, column, severity, code, message } = diagnostic;
  const isNew = version === "new";
  return {
    area: "diagnostics",
    code: `${severity}-${isNew ? "added" : "fixed"}`,
    impact: isNew ? "notable" : "compatible",
    subject: `${file}:${line}`,
    message: say`${unquoted(severity)} ${code}: ${message}`,
    source: { version, file, line, column },
    places: [],
    details: { severity, code, message },
  };
}

export function compareDiagnostics(before: Diagnostic[], after: Diagnostic[]): Change[] {
  const { gone, fresh } = unmatched(before, after);
  // A problem that went along when its file was renamed is neither new nor fixed.
  const { removed, added } = pairUp(gone, fresh, ({ code, message, sourceLine }) =>
    JSON.stringify([code, message, sourceLine.trim()]),
  );
  const errors = added.filter(({ severity }) => severity === "error");
  const warnings = added.filter(({ severity }) => severity === "warning");
  return [
    ...[...errors, ...warnings].map((diagnostic) => changeOf("new", diagnostic)),
    ...removed.map((diagnostic) => changeOf("old", diagnostic)),
  ];
}
