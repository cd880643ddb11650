import { DiagnosticSeverity, type Diagnostic as EditorDiagnostic } from "vscode-languageserver";
import type { Diagnostic } from "../check/results.ts";
import { rangeOnLine } from "./cursor.ts";

export function toEditorDiagnostic(
  diagnostic: Diagnostic,
  uriOf: (path: string) => string,
): EditorDiagnostic {
  const { line, column, endLine, endColumn, severity, code, message, hint, related } = diagnostic;
  const range = {
    start: { line: line - 1, character: column - 1 },
    end: { line: endLine - 1, character: endColumn - 1 },
  };
  return {
    range,
    severity: severity === "error" ? DiagnosticSeverity.Error : DiagnosticSeverity.Warning,
    code,
    source: "specproof",
    message,
    relatedInformation: [
      ...(related
        ? [
            {
              message: related.label,
              location: { uri: uriOf(related.file), range: rangeOnLine(related.line - 1, 0, 0) },
            },
          ]
        : []),
      ...(hint
        ? [{ message: `hint: ${hint}`, location: { uri: uriOf(diagnostic.file), range } }]
        : []),
    ],
  };
}
