import type { CheckResult, Diagnostic } from "../check/results.ts";
import { repositoryPaths } from "./repository-path.ts";
import { counted, summarise, summaryLines } from "./summary.ts";
import { printable } from "./text.ts";

/** Without these escapes, authors' text could end the command and start one of its own. */
function escapeData(text: string): string {
  return printable(text).replaceAll("%", "%25");
}

function escapeProperty(text: string): string {
  return escapeData(text).replaceAll(":", "%3A").replaceAll(",", "%2C");
}

function annotation(diagnostic: Diagnostic, pathOf: (file: string) => string): string {
  const { severity, file, line, column, endLine, endColumn, code, message, related, hint } =
    diagnostic;
  // GitHub takes columns only within one line.
  const extent = endLine === line ? `col=${column},endColumn=${endColumn}` : `endLine=${endLine}`;
  const lines = [
    message,
    related && `${related.label}: ${pathOf(related.file)}:${related.line}`,
    hint,
  ];
  const text = lines.flatMap((part) => (part ? escapeData(part) : [])).join("%0A");
  return `::${severity} file=${escapeProperty(pathOf(file))},line=${line},${extent},title=${escapeProperty(code)}::${text}`;
}

/** How many errors GitHub shows for one step, and how many warnings. */
const SHOWN = 10;

function hiddenNotice(result: CheckResult): string[] {
  const { errors, warnings } = summarise(result);
  const hidden = Object.entries({ error: errors, warning: warnings })
    .filter(([, count]) => count > SHOWN)
    .map(([severity, count]) => counted(count - SHOWN, `more ${severity}`));
  if (hidden.length === 0) return [];
  const message = `GitHub shows ${SHOWN} errors and ${SHOWN} warnings a step, and hides ${hidden.join(" and ")}.`;
  return [`::notice title=specproof::${message} The job summary has the whole report.`];
}

/** Workflow commands, which GitHub Actions shows beside the lines of a pull request. */
export function formatGithub(result: CheckResult): string {
  const pathOf = repositoryPaths(result.spec.tree.root);
  const annotations = result.diagnostics.map((diagnostic) => annotation(diagnostic, pathOf));
  return `${[...annotations, ...hiddenNotice(result), ...summaryLines(result)].join("\n")}\n`;
}
