import type { CheckResult, Diagnostic } from "../check/results.ts";
import { citation } from "../source/source-file.ts";
import { hasErrors, readLine, summaryLines } from "./summary.ts";

export interface TextOptions {
  colour: boolean;
  /** Also lists the examples that were only parsed or skipped. */
  listWeak?: boolean;
}

const STYLES = { error: "1;31", warning: "1;33", success: "1;32", bold: "1", dim: "2" };
const FRAME_WIDTH = 120;

type Paint = (style: keyof typeof STYLES, text: string) => string;

export function wantsColour(stream: { isTTY?: boolean }): boolean {
  return stream.isTTY === true && !process.env.NO_COLOR && process.env.TERM !== "dumb";
}

/** Authors' text must not steer the terminal, nor pass for a CI runner's command in a log. */
export function printable(text: string): string {
  return text
    .replace(/[\p{Cc}\u202a-\u202e\u2066-\u2069]/gu, (character) =>
      /\s/.test(character) ? " " : "\ufffd",
    )
    .replaceAll("##[", "#\u2060#[");
}

function codeFrame(
  { sourceLine, line, column, endLine, endColumn, severity }: Diagnostic,
  paint: Paint,
): string[] {
  if (sourceLine.trim() === "") return [];
  const from = column > FRAME_WIDTH - 20 ? column - 41 : 0;
  const shown = sourceLine.slice(from, from + FRAME_WIDTH);
  const [before, after] = [from > 0 ? "…" : "", from + FRAME_WIDTH < sourceLine.length ? "…" : ""];
  const end = Math.min(endLine === line ? endColumn - 1 : sourceLine.length, from + FRAME_WIDTH);
  const marks = paint(severity, "^".repeat(Math.max(1, end - column + 1)));
  return [
    `${paint("dim", `${line} |`)} ${before}${printable(shown)}${after}`,
    `${paint("dim", `${" ".repeat(String(line).length)} |`)} ${" ".repeat(before.length + column - 1 - from)}${marks}`,
  ];
}

/** Only a program's standard error is worth its line breaks. The mark keeps a line from passing for a command. */
function messageLines({ code, message }: Diagnostic): string[] {
  if (code !== "reference-failed") return [printable(message)];
  const lines = message.split(/\r?\n/).map(printable);
  return lines.map((line, index) => (index < 2 ? line : `> ${line}`));
}

function formatDiagnostic(diagnostic: Diagnostic, paint: Paint): string {
  const { file, line, column, severity, code, related, hint } = diagnostic;
  const details = [...messageLines(diagnostic), ...codeFrame(diagnostic, paint)];
  if (related) {
    details.push(paint("dim", printable(`${related.label}: ${related.file}:${related.line}`)));
  }
  if (hint) details.push(paint("dim", `hint: ${printable(hint)}`));
  const place = paint("bold", `${printable(file).replace(/^\s*::/, "./$&")}:${line}:${column}`);
  return [
    `${place}  ${paint(severity, severity)}  ${code}`,
    ...details.map((detail) => `  ${detail}`),
  ].join("\n");
}

function weakExamples({ examples }: CheckResult): string[] {
  const weak = [...examples.values()].filter(
    ({ status }) => status === "parsed" || status === "skipped",
  );
  const lines = weak.map(
    ({ example, status, reason }) =>
      `  ${printable(`${citation(example.span)}  ${status}${reason ? `: ${reason}` : ""}`)}`,
  );
  return lines.length > 0
    ? [["Examples that were neither validated nor executed:", ...lines].join("\n")]
    : [];
}

export function formatText(result: CheckResult, { colour, listWeak }: TextOptions): string {
  const paint: Paint = (style, text) =>
    colour ? `\u001b[${STYLES[style]}m${text}\u001b[0m` : text;
  const [examples, problems] = summaryLines(result);
  const sections = [
    ...result.diagnostics.map((diagnostic) => formatDiagnostic(diagnostic, paint)),
    ...(listWeak ? weakExamples(result) : []),
    `${readLine(result)}\n${examples}\n${paint(hasErrors(result) ? "error" : "success", problems)}`,
  ];
  return `${sections.join("\n\n")}\n`;
}
